"""The IBM System/360: its two words, and the FORTRAN libraries of Release 21 and of 1966."""
