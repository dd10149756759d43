"""Expressions: reading, units and dimensions, exact arithmetic, evaluation and printing."""
