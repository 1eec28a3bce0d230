C     EIGHT BYTES SEEN AS CHARACTERS, HALF WORDS, WORDS AND A REAL*8
      LOGICAL*1 L(8)
      INTEGER*2 H(4), HEX
      REAL*8 D
      DIMENSION K(2), TITLE(3)
      EQUIVALENCE (D, L(1), H(1), K(1))
      DATA D /'ABCDEFGH'/, HEX /Z1234/, TITLE /'EIGHT BYTES'/
      L(2) = L(8)
      WRITE (6,100) TITLE, L, H, D
      CALL SHIFT (L(3), H(4))
      WRITE (6,101) L, K, H(4), HEX, HEX, HEX
      D = 1.D0/3.D0
      K(2) = 0
      I = H(4) + H(2)
      WRITE (6,102) D, I, HEX
      READ (5,103) L(1), H(2), K(2), HEX
      WRITE (6,101) L, K, H(2), HEX, HEX, HEX
      STOP
  100 FORMAT (1X, 3A4, 8A2, 4A3, A9)
  101 FORMAT (1X, 8Z3, 2Z9, 2I7, Z6, Z3)
  102 FORMAT (D25.16, 2I7)
  103 FORMAT (A3, A1, Z6, I6)
      END
      SUBROUTINE SHIFT (A, N)
      LOGICAL*1 A(2)
      INTEGER*2 N
      A(2) = A(1)
      N = -2
      RETURN
      END
