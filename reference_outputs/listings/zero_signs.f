C     THE SIGN OF A SUM THAT IS ZERO, WORDS THAT ARE HARDLY NUMBERS,
C     AND A NAME IN PARENTHESES AS AN ARGUMENT
      DIMENSION V(2)
      DATA A, B, V, J, K /-1., 1., -1., 1., -3, 70000/
      C = 1. + A
      D = -1. + B
      E = 1. - B
      F = B + V(1)
      G = V(2) + A
      L = 3 + J
      H = SIGN(5., C)
      WRITE (6,100) C, D, E, F, G, H, L
      WRITE (6,101) K, K, E
      CALL SET ((A))
      WRITE (6,100) A
      STOP
  100 FORMAT (6F6.1, I4)
  101 FORMAT (F8.2, E16.7, F1.0)
      END
      SUBROUTINE SET (X)
      X = 5.
      RETURN
      END
