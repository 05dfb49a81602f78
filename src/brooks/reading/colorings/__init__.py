"""Colors as users give them, in Python or in a file."""
