"""Between the engine contract and the routines: the choice of arithmetic, and overflows."""
