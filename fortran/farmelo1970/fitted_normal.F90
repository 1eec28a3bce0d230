!> The fitted truncated normal program of Farmelo's thesis (1970), which made its Table II.
module retrohazard_fitted_normal
   use retrohazard_arithmetic1970
   use retrohazard_constants, only: corr, phe, two_pi
   use retrohazard_outcomes, only: ok, outside_corr, outside_phe
   implicit none (type, external)
   private
   public :: truncated_normal

contains

   !> Estimate a and b in the failure rate a + 2bt, by section IV.C, whose equations have no
   !> numbers.
   !>
   !> It fits a normal distribution truncated at 0, by Cohen's table CORR. The fitted failure rate
   !> at time 0 is the estimate of a, and its slope from there to t0 is taken for b.
   subroutine truncated_normal(t, t0, ahat, bhat, status, stdev_from_sbar)
      type(NUMBER), intent(in) :: t(:)         !! the failure times
      type(NUMBER), intent(in) :: t0           !! 1.5 in the thesis
      type(NUMBER), intent(out) :: ahat, bhat  !! the estimates of a and b
      integer, intent(out) :: status           !! ok, or the table that an index fell outside
      logical, intent(in), optional :: stdev_from_sbar  !! as scanned; Table II needs XVAR
      type(NUMBER) :: xbar, sbar   ! the sample's mean and variance
      type(NUMBER) :: xmean, xvar  ! those of the normal distribution before it is truncated
      type(NUMBER) :: xnorm        ! its upper tail, from the table PHE
      type(NUMBER) :: zfunct(2)    ! its failure rate at the two times
      type(NUMBER) :: time(2), xn, theta, stdev, argphe, exarg
      type(NUMBER) :: cell         ! a table index, before it is known to be in range
      integer :: i, jarg, iarg1

      ahat = 0
      bhat = 0
      xn = size(t)
      xbar = 0
      do i = 1, size(t)
         xbar = xbar + t(i)
      end do
      xbar = xbar/xn
      sbar = 0
      do i = 1, size(t)
         sbar = sbar + (t(i) - xbar)**2
      end do
      sbar = sbar/xn

      theta = sbar/(xbar*xbar)
      cell = 1000.0_wp*theta/10.0_wp
      if (.not. (cell >= 1.0_wp .and. cell < 89.0_wp)) then
         status = outside_corr
         return
      end if
      jarg = int(cell)
      xmean = xbar - corr(jarg)*xbar
      xvar = sbar + corr(jarg)*xbar*xbar
      stdev = sqrt(xvar)
      if (present(stdev_from_sbar)) then
         if (stdev_from_sbar) stdev = sqrt(sbar)
      end if

      time(1) = 0
      time(2) = t0
      do i = 1, 2
         argphe = (time(i) - xmean)/stdev
         cell = 100.0_wp*argphe/10.0_wp
         if (.not. abs(cell) < 30.0_wp) then
            status = outside_phe
            return
         end if
         iarg1 = int(cell)
         xnorm = phe(abs(iarg1) + 1)
         if (iarg1 < 0) xnorm = 1.0_wp - xnorm
         exarg = -(time(i) - xmean)**2/(2.0_wp*xvar)
         zfunct(i) = (1.0_wp/(xnorm*sqrt(two_pi*xvar)))*exp(exarg)
      end do
      ahat = zfunct(1)
      bhat = (zfunct(2) - ahat)/t0  ! kept defect: this is the slope, which is 2b and not b
      status = ok
   end subroutine truncated_normal
end module retrohazard_fitted_normal
