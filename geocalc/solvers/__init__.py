"""Numerical solvers: numbers in, numbers out."""
