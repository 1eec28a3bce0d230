!> Farmelo's maximum-likelihood program (1970). Each card has the size N and the true AZERO and
!> BZERO (I5, 2F5.4) of one simulated sample, and an N of 50 or more ends the deck.
!>
!> The listing only prints the roots. The last line of each case follows the rule in Appendix B.
program mle_main
   use, intrinsic :: iso_fortran_env, only: output_unit, real64
   use retrohazard_cards, only: deck
   use retrohazard, only: simulate, polynomials, rtplsb, xjoint
   use retrohazard_thesis_cases, only: read_bzero, print_heading
   implicit none (type, external)
   type(deck) :: input
   real(real64) :: azero, bzero
   integer :: n

   do while (.not. input%failed)
      call input%next_case()
      if (input%ended) exit
      n = input%integer_field("N")
      if (n >= 50) exit
      call input%require(n >= 2 .and. n <= 25, "must be from 2 to 25, or 50 to end the deck")
      azero = input%real_field("AZERO", 5, 4)
      call read_bzero(input, azero, bzero)
      if (.not. input%failed) call run_case()
   end do
   if (input%failed) stop 2, quiet=.true.
   call print_heading(table=.false.)

contains

   subroutine run_case()
      real(real64) :: t(n), a(n + 1), aa(n + 1), ahat, bhat
      complex(real64), allocatable :: a_roots(:), b_roots(:)
      integer :: i

      call simulate(azero, bzero, 659, t)
      if (.not. all(t > 0)) call input%fail("BZERO is so small that a lifetime is 0")
      if (input%failed) return
      call polynomials(t, a, aa)
      if (.not. (all(abs([a, aa]) <= huge(a)) .and. abs(a(1)) > 0 .and. abs(aa(1)) > 0)) then
         call input%fail("the polynomial's coefficients pass the range of the arithmetic")
         return
      end if
      b_roots = sorted_roots(a)
      a_roots = sorted_roots(aa)
      call choose(t, b_roots, ahat, bhat)

      call print_heading(table=.false.)
      write (output_unit, "(/, a, i0, 4a)") "N = ", n, "  AZERO = ", fixed(azero), &
         "  BZERO = ", fixed(bzero)
      write (output_unit, "(3a15)") "B ROOT: U", "V", "XJOINT"
      do i = 1, n
         write (output_unit, "(3a15)") scientific(b_roots(i)%re), scientific(b_roots(i)%im), &
            scientific(xjoint(t, azero, b_roots(i)%re))
      end do
      write (output_unit, "(2a15)") "A ROOT: U", "V"
      write (output_unit, "(2a15)") (scientific(a_roots(i)%re), scientific(a_roots(i)%im), i=1, n)
      if (bhat > 0) then
         write (output_unit, "(4a)") "BY THE RULE IN THE TEXT: AHAT = ", scientific(ahat), &
            "  BHAT = ", scientific(bhat)
      else
         write (output_unit, "(a)") "BY THE RULE IN THE TEXT: AHAT = NAN  BHAT = NAN"
      end if
   end subroutine run_case

   !> In order of their real parts, and then of their imaginary parts.
   function sorted_roots(coefficients) result(roots)
      real(real64), intent(in) :: coefficients(:)
      complex(real64) :: roots(size(coefficients) - 1)
      logical :: converged
      integer :: i, least

      call rtplsb(coefficients, roots, converged)
      do i = 1, size(roots) - 1
         least = i - 1 + minloc(aimag(roots(i:)), dim=1, &
                                mask=real(roots(i:)) <= minval(real(roots(i:))))
         if (least > i) roots([i, least]) = roots([least, i])
      end do
   end function sorted_roots

   !> Of the positive real roots b, each with its a from equation (4), the one at which the product
   !> of the failure rates is largest. If there is none, bhat is 0.
   subroutine choose(t, roots, ahat, bhat)
      real(real64), intent(in) :: t(:)
      complex(real64), intent(in) :: roots(:)
      real(real64), intent(out) :: ahat, bhat
      real(real64) :: a, b, density, best
      integer :: i

      ahat = 0
      bhat = 0
      best = -huge(best)
      do i = 1, size(roots)
         b = roots(i)%re
         if (b <= 0 .or. abs(roots(i)%im) > 0) cycle
         a = (size(t) - b*sum(t**2))/sum(t)
         density = product((a + 2*b*t)*sum(t)/size(t))
         if (density <= best) cycle
         best = density
         ahat = a
         bhat = b
      end do
   end subroutine choose

   function fixed(value) result(text)
      real(real64), intent(in) :: value
      character(len=:), allocatable :: text
      character(len=60) :: field

      write (field, "(f60.4)") value
      text = trim(adjustl(field))
   end function fixed

   !> As in -1.343349E-01, with no sign on a zero.
   function scientific(value) result(text)
      real(real64), intent(in) :: value
      character(len=:), allocatable :: text
      character(len=15) :: field

      write (field, "(es15.6e2)") merge(value, 0.0_real64, abs(value) > 0)
      if (field(1:1) == "*") write (field, "(es15.6e3)") value
      text = trim(adjustl(field))
   end function scientific
end program mle_main
