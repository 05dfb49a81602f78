"""Verification. It shares no code with the algorithms whose results it checks."""
