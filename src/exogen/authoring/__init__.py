"""Tools for writing a template: check and preview."""
