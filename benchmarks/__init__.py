"""Benchmarks: `python -m benchmarks [SUITE ...]`. Every figure is a ratio within one run."""
