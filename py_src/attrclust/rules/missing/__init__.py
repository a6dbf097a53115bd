"""Rules about values that mean no answer."""
