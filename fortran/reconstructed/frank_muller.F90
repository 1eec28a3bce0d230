!> GRT, reconstructed from its descendants. No listing of Werner Frank's routine was found.
!>
!> The steps are those that ACM Algorithm 25 (Leavenworth, 1960) and IMSL's ZREAL share. The stop
!> on a small step is ZREAL's. The two tolerances and the limit on evaluations are only recalled.
module retrohazard_frank_muller
   use retrohazard_arithmetic1966
   use retrohazard_searches, only: search
   implicit none (type, external)
   private
   public :: frank_grt

   integer, parameter :: max_evaluations = 100
   real(wp), parameter :: residual_tolerance = 1.0e-20_wp

contains

   !> Muller's method on the real line: move to a root of the parabola through the last three
   !> points. It has no bracket and no limit on a step, and a small step ends it whatever the
   !> residual is.
   subroutine frank_grt(path, c)
      type(search), intent(inout) :: path
      type(NUMBER), intent(inout) :: c  !! a guess, and then the root
      type(NUMBER) :: f0, f1, f2        ! AUX at the last three points
      type(NUMBER) :: h, q              ! the last step, and its ratio to the one before
      type(NUMBER) :: f, starts(3)
      integer :: i

      if (abs(c) > 0.0_wp) then
         starts(1) = 0.9_wp*c
         starts(2) = 1.1_wp*c
         h = -0.1_wp*c
      else
         starts(1) = -1
         starts(2) = 1
         h = -1
      end if
      starts(3) = c
      do i = 1, 3
         c = starts(i)
         call path%try(c)
         path%converged = abs(path%f(i)) < residual_tolerance
         if (path%converged) return
      end do
      f0 = path%f(1)
      f1 = path%f(2)
      f2 = path%f(3)
      q = -0.5_wp

      do
         q = next_ratio(f0, f1, f2, q)
         h = q*h
         c = h + c
         if (abs(h/c) < path%step_tolerance) then
            call path%try(c)  ! for the record only
            path%converged = .true.
            return
         end if
         retreat: do
            call path%try(c)
            if (path%length == max_evaluations) return
            f = path%f(path%length)
            path%converged = abs(f) < residual_tolerance
            if (path%converged) return
            if (.not. abs(f) >= 10.0_wp*abs(f2)) exit retreat
            q = 0.5_wp*q
            h = 0.5_wp*h
            c = c - h
         end do retreat
         f0 = f1
         f1 = f2
         f2 = f
      end do
   end subroutine frank_grt

   !> The step to the parabola's nearer root, as a multiple of the last step.
   type(NUMBER) function next_ratio(f0, f1, f2, q)
      type(NUMBER), intent(in) :: f0, f1, f2, q
      type(NUMBER) :: p, g, discriminant, root, denominator

      p = 1.0_wp + q
      g = f0*q**2 - f1*p**2 + f2*(p + q)
      discriminant = g**2 - 4.0_wp*f2*q*p*(f0*q - f1*p + f2)
      root = 0
      if (discriminant > 0.0_wp) root = sqrt(discriminant)
      denominator = g - root
      if (abs(g + root) > abs(denominator)) denominator = g + root
      if (abs(denominator) <= 0.0_wp) denominator = 1
      next_ratio = -2.0_wp*f2*p/denominator
   end function next_ratio
end module retrohazard_frank_muller
