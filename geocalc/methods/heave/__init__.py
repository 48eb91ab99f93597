"""Hydraulic heave at the walls of a pit (limit state HYD)."""
