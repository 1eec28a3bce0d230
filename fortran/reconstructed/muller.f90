!> GRT, reconstructed. The 1966 paper names Muller's method (1956) but prints no listing:
!> the starting points, tolerances and limits here are ours.
module muller
   use numbers, only: number, num, dp, widened, abs, sqrt, operator(+), operator(-), &
                      operator(*), operator(/), operator(<), operator(<=)
   implicit none (type, external)
   private
   public :: grt

   integer, parameter :: max_iterates = 103  ! three to start, then 100 steps
   integer, parameter :: patience = 50  ! iterates, after which parabolas are given up
   real(dp), parameter :: step_tolerance = 1.0e-6_dp
   real(dp), parameter :: residual_tolerance = 1.0e-3_dp

   type, abstract, public :: equation
   contains
      procedure(residual_at), deferred :: residual
   end type equation

   abstract interface
      pure type(number) function residual_at(self, rt)
         import :: equation, number
         implicit none (type, external)
         class(equation), intent(in) :: self
         type(number), intent(in) :: rt
      end function residual_at
   end interface

   !> The iterates x(:length) and their residuals f(:length).
   type, public :: search
      type(number) :: x(max_iterates)
      type(number) :: f(max_iterates)
      integer :: length
      logical :: converged
   end type search

contains

   !> Look for a positive root near the guess. Once the residual has changed sign the search
   !> keeps within that bracket, so that a failure is the equation's and not this routine's.
   pure type(search) function grt(problem, guess) result(path)
      class(equation), intent(in) :: problem
      type(number), intent(in) :: guess
      integer :: i
      integer :: other  ! the latest iterate whose residual has the other sign, or 0
      logical :: stalled

      path%x = num(0)
      path%f = num(0)
      path%converged = .false.
      associate (x => path%x, f => path%f)
         x(1:3) = [num(0.9_dp)*guess, num(1.1_dp)*guess, guess]
         f(1:3) = [(problem%residual(x(i)), i=1, 3)]
         do i = 3, max_iterates
            path%length = i
            if (.not. abs(widened(f(i))) <= huge(1.0_dp)) exit
            other = findloc((f(:i) < num(0)) .neqv. (f(i) < num(0)), .true., dim=1, back=.true.)
            stalled = near(x(i - 1), x(i))
            path%converged = abs(f(i)) <= num(merge(residual_tolerance, 0.0_dp, stalled))
            if (other > 0) path%converged = path%converged .or. near(x(other), x(i))
            if (path%converged .or. i == max_iterates) exit

            x(i + 1) = x(i) + parabola_step(x(i - 2:i), f(i - 2:i))
            stalled = stalled .or. i > patience
            if (other > 0) then
               if (stalled .or. .not. between(x(i), x(other), x(i + 1))) then
                  x(i + 1) = num(0.5_dp)*(x(i) + x(other))
               end if
            else if (stalled .or. .not. between(num(0.5_dp)*x(i), num(2)*x(i), x(i + 1))) then
               x(i + 1) = num(merge(2.0_dp, 0.5_dp, f(i) < num(0)))*x(i)  ! AUX rises with the rate
            end if
            f(i + 1) = problem%residual(x(i + 1))
         end do
      end associate
   end function grt

   pure logical function near(x, y)
      type(number), intent(in) :: x
      type(number), intent(in) :: y
      near = abs(x - y) <= num(step_tolerance)*abs(y)
   end function near

   !> Whether x lies from one end to the other, in either order.
   pure logical function between(one, other, x)
      type(number), intent(in) :: one
      type(number), intent(in) :: other
      type(number), intent(in) :: x
      between = (one <= x .and. x <= other) .or. (other <= x .and. x <= one)
   end function between

   !> From x(2) to the nearer root of the parabola through three points.
   pure type(number) function parabola_step(x, f) result(step)
      type(number), intent(in) :: x(0:2)
      type(number), intent(in) :: f(0:2)
      type(number) :: h
      type(number) :: lambda
      type(number) :: delta
      type(number) :: g
      type(number) :: discriminant
      type(number) :: root
      type(number) :: denominator

      h = x(2) - x(1)
      lambda = h/(x(1) - x(0))
      delta = num(1) + lambda
      g = f(0)*lambda*lambda - f(1)*delta*delta + f(2)*(lambda + delta)
      discriminant = g*g - num(4)*f(2)*delta*lambda*(f(0)*lambda - f(1)*delta + f(2))
      root = num(0)  ! the search stays on the real line
      if (num(0) < discriminant) root = sqrt(discriminant)
      denominator = merge(g - root, g + root, g < num(0))
      step = h
      if (num(0) < abs(denominator)) step = num(-2)*f(2)*delta/denominator*h
   end function parabola_step
end module muller
