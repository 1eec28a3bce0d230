"""The old programs in plain NumPy, written from the listings without sight of the Fortran.

`rand1966`, `farmelo1970` and `reconstructed` have the same files as those folders of the Fortran.
A routine there computes in the arithmetic of the arrays that it is given: float32, float64 or a
machine's. `interface` makes those arrays.
"""
