"""What only the page asks of the engine: the walk through the method, comparisons, the column editor's view."""
