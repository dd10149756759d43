"""Worked steps from a solution: one file a method, and what they share in subpackages."""
