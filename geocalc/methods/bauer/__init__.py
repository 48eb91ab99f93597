"""The partial-safety model of J. Bauer (2002) for anchored excavation walls. It is research, and no code method."""
