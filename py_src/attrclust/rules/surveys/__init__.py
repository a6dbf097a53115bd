"""Rules for questionnaires."""
