"""From the answer files to one script a student: whose row, which column, which submission."""
