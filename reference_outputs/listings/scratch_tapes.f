C     RECORDS ARE PUT BY ON TWO TAPES, AND FETCHED AGAIN
      REAL*8 D
      DIMENSION A(5)
      DATA A /5*0./
      DO 10 I = 1, 3
      D = I/7.D0
      A(I) = I
   10 WRITE (8) I, D, A
      END FILE 8
      REWIND 8
      READ (8)
      READ (8) J, D, A
      BACKSPACE 8
      READ (8) K
      WRITE (6,100) J, K, D, A
   20 READ (8,END=30) J
      GO TO 20
C     ONE STEP BACK OVER THE END OF THE FILE, AND ONE OVER A RECORD
   30 BACKSPACE 8
      BACKSPACE 8
      READ (8) K
      WRITE (6,100) J, K
      WRITE (9,101) J, K, D
      REWIND 9
      READ (9,102) L, X
      WRITE (6,100) L, K, D, X
      STOP
  100 FORMAT (2I5, D25.16, 5F7.3)
  101 FORMAT (2I2, F6.3)
  102 FORMAT (I4, F5.0)
      END
