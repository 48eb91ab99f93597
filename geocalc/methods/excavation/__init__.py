"""Excavation walls after EAB and DIN 1054: sheet piles, soldier piles, struts and anchors."""
