"""Rules that leave a column out."""
