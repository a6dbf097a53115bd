"""Which rows are used: the filter, the weights, and what is done about gaps."""
