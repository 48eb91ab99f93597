"""Blocks of the standards. Each writes its steps into a calculation and exists once."""
