!> TCFDD, restored from the appendix of RAND RM-5109-NASA (1966), less its input and output.
module retrohazard_madansky
   use retrohazard_arithmetic1966
   use retrohazard_root_finder, only: grt
   use retrohazard_searches, only: search
   implicit none (type, external)
   private
   public :: tcfdd

contains

   !> The lower confidence limit for the mean life, from a life test that stopped at a set time.
   !>
   !> It estimates the mean by equation (17). From one over that estimate, the root finder GRT then
   !> looks for the failure rate that solves equation (18). GRT was never printed, and the optional
   !> arguments, which the listing does not have, concern our two reconstructions of it.
   subroutine tcfdd(x, ncap, t, gam, that, xlim, frank, path)
      type(NUMBER), intent(in) :: x(:)   !! the failure times
      integer, intent(in) :: ncap        !! the units on test
      type(NUMBER), intent(in) :: t      !! the duration of the test
      type(NUMBER), intent(in) :: gam    !! the confidence, gamma
      type(NUMBER), intent(out) :: that  !! the estimated mean life, "theta hat"
      type(NUMBER), intent(out) :: xlim  !! its lower confidence limit
      logical, intent(in), optional :: frank       !! use Frank's rules, not the bracketed search
      type(search), intent(out), optional :: path  !! the rates tried, and whether it converged
      type(NUMBER) :: xn, xncap, sxi, c
      integer :: i

      xn = size(x)
      xncap = ncap
      sxi = 0
      do i = 1, size(x)
         sxi = sxi + x(i)
      end do
      that = (sxi + (xncap - xn)*t)/xn
      c = 1.0_wp/that
      call grt(c, ncap, that, t, gam, frank, path)
      xlim = 1.0_wp/c
   end subroutine tcfdd
end module retrohazard_madansky
