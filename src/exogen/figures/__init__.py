"""Structures, loads and diagrams drawn as scenes, with labels kept clear."""
