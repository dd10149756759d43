"""The page being written: its steps, its symbols and its formulas."""
