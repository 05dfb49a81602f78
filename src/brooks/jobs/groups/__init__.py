"""A matrix's columns or rows, of which those that overlap differ."""
