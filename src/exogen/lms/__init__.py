"""Question banks for learning platforms, and the responses that come back."""
