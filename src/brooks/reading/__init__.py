"""Files and other libraries' objects in."""
