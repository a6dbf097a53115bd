"""What is pointed out to the user, and not changed."""
