!> GRT, reconstructed. The 1966 paper names Muller's method (1956) but prints no listing:
!> the starting points, tolerances and limits here are ours.
module muller
   use numbers, only: number, num, dp, widened, abs, sqrt, operator(+), operator(-), &
                      operator(*), operator(/), operator(<), operator(<=)
   implicit none (type, external)
   private
   public :: grt

   integer, parameter :: max_iterates = 103  ! three to start, then 100 steps
   integer, parameter :: max_halvings = 30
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

   !> Look for a real root near the guess.
   pure type(search) function grt(problem, guess) result(path)
      class(equation), intent(in) :: problem
      type(number), intent(in) :: guess
      integer :: i
      integer :: halvings
      type(number) :: step

      path%x = num(0)
      path%f = num(0)
      path%length = 3
      path%converged = .false.
      associate (x => path%x, f => path%f)
         x(1:3) = [num(0.9_dp)*guess, num(1.1_dp)*guess, guess]
         f(1:3) = [(problem%residual(x(i)), i=1, 3)]
         do i = 3, max_iterates - 1
            path%converged = abs(f(i)) <= num(0)
            if (path%converged .or. .not. abs(widened(f(i))) <= huge(1.0_dp)) exit
            step = parabola_step(x(i - 2:i), f(i - 2:i))
            ! Muller's safeguard: halve a step that makes the residual ten times worse.
            do halvings = 0, max_halvings
               x(i + 1) = x(i) + step
               f(i + 1) = problem%residual(x(i + 1))
               if (abs(f(i + 1)) <= num(10)*abs(f(i))) exit
               step = num(0.5_dp)*step
            end do
            path%length = i + 1
            if (abs(x(i + 1) - x(i)) <= num(step_tolerance)*abs(x(i + 1))) then
               path%converged = abs(f(i + 1)) <= num(residual_tolerance)
               exit
            end if
         end do
      end associate
   end function grt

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
