"""A typed column, and the parsers and orderings that make one of cells."""
