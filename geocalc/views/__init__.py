"""Views of a record: screen, PDF and signatures. Nothing is calculated here."""

import warnings

# pyHanko imports a class that cryptography has deprecated. Users can do nothing about it.
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
