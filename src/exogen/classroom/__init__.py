"""Teachers' tables, a class's documents, marks and reports."""
