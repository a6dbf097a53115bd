"""Whether the clusters hold in each subgroup of the rows."""
