"""A run as JSON, text, tables, graph files, pictures and a report. Users' text stays text in each."""
