"""The sheet core: inputs, formulas and the record. It knows nothing about soil."""
