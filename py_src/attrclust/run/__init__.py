"""A finished analysis: what it keeps of its data, its clusters, what the checks found, and what is saved of it."""
