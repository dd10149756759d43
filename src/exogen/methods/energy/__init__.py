"""Virtual work between two states, which all the energy methods share."""
