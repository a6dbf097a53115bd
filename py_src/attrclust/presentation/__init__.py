"""A finished run as users read it: the ``Result``, its tables, sentences and scores."""
