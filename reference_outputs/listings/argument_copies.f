C     ONE VARIABLE REACHED BY TWO NAMES, AND FUNCTIONS THAT CHANGE IT
      COMMON C
      DIMENSION V(3)
      C = 1.
      A = 1.
      CALL TWICE (A, A, C)
      WRITE (6,100) A, C
      V(1) = 5.
      CALL BOTH (V, V(1))
      WRITE (6,100) V(1)
      X = 2.
      Y = X + BUMP(X)
      Z = BUMP(X) - X
      WRITE (6,100) X, Y, Z
      IF (X.LT.0. .AND. BUMP(X).GT.0.) STOP
      WRITE (6,100) X
      STOP
  100 FORMAT (3F9.1)
      END
      SUBROUTINE TWICE (X, Y, Z)
      COMMON C
      X = X + 1.
      Y = Y + 2.
      C = 9.
      RETURN
      END
      SUBROUTINE BOTH (W, S)
      DIMENSION W(1)
      W(1) = 7.
      S = S + 1.
      RETURN
      END
      FUNCTION BUMP (A)
      A = A + 10.
      BUMP = 1000.
      RETURN
      END
