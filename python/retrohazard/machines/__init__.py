"""The arithmetic of the IBM 7094 and the IBM System/360, to the last bit.

A `Word` is one stored number of a machine. `array` makes an array of them, on which ordinary NumPy
code runs as it would have in FORTRAN IV on that machine. There are three kinds of word:

===================  ==================================  =====================  ==============
Machine              Word                                Digits                 Largest number
===================  ==================================  =====================  ==============
``"ibm7094"``        The 7094's REAL                     27 bits                1.7e38
``"ibm360-single"``  The System/360's short, ``REAL*4``  6 hexadecimal digits   7.2e75
``"ibm360"``         The System/360's long, ``REAL*8``   14 hexadecimal digits  7.2e75
===================  ==================================  =====================  ==============

Both machines *chop* each result: they drop the digits that do not fit, where IEEE hardware rounds.
Neither has infinity or NaN.

Notes
-----
**IBM 7094.** EXP, ALOG (the logarithm) and SQRT follow IBM's library, IBJOB version 5.

- EXP errs by up to about one unit in the last place at negative arguments, nearly always upward.
- ALOG errs by up to about five units near 1.
- What EXP gives past its range, and ALOG for a negative number, was read in the library's code,
  and not observed.
- FORTRAN's E format scaled a number in the machine's own arithmetic, so its last digit can be one
  off. A deck that is run in this arithmetic prints likewise, except for sizes below 1e-38 or above
  1e38. Python's formatting of a `Word` is always correctly rounded.

**System/360.** Addition keeps one *guard digit* beyond the word's 6 or 14. Whatever else of the
smaller number lies beyond the word is lost before the two are added. The functions of both lengths
follow IBM's library of Release 21.
"""

from ._array import Array, array
from ._word import Word

__all__ = ["Array", "Word", "array"]
