!> The fitted truncated normal program (Table II).
module fitted_normal
   use outcomes, only: ok, outside_corr, outside_phe
   use system360, only: dp, real4
   use tables, only: corr, phe
   implicit none (type, external)
   private
   public :: truncated_normal

contains

   !> Fit by Cohen's table, then read the fitted hazard at times 0 and t0.
   pure subroutine truncated_normal(t, t0, stdev_from_sbar, ahat, bhat, status)
      real(dp), intent(in) :: t(:)
      real(dp), intent(in) :: t0
      logical, intent(in) :: stdev_from_sbar  !! the scan's reading; Table II needs XVAR
      real(dp), intent(out) :: ahat
      real(dp), intent(out) :: bhat
      integer, intent(out) :: status
      real(dp) :: xbar
      real(dp) :: sbar
      real(dp) :: jarg  ! the table indices stay real until they are known to be in range
      real(dp) :: iarg(2)
      real(dp) :: xmean
      real(dp) :: xvar
      real(dp) :: stdev
      real(dp) :: time(2)
      real(dp) :: xnorm(2)
      real(dp) :: z(2)

      xbar = sum(t)/size(t)
      sbar = sum((t - xbar)**2)/size(t)
      jarg = aint(1000*(sbar/(xbar*xbar))/10)
      status = outside_corr
      if (.not. (jarg >= 1 .and. jarg <= size(corr))) return
      xmean = xbar - real4(corr(int(jarg)))*xbar
      xvar = sbar + real4(corr(int(jarg)))*xbar*xbar
      stdev = sqrt(merge(sbar, xvar, stdev_from_sbar))

      time = [0.0_dp, t0]
      iarg = aint(100*((time - xmean)/stdev)/10)
      status = outside_phe
      if (.not. all(abs(iarg) < size(phe))) return
      xnorm = real4(phe(int(abs(iarg)) + 1))
      where (iarg < 0) xnorm = 1 - xnorm
      z = (1/(xnorm*sqrt(real4(6.28_dp)*xvar)))*exp(-(time - xmean)**2/(2*xvar))

      ahat = z(1)
      bhat = (z(2) - ahat)/t0  ! kept defect: this is the slope 2b, not b
      status = ok
   end subroutine truncated_normal
end module fitted_normal
