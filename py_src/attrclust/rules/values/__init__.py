"""Rules that read one column's cells as numbers, steps or classes."""
