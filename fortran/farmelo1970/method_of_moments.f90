!> The method-of-moments program (Table I).
module method_of_moments
   use outcomes, only: ok, slope_limit
   use system360, only: dp, real4
   use tables, only: phe
   implicit none (type, external)
   private
   public :: moments

contains

   !> Raise bhat by .001 until the model's mean falls below the sample's.
   pure subroutine moments(t, ahat, bhat, status)
      real(dp), intent(in) :: t(:)
      real(dp), intent(out) :: ahat
      real(dp), intent(out) :: bhat
      integer, intent(out) :: status
      integer :: iarg
      real(dp) :: step
      real(dp) :: pi
      real(dp) :: xm1
      real(dp) :: xm2
      real(dp) :: dumm
      real(dp) :: argphe
      real(dp) :: eqn

      step = real4(0.001_dp)
      pi = real4(3.1417_dp)
      xm1 = sum(t)/size(t)
      xm2 = sum(t*t)/size(t)
      status = ok
      bhat = step
      do while (bhat < 0.25_dp)
         ahat = (1 - bhat*xm2)/xm1
         dumm = ahat**2
         argphe = dumm/(2*sqrt(bhat))  ! kept defect: equation (1) has ahat/sqrt(2*bhat)
         iarg = int(min(100*argphe/10, size(phe) - 1.0_dp)) + 1
         eqn = exp(min(dumm/(4*bhat), 160.0_dp))*sqrt(pi/bhat)*real4(phe(iarg))
         if (eqn < xm1) return
         bhat = bhat + step
      end do
      status = slope_limit
   end subroutine moments
end module method_of_moments
