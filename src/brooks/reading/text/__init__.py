"""Text files as rows of cells. Every text format is read through here."""
