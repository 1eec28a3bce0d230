!> The maximum-likelihood program, apart from its root finder.
module maximum_likelihood
   use, intrinsic :: iso_fortran_env, only: int64
   use system360, only: dp, wrapped, out_of_range
   implicit none (type, external)
   private
   public :: polynomials, xjoint

contains

   !> The polynomials whose roots solve the likelihood equations, highest power first.
   pure subroutine polynomials(t, for_a, for_b, integer_overflow, exponent_range)
      real(dp), intent(in) :: t(:)
      real(dp), intent(out) :: for_a(0:size(t))
      real(dp), intent(out) :: for_b(0:size(t))
      logical, intent(out) :: integer_overflow
      logical, intent(out) :: exponent_range
      integer :: n
      integer :: j
      real(dp) :: tra(size(t))
      real(dp) :: trb(size(t))

      n = size(t)
      trb = 2*t*sum(t) - sum(t**2)
      tra = sum(t**2)/(2*t) - sum(t)
      for_b(0) = product(trb)
      for_a(0) = product(tra)
      integer_overflow = .false.
      do j = 1, n - 1
         call chooz(n - j, trb, tra, for_b(j), for_a(j))
         for_b(j) = for_b(j)*correction(n, j)
         for_a(j) = for_a(j)*correction(n, j)
         integer_overflow = integer_overflow .or. (n - j)*real(n, dp)**(j - 1) >= 2.0_dp**31
      end do
      for_b(n) = 0
      for_a(n) = 0
      exponent_range = any(out_of_range(for_a)) .or. any(out_of_range(for_b))
   end subroutine polynomials

   !> n**j - j*n**(j - 1) in 32-bit integers. Kept defect: it is wrong from n = 11.
   pure real(dp) function correction(n, j)
      integer, intent(in) :: n
      integer, intent(in) :: j
      integer :: i
      integer(int64) :: power

      power = 1
      do i = 1, j - 1
         power = wrapped(power*n)
      end do
      correction = real(wrapped(power*n - j*power), dp)
   end function correction

   !> CHOOZ: the sums of the products of trb, and of tra, taken k at a time.
   !> It visits every combination, so all k together cost 2**n.
   pure subroutine chooz(k, trb, tra, x, z)
      integer, intent(in) :: k
      real(dp), intent(in) :: trb(:)
      real(dp), intent(in) :: tra(:)
      real(dp), intent(out) :: x
      real(dp), intent(out) :: z
      integer :: ia(k)  ! the combination in hand
      integer :: level
      integer :: i
      real(dp) :: pra
      real(dp) :: prb

      x = 0
      z = 0
      level = 1
      ia(1) = 0
      do while (level > 0)
         ia(level) = ia(level) + 1
         if (ia(level) > size(trb) - (k - level)) then
            level = level - 1
         else if (level < k) then
            ia(level + 1) = ia(level)
            level = level + 1
         else
            pra = 1
            prb = 1
            do i = 1, k
               pra = pra*tra(ia(i))
               prb = prb*trb(ia(i))
            end do
            x = x + prb
            z = z + pra
         end if
      end do
   end subroutine chooz

   !> The joint "density" at a root u. Kept defects: it adds where it should multiply,
   !> and it uses the true intercept.
   pure real(dp) function xjoint(t, azero, u)
      real(dp), intent(in) :: t(:)
      real(dp), intent(in) :: azero
      real(dp), intent(in) :: u

      xjoint = 0
      if (u > 0) xjoint = sum((azero + 2*u*t)*exp(min(-(azero*t + u*t**2), 170.0_dp)))
   end function xjoint
end module maximum_likelihood
