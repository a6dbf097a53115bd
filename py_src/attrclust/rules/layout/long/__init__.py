"""Long tables, with one row for each result: recognising one, and turning it into one row for each person."""
