"""What build.py calls. It uses the standard library only, and is no part of the wheel."""
