"""Free bodies, reactions, cuts and the released structure."""
