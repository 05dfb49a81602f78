"""Dense conflicts that a rule on bits gives, and that are too many to list."""
