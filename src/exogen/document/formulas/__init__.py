"""LaTeX maths read into a small tree, which is measured, broken and written for each engine."""
