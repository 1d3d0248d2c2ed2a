"""A proven lower bound by Lagrangian relaxation."""
