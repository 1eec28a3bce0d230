!> AUX, restored from the appendix of RAND RM-5109-NASA (1966).
module retrohazard_bartholomew
   use retrohazard_arithmetic1966
   use retrohazard_hastings, only: chisq
   implicit none (type, external)
   private
   public :: aux

contains

   !> The function whose root is the confidence limit: the right side of equation (18), less its
   !> left side.
   !>
   !> The right side is Bartholomew's chance of an estimated mean life below `that`, given at least
   !> one failure; equation (6) is its complement. Its terms alternate in sign and grow like
   !> binomial coefficients, so from about 15 units the errors of CHISQ can swamp their sum.
   !> The listing kept the last four arguments in COMMON.
   function aux(rt, ncap, that, t, gam) result(frt)
      type(NUMBER), intent(in) :: rt    !! a trial failure rate: one over the paper's theta
      integer, intent(in) :: ncap       !! the units on test
      type(NUMBER), intent(in) :: that  !! the estimated mean life, "theta hat"
      type(NUMBER), intent(in) :: t     !! the duration of the test
      type(NUMBER), intent(in) :: gam   !! the confidence, gamma
      type(NUMBER) :: frt
      integer :: i, k             ! the paper's k and i
      type(NUMBER) :: xn, xi, xk  ! ncap, i and k as reals
      type(NUMBER) :: c1, c2      ! ncap choose i, and i choose k
      type(NUMBER) :: cn          ! (-1)**k
      type(NUMBER) :: u, pr, e, s

      if (.not. rt > 0.0_wp) then
         frt = 10
         frt = frt**20  ! so large that GRT retreats to positive rates
         return
      end if
      s = 0
      xn = ncap
      c1 = 1
      c2 = 1
      do i = 1, ncap
         xi = i
         c1 = c1*(xn - xi + 1.0_wp)/xi
         do k = 0, i
            xk = k
            ! Kept defect: c2 is not reset at k = 0, so it carries the last row's rounding errors.
            if (k > 0) c2 = c2*(xi - xk + 1.0_wp)/xk
            u = (xi*that - (xn - xi + xk)*t)*rt*2.0_wp
            if (u < 0.0_wp) then
               pr = 0
            else
               pr = chisq(u, 2*i)
            end if
            cn = (-1)**k
            e = exp(-(xk + xn - xi)*t*rt)
            s = s + c1*c2*cn*e*pr
         end do
      end do
      frt = s/(1.0_wp - exp(-xn*t*rt)) - gam
   end function aux
end module retrohazard_bartholomew
