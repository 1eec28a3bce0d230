C     WHAT A DO LEAVES IN ITS INDEX, AND LIMITS THAT CHANGE OR ARE
C     NEGATIVE
      L = 0
      DO 10 I = 1, 10, 4
   10 L = L + I
      WRITE (6,100) L, I
      L = 0
      N = 3
      DO 20 J = 1, N
      L = L + J
   20 N = 5
      WRITE (6,100) L, J
      L = 0
      M = -2
      DO 30 K = M, 4
   30 L = L + K
      WRITE (6,100) L, K
      L = 0
      DO 40 K = 1, M
   40 L = L + K
      WRITE (6,100) L, K
      STOP
  100 FORMAT (2I5)
      END
