"""Pauli strings, of which those that do not commute differ."""
