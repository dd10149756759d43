"""Templates and banks, their variants, typical mistakes and the key."""
