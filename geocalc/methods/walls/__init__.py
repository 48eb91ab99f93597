"""Gravity and cantilever walls: their shape, the forces on them, and their checks."""
