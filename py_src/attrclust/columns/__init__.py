"""A table and settings in; typed columns, with their missing values handled, out."""
