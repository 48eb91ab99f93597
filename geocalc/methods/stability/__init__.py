"""Overall stability in GEO-3: slip circles, kinematic elements and the infinite slope."""
