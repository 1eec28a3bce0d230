!> The method-of-moments program of Farmelo's thesis (1970), which made its Table I.
module retrohazard_method_of_moments
   use retrohazard_arithmetic1970
   use retrohazard_constants, only: phe, pi, step
   use retrohazard_outcomes, only: ok, slope_limit
   implicit none (type, external)
   private
   public :: moments

contains

   !> Estimate a and b in the failure rate a + 2bt, from the two equations (1) of section IV.B.
   !>
   !> The second equation gives a for any b. The program raises b in steps of .001 until the first
   !> gives a mean life below the sample's.
   subroutine moments(t, ahat, bhat, status)
      type(NUMBER), intent(in) :: t(:)         !! the failure times
      type(NUMBER), intent(out) :: ahat, bhat  !! the estimates of a and b
      integer, intent(out) :: status           !! ok, or slope_limit if there are none
      type(NUMBER) :: xm1, xm2  ! the means of t and of t**2
      type(NUMBER) :: dumm      ! a**2
      type(NUMBER) :: argphe    ! where the normal table PHE is read
      type(NUMBER) :: eqn       ! the model's mean life
      type(NUMBER) :: xn, power
      integer :: i, iarg

      xm1 = 0
      xm2 = 0
      do i = 1, size(t)
         xm1 = xm1 + t(i)
         xm2 = xm2 + t(i)*t(i)
      end do
      xn = size(t)
      xm1 = xm1/xn
      xm2 = xm2/xn

      ahat = 0
      bhat = step
      do
         dumm = ((1.0_wp - bhat*xm2)/xm1)**2
         ! Kept defect: equation (1) has a/sqrt(2b) here. The square also hides the sign of a.
         argphe = dumm/(2.0_wp*sqrt(bhat))
         iarg = int(min(100.0_wp*argphe/10.0_wp, 29.0_wp)) + 1
         power = min(dumm/(4.0_wp*bhat), 160.0_wp)
         eqn = exp(power)*sqrt(pi/bhat)*phe(iarg)
         if (eqn < xm1) exit
         bhat = bhat + step
         if (bhat >= 0.25_wp) then
            status = slope_limit
            return
         end if
      end do
      ahat = (1.0_wp - bhat*xm2)/xm1
      status = ok
   end subroutine moments
end module retrohazard_method_of_moments
