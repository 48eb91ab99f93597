"""Batch runs: a table is read, each row becomes a case, workers run the cases, and the results are written."""
