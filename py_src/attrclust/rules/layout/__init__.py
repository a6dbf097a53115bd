"""Rules that decide what the rows and the columns are."""
