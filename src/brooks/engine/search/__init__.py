"""Spending time for fewer colors, and for a proof that no fewer will do."""
