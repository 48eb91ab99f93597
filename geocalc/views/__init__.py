"""Views of a record: screen, PDF and signatures. Nothing is calculated here."""
