"""Proofs for a third party: finding them, writing them and checking them."""
