"""One answer and one typed text give a verdict."""
