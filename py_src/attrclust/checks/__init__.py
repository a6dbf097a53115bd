"""Checks shown beside the method's result: chance, stability, adequacy, and what a coding hides."""
