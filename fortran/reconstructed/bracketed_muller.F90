!> GRT, reconstructed with safeguards. The 1966 paper names Muller's method (1956) but prints no
!> listing: the bracket, the tolerances and the limits here are ours.
module retrohazard_bracketed_muller
   use retrohazard_arithmetic1966
   use retrohazard_searches, only: search, max_iterates
   implicit none (type, external)
   private
   public :: bracketed_grt

   integer, parameter :: patience = 50  ! iterates, after which parabolas are given up
   real(wp), parameter :: residual_tolerance = 1.0e-3_wp

contains

   !> Look for a positive root near the guess. Once the residual has changed sign the search
   !> keeps within that bracket, so that a failure is the equation's and not this routine's.
   subroutine bracketed_grt(path, c)
      type(search), intent(inout) :: path
      type(NUMBER), intent(inout) :: c  !! a guess, and then the root
      integer :: i
      integer :: other  ! the latest iterate whose residual has the other sign, or 0
      logical :: stalled

      call path%try(0.9_wp*c)
      call path%try(1.1_wp*c)
      call path%try(c)
      associate (x => path%x, f => path%f)
         do i = 3, max_iterates
            if (.not. abs(f(i)) <= huge(1.0_wp)) exit
            do other = i - 1, 1, -1
               if ((f(other) < 0.0_wp) .neqv. (f(i) < 0.0_wp)) exit
            end do
            stalled = near(x(i - 1), x(i), path%step_tolerance)
            path%converged = abs(f(i)) <= merge(residual_tolerance, 0.0_wp, stalled)
            if (other > 0) then
               if (near(x(other), x(i), path%step_tolerance)) path%converged = .true.
            end if
            if (path%converged .or. i == max_iterates) exit

            c = x(i) + parabola_step(x(i - 2:i), f(i - 2:i))
            stalled = stalled .or. i > patience
            if (other > 0) then
               if (stalled .or. .not. between(x(i), x(other), c)) c = 0.5_wp*(x(i) + x(other))
            else if (stalled .or. .not. between(0.5_wp*x(i), 2.0_wp*x(i), c)) then
               c = merge(2.0_wp, 0.5_wp, f(i) < 0.0_wp)*x(i)  ! AUX rises with the rate
            end if
            call path%try(c)
         end do
      end associate
   end subroutine bracketed_grt

   logical function near(x, y, tolerance)
      type(NUMBER), intent(in) :: x, y
      real(wp), intent(in) :: tolerance
      near = abs(x - y) <= tolerance*abs(y)
   end function near

   !> Whether x lies from one end to the other, in either order.
   pure logical function between(one, other, x)
      type(NUMBER), intent(in) :: one, other, x
      between = (one <= x .and. x <= other) .or. (other <= x .and. x <= one)
   end function between

   !> From x(2) to the nearer root of the parabola through three points.
   type(NUMBER) function parabola_step(x, f) result(step)
      type(NUMBER), intent(in) :: x(0:2), f(0:2)
      type(NUMBER) :: h, lambda, delta, g, discriminant, root, denominator

      h = x(2) - x(1)
      lambda = h/(x(1) - x(0))
      delta = 1.0_wp + lambda
      g = f(0)*lambda*lambda - f(1)*delta*delta + f(2)*(lambda + delta)
      discriminant = g*g - 4.0_wp*f(2)*delta*lambda*(f(0)*lambda - f(1)*delta + f(2))
      root = 0  ! the search stays on the real line
      if (discriminant > 0.0_wp) root = sqrt(discriminant)
      denominator = g + root
      if (g < 0.0_wp) denominator = g - root
      step = h
      if (abs(denominator) > 0.0_wp) step = -2.0_wp*f(2)*delta/denominator*h
   end function parabola_step
end module retrohazard_bracketed_muller
