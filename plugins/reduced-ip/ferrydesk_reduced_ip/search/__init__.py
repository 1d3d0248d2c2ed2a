"""Simulated annealing over the vessels' routes, compiled by numba."""
