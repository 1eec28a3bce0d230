!> Madansky's main program (1966), in single precision. Its cards are
!>
!>    N, NCAP, T   (2I5, F10.5)   the failures, the units on test, and the test's duration
!>    X            (8F10.5)       the N failure times
!>    GAM          (F10.2)        the confidence
!>
!> and it prints NCAP, N, T, GAM, the estimated mean life THAT, and its lower limit XLIM.
program tcfdd_main
   use, intrinsic :: iso_fortran_env, only: output_unit, real32, real64
   use retrohazard_cards, only: deck
   use retrohazard, only: tcfdd, search
   implicit none (type, external)
   type(deck) :: input
   type(search) :: path
   real(real64) :: x(100), t, gam  ! as punched, so that a time is compared with T exactly
   real(real32) :: that, xlim
   integer :: n, ncap, i

   call input%next_card("N")
   n = input%integer_field("N")
   call input%require(n >= 1 .and. n <= size(x), "must be from 1 to 100")
   ncap = input%integer_field("NCAP")
   call input%require(ncap >= n .and. ncap <= 200, "must be from N to 200")
   t = input%real_field("T", 10, 5)
   call input%require(t > 0, "must be positive")
   if (input%failed) stop 2, quiet=.true.
   do i = 1, n
      if (mod(i, 8) == 1) call input%next_card("the failure times")
      x(i) = input%real_field("X", 10, 5)
      call input%require(x(i) >= 0 .and. x(i) <= t, "must be from 0 to T")
   end do
   call input%next_card("GAM")
   gam = input%real_field("GAM", 10, 2)
   call input%require(gam > 0 .and. gam < 1, "must be between 0 and 1")
   if (input%failed) stop 2, quiet=.true.

   call tcfdd(real(x(:n), real32), ncap, real(t, real32), real(gam, real32), that, xlim, path=path)
   if (.not. path%converged) call input%fail("GRT found no root for this deck")
   if (input%failed) stop 2, quiet=.true.
   write (output_unit, "(1x, 2i5, 4a)") ncap, n, f10(t, "(f60.5)"), f10(gam, "(f60.2)"), &
      e20(that), e20(xlim)

contains

   !> An F10 field. As on the 7094, a number too wide for it loses its leading digits.
   character(len=10) function f10(value, form)
      real(real64), intent(in) :: value
      character(len=*), intent(in) :: form
      character(len=60) :: wide

      write (wide, form) real(value, real32)
      f10 = wide(51:)
   end function f10

   !> An E20.8 field as the 7094 laid it out, with a blank for the exponent's plus sign.
   character(len=20) function e20(value)
      real(real32), intent(in) :: value

      write (e20, "(rc, e20.8)") value
      if (e20(17:18) == "E+") e20(18:18) = " "
   end function e20
end program tcfdd_main
