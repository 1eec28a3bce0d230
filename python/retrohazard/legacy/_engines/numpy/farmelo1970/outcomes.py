"""How a program can end on one sample."""

OK = 0
SLOPE_LIMIT = 1  # BHAT reached .25
OUTSIDE_CORR = 2  # JARG is not in 1..88
OUTSIDE_PHE = 3  # IARG is not in 1..30
