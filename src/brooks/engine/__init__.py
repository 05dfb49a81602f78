"""Few colors and bounds for any conflicts, under any constraints, by one clock."""
