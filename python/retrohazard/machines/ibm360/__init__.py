"""The IBM System/360: its two words, and the FORTRAN IV library of Release 21 for each."""
