"""Measurements as people type them: 120/80, <4, 38 hrs, 23:30."""
