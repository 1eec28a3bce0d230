C     WHICH TERM STARTS A SUM, SHOWN IN THE LAST OF NINE DIGITS
      DIMENSION R(6)
      N = 3
      DO 10 I = 1, 12
      A = SQRT(FLOAT(I + 1))
      B = 1.7/A
      C = 3.1 - B/7.
      D = A/1.3
      R(1) = A - B + C**1.5 - SQRT(D)
      R(2) = A - C + B**N - SQRT(D)
      R(3) = B - A + C**5 + D**7 - B**6
      R(4) = B + C + (A)
      R(5) = B + C + (-A)
      R(6) = B + C - (A*D)
   10 WRITE (6,100) R
      STOP
  100 FORMAT (1P3E17.8, 2P3E17.7)
      END
