"""Worked steps from a solution, one file a method."""
