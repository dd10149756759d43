"""The parts of the displacement method, whose unknowns are the movements of the nodes."""
