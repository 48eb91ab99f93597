"""Entry points: the command line, notebooks, the exporter and batch runs."""
