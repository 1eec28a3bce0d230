!> An example port for `retrohazard check`, which answers every request from the Fortran library.
!> To test your own routines, call them in its place.
program port
   use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
   use, intrinsic :: iso_fortran_env, only: input_unit, output_unit, sp => real32, dp => real64
   use retrohazard, only: chisq, aux, tcfdd, randu, simulate, moments, truncated_normal, &
                          polynomials, ok
   implicit none (type, external)
   character(len=32000) :: line
   character(len=20) :: routine
   real(dp) :: x(1000), y(1000)  ! the request's numbers, and the reply's
   real(sp) :: s(1000), that, xlim
   integer :: n, m, i, ix, iy, status

   do
      read (input_unit, "(a)", iostat=status) line
      if (status /= 0) exit
      n = count([(line(i:i) == " ", i=1, len_trim(line))])
      read (line, *) routine, x(:n)
      s(:n) = real(x(:n), sp)
      status = ok
      m = 2
      select case (routine)
      case ("chisq")
         m = 1
         y(1) = chisq(s(1), nint(x(2)))
      case ("aux")
         m = 1
         y(1) = aux(s(1), nint(x(2)), s(3), s(4), s(5))
      case ("tcfdd")
         call tcfdd(s(4:n), nint(x(1)), s(2), s(3), that, xlim)
         y(:2) = [that, xlim]
      case ("randu")
         ix = nint(x(1))
         m = nint(x(2))
         do i = 1, m
            call randu(ix, iy, y(i))
            ix = iy
         end do
      case ("simulate")
         m = nint(x(3))
         call simulate(x(1), x(2), nint(x(4)), y(:m))
      case ("moments")
         call moments(x(:n), y(1), y(2), status)
      case ("truncated_normal")
         call truncated_normal(x(2:n), x(1), y(1), y(2), status)
      case ("polynomials")
         m = 2*(n + 1)
         call polynomials(x(:n), y(:n + 1), y(n + 2:m))
      case default
         m = 0  ! an empty line: not ported
      end select
      if (status /= ok) y(:m) = ieee_value(1.0_dp, ieee_quiet_nan)
      write (output_unit, "(*(es25.16e3))") y(:m)
   end do
end program port
