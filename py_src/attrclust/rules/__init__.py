"""Everything that changes the data. ``registry`` lists the rules; ``arrange`` and ``typist`` run them."""
