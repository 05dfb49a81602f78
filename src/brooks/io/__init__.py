"""Files and other libraries' objects in, colorings out."""
