"""A structure, its exact solution by the force method, and a separate stiffness solver."""
