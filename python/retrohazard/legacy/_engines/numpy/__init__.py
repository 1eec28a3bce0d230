"""The old programs in plain NumPy.

`rand1966`, `farmelo1970` and `reconstructed` have the same files as those folders of the Fortran.
In the first two, each procedure has a function of the same name, in the same order. They were first
written from the listings without sight of the Fortran, and were then aligned with it.

An array stands for the trips of a DO loop. A routine computes in the arithmetic of the arrays that
it is given: float32, float64 or a machine's. `interface` makes those arrays.
"""
