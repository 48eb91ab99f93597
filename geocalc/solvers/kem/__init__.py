"""The kinematic element method after Gussmann, Schanz, Smoltczyk and Willand (1990).

`chain` balances given mechanisms, `evolution` improves them, and `slope` and `fan` pose the problems.
"""
