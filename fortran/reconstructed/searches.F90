!> What both reconstructions of GRT share: the equation in hand, and a record of the rates tried.
module retrohazard_searches
   use retrohazard_arithmetic1966
   use retrohazard_bartholomew, only: aux
   implicit none (type, external)
   private

   integer, parameter, public :: max_iterates = 103

   type, public :: search
      integer :: ncap                         !! with that, t and gam: the listing's COMMON
      type(NUMBER) :: that, t, gam
      real(wp) :: step_tolerance = 1.0e-6_wp  !! relative
      integer :: length = 0                   !! how many rates were tried
      type(NUMBER) :: x(max_iterates)         !! those rates, of which the last is the answer
      type(NUMBER) :: f(max_iterates)         !! AUX at each
      logical :: converged = .false.          !! GRT met one of its own tests, and did not give up
   contains
      procedure :: try
   end type search

contains

   !> Evaluate AUX at a rate, and record both.
   subroutine try(self, rt)
      class(search), intent(inout) :: self
      type(NUMBER), intent(in) :: rt

      self%length = self%length + 1
      self%x(self%length) = rt
      self%f(self%length) = aux(rt, self%ncap, self%that, self%t, self%gam)
   end subroutine try
end module retrohazard_searches
