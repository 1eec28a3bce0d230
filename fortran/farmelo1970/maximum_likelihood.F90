!> The maximum-likelihood program of Farmelo's thesis (1970), apart from its root finder.
module retrohazard_maximum_likelihood
   use, intrinsic :: iso_fortran_env, only: int64
   use retrohazard_arithmetic1970
   use retrohazard_integers, only: wrapped
   implicit none (type, external)
   private
   public :: polynomials, factors, coefficients, correction_overflows, xjoint

contains

   !> The two polynomials whose roots include the maximum-likelihood estimates of b and of a, in
   !> the failure rate a + 2bt.
   !>
   !> Equation (5) of Appendix B is sum(1/(n + b*trb)) = 1. Clearing its fractions gives the
   !> polynomial (6), and equation (3) gives its twin for a. Both have the root 0.
   subroutine polynomials(t, a, aa)
      type(NUMBER), intent(in) :: t(:)              !! the n failure times
      type(NUMBER), intent(out) :: a(size(t) + 1)   !! the coefficients for b, highest power first
      type(NUMBER), intent(out) :: aa(size(t) + 1)  !! the coefficients for a
      type(NUMBER) :: trb(size(t)), tra(size(t))
      integer :: i

      call factors(t, trb, tra)
      a = 0
      aa = 0
      do i = 0, size(t) - 1
         call coefficients(i, trb, tra, a(i + 1), aa(i + 1))
      end do
   end subroutine polynomials

   !> The factors of b and of a in each fraction of the equations.
   subroutine factors(t, trb, tra)
      type(NUMBER), intent(in) :: t(:)
      type(NUMBER), intent(out) :: trb(size(t)), tra(size(t))
      type(NUMBER) :: sum, sumsq  ! of t, and of t**2
      integer :: i

      sum = 0
      sumsq = 0
      do i = 1, size(t)
         sum = sum + t(i)
         sumsq = sumsq + t(i)**2
      end do
      do i = 1, size(t)
         trb(i) = 2.0_wp*t(i)*sum - sumsq
         tra(i) = sumsq/(2.0_wp*t(i)) - sum
      end do
   end subroutine factors

   !> The coefficient of the power n - i in each polynomial.
   subroutine coefficients(i, trb, tra, a, aa)
      integer, intent(in) :: i
      type(NUMBER), intent(in) :: trb(:), tra(:)
      type(NUMBER), intent(out) :: a, aa
      type(NUMBER) :: corr
      integer :: n

      n = size(trb)
      call chooz(n - i, trb, tra, a, aa)
      corr = correction(n, i)
      a = a*corr
      aa = aa*corr
   end subroutine coefficients

   !> The factor n**i - i*n**(i - 1) of equation (6), in 32-bit integers.
   !> Kept defect: it wraps around from n = 11.
   pure integer function correction(n, i)
      integer, intent(in) :: n, i
      integer(int64) :: power  ! n**(i - 1)
      integer :: m

      correction = 1
      if (i == 0) return
      power = 1
      do m = 1, i - 1
         power = wrapped(power*n)
      end do
      correction = int(wrapped(power*n - i*power))
   end function correction

   !> Whether any factor wraps around. The largest is the last, n**(n - 2).
   pure logical function correction_overflows(n)
      integer, intent(in) :: n
      correction_overflows = real(n, wp)**(n - 2) >= 2.0_wp**31
   end function correction_overflows

   !> CHOOZ: the sums of the products of trb, and of tra, taken k at a time.
   !> It visits every combination in dictionary order, so all k together cost 2**n.
   subroutine chooz(k, trb, tra, x, z)
      integer, intent(in) :: k
      type(NUMBER), intent(in) :: trb(:), tra(:)
      type(NUMBER), intent(out) :: x, z  !! the sums for trb and for tra
      integer :: ia(k)                   ! the combination in hand, chosen as far as ia(l)
      integer :: l, i
      type(NUMBER) :: prb, pra

      x = 0
      z = 0
      l = 1
      ia(1) = 0
      do while (l > 0)
         ia(l) = ia(l) + 1
         if (ia(l) > size(trb) - (k - l)) then
            l = l - 1
         else if (l < k) then
            ia(l + 1) = ia(l)
            l = l + 1
         else
            pra = tra(ia(1))
            prb = trb(ia(1))
            do i = 2, k
               pra = pra*tra(ia(i))
               prb = prb*trb(ia(i))
            end do
            x = x + prb
            z = z + pra
         end if
      end do
   end subroutine chooz

   !> What the program takes for the joint density, equation (1) of Appendix B, at a root for b.
   !> Kept defects: it adds the densities that it should multiply, and it uses the true a.
   function xjoint(t, azero, u) result(summ)
      type(NUMBER), intent(in) :: t(:)   !! the failure times
      type(NUMBER), intent(in) :: azero  !! the true a
      type(NUMBER), intent(in) :: u      !! the real part of the root
      type(NUMBER) :: summ               !! 0 unless u is positive
      type(NUMBER) :: power
      integer :: j

      summ = 0
      if (.not. u > 0.0_wp) return
      do j = 1, size(t)
         power = min(-(azero*t(j) + u*t(j)**2), 170.0_wp)
         summ = summ + (azero + 2.0_wp*u*t(j))*exp(power)
      end do
   end function xjoint
end module retrohazard_maximum_likelihood
