"""The arithmetic of the IBM 7094 and the IBM System/360, to the last bit.

A `Word` is one stored number of a machine, and `array` makes an array of them. Each operation on
words gives the machine's own result, in the order that Python takes them. A FORTRAN compiler may
have chosen another order: see the Notes. There are three kinds of word:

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
**The order of operations.** The System/360's compiler G worked from the left, as Python does. The
7094's compiler, IBFTC, did not, and that changed the word in 29% of 1,200 random expressions. To
match it, run the FORTRAN with `listings`, or reorder your formula. Within one level of parentheses:

- A product alternates ``*`` and ``/``. From the third factor on, one that has the same operator as
  the factor before changes places with the next that has the other. So ``A*B*C/D`` is ``A*B/D*C``.
- A sum starts with its first term that is a product, a quotient or a power; or failing that, its
  last that is a function, or an expression in parentheses. That term changes places with the
  first. So ``A+B+C*D`` is ``C*D+B+A``.

IBFTC also reused a part that an expression repeats, which these rules do not cover.

**IBM 7094.** The functions follow IBM's library, IBJOB version 5.

- EXP errs by up to about one unit in the last place at negative arguments, nearly always upward.
- ALOG, the logarithm, errs by up to about five units near 1.
- What EXP gives past its range, and ALOG for a negative number, was read in the library's code,
  and not observed.
- The E format scaled a number in the machine's own arithmetic, so its last digit can be one off.
  What was printed is not known for ten decimals or more, or for a whole part of 2**27 or more.
  There we print the correct digits. Sizes below 1e-38 or above 1e38 may differ too.

**System/360.** Addition keeps one *guard digit* beyond the word's 6 or 14. Whatever else of the
smaller number lies beyond the word is lost before the two are added. The functions of both lengths
follow IBM's library of Release 21, and so does printing. That made at most 16 digits, of which the
last can be one or two off, and filled any further places with zeros.
"""

from ._array import Array, array
from ._word import Word

__all__ = ["Array", "Word", "array"]
