"""Earth pressure to DIN 4085: coefficients, pressure profiles, and the blocks that show them."""
