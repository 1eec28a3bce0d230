!> GRT, the library routine that TCFDD calls. It was never printed, and we have two versions.
module retrohazard_root_finder
   use retrohazard_arithmetic1966
   use retrohazard_bracketed_muller, only: bracketed_grt
   use retrohazard_frank_muller, only: frank_grt
   use retrohazard_searches, only: search
   implicit none (type, external)
   private
   public :: grt

contains

   !> Find a root of AUX by Muller's method (1956).
   subroutine grt(c, ncap, that, t, gam, frank, path, step_tolerance)
      type(NUMBER), intent(inout) :: c  !! a guess, and then the root
      integer, intent(in) :: ncap       !! with that, t and gam: the other arguments of AUX
      type(NUMBER), intent(in) :: that, t, gam
      logical, intent(in), optional :: frank       !! use Frank's rules, not the bracketed search
      type(search), intent(out), optional :: path  !! the rates tried, and whether it converged
      real(wp), intent(in), optional :: step_tolerance  !! relative; 1e-6 if absent
      type(search) :: record
      logical :: by_frank

      record%ncap = ncap
      record%that = that
      record%t = t
      record%gam = gam
      if (present(step_tolerance)) record%step_tolerance = step_tolerance
      by_frank = .false.
      if (present(frank)) by_frank = frank
      if (by_frank) then
         call frank_grt(record, c)
      else
         call bracketed_grt(record, c)
      end if
      if (present(path)) path = record
   end subroutine grt
end module retrohazard_root_finder
