"""Straight beams as simple spans."""
