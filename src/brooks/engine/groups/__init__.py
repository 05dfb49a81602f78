"""Conflicts that are held as groups whose members all differ."""
