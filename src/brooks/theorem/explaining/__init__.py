"""The record of the paper's steps, in words."""
