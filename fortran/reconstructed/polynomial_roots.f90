!> RTPLSB, reconstructed. The thesis does not list this library routine; its arguments
!> suggest Bairstow's method with Newton's to finish. Every detail here is ours.
!> It works in IEEE double, whatever the arithmetic of the program that calls it.
module retrohazard_polynomial_roots
   use, intrinsic :: iso_fortran_env, only: dp => real64
   implicit none (type, external)
   private
   public :: rtplsb

   integer, parameter :: max_starts = 60
   integer, parameter :: max_steps = 100
   real(dp), parameter :: backward_tolerance = 1.0e-12_dp

contains

   !> All roots of a(0)*x**n + ... + a(n), where a(0) is not zero.
   pure subroutine rtplsb(a, roots, converged)
      real(dp), intent(in) :: a(0:)
      complex(dp), intent(out) :: roots(ubound(a, 1))
      logical, intent(out) :: converged
      integer :: n
      integer :: m
      integer :: i
      integer :: shift
      real(dp) :: whole(0:ubound(a, 1))
      real(dp) :: rest(0:ubound(a, 1))
      real(dp) :: p
      real(dp) :: q

      roots = 0
      converged = .true.
      n = findloc(abs(a) > 0, .true., dim=1, back=.true.) - 1  ! the other roots are 0
      if (n == 0) return
      ! Scale x by a power of two, so that the roots multiply to about 1.
      shift = nint(real(exponent(a(n)) - exponent(a(0)), dp)/n)
      do i = 0, n
         whole(i) = scale(a(i), -exponent(a(0)) - i*shift)
      end do
      rest(:n) = whole(:n)
      do m = n, 2, -2
         call quadratic_factor(rest(:m), p, q)
         roots(m - 1:m) = quadratic_roots(p, q)
         rest(:m - 2) = real(deflated(deflated(cmplx(rest(:m), kind=dp), roots(m)), roots(m - 1)))
      end do
      if (mod(n, 2) == 1) roots(1) = -rest(1)/rest(0)
      do i = 1, n
         roots(i) = polished(whole(:n), roots(i))
         converged = converged .and. backward_error(whole(:n), roots(i)) <= backward_tolerance
      end do
      roots = roots*scale(1.0_dp, shift)
   end subroutine rtplsb

   !> A factor x**2 + p*x + q. The search starts among the smallest roots.
   pure subroutine quadratic_factor(a, p, q)
      real(dp), intent(in) :: a(0:)
      real(dp), intent(out) :: p
      real(dp), intent(out) :: q
      integer :: n
      integer :: i
      integer :: start
      real(dp) :: radius
      real(dp) :: b(0:ubound(a, 1))
      real(dp) :: c(-1:ubound(a, 1))
      real(dp) :: step(2)
      real(dp) :: change
      real(dp) :: last_change

      n = ubound(a, 1)
      radius = huge(radius)
      do i = 1, n
         radius = min(radius, abs(a(n)/a(n - i))**(1.0_dp/i))
      end do
      c(-1) = 0
      do start = 1, max_starts
         p = 2*radius*cos(2.4_dp*start)
         q = radius**2*cos(1.3_dp*start)
         last_change = huge(1.0_dp)
         do i = 1, max_steps
            b = divided(a, p, q)
            c(0:) = divided(b, p, q)
            step = [b(n - 1)*c(n - 2) - b(n)*c(n - 3), b(n)*c(n - 2) - b(n - 1)*c(n - 1)] &
                   /(c(n - 2)**2 - c(n - 1)*c(n - 3))
            p = p + step(1)
            q = q + step(2)
            change = abs(step(1))/(abs(p) + sqrt(abs(q))) + abs(step(2)/q)
            ! A small step that no longer shrinks is rounding noise.
            if (change < 1.0e-6_dp .and. change >= last_change) return
            last_change = change
         end do
         radius = 1.2_dp*radius
      end do
   end subroutine quadratic_factor

   !> Synthetic division by x**2 + p*x + q: the quotient, then two terms of remainder.
   pure function divided(a, p, q) result(b)
      real(dp), intent(in) :: a(0:)
      real(dp), intent(in) :: p
      real(dp), intent(in) :: q
      real(dp) :: b(0:ubound(a, 1))
      integer :: i

      b(0) = a(0)
      b(1) = a(1) - p*b(0)
      do i = 2, ubound(a, 1)
         b(i) = a(i) - p*b(i - 1) - q*b(i - 2)
      end do
   end function divided

   !> a divided by x - z, working from both ends towards the largest term, which is stable
   !> whichever root z is.
   pure function deflated(a, z) result(b)
      complex(dp), intent(in) :: a(0:)
      complex(dp), intent(in) :: z
      complex(dp) :: b(0:ubound(a, 1) - 1)
      integer :: n
      integer :: i
      integer :: largest
      real(dp) :: terms(0:ubound(a, 1))

      n = ubound(a, 1)
      do i = 0, n
         terms(i) = abs(a(i))*abs(z)**(n - i)
      end do
      largest = maxloc(terms, dim=1) - 1
      b(n - 1) = -a(n)/z
      do i = n - 1, largest + 1, -1
         b(i - 1) = (b(i) - a(i))/z
      end do
      if (largest > 0) b(0) = a(0)
      do i = 1, largest - 1
         b(i) = a(i) + z*b(i - 1)
      end do
   end function deflated

   pure function quadratic_roots(p, q) result(z)
      real(dp), intent(in) :: p
      real(dp), intent(in) :: q
      complex(dp) :: z(2)
      real(dp) :: discriminant

      discriminant = p*p - 4*q
      if (discriminant < 0) then
         z = cmplx(-p, [-1, 1]*sqrt(-discriminant), dp)/2
      else
         z(1) = -(p + sign(sqrt(discriminant), p))/2
         z(2) = q/z(1)%re
      end if
   end function quadratic_roots

   !> Newton's method on the undivided polynomial, for as long as it helps.
   pure complex(dp) function polished(a, root) result(z)
      real(dp), intent(in) :: a(0:)
      complex(dp), intent(in) :: root
      integer :: n
      integer :: i
      real(dp) :: derivative(0:ubound(a, 1) - 1)
      complex(dp) :: next

      n = ubound(a, 1)
      do i = 0, n - 1
         derivative(i) = (n - i)*a(i)
      end do
      z = root
      do i = 1, max_steps
         next = z - horner(a, z)/horner(derivative, z)
         if (.not. backward_error(a, next) < backward_error(a, z)) exit
         z = next
      end do
   end function polished

   !> The relative change in the coefficients that would make z an exact root.
   pure real(dp) function backward_error(a, z)
      real(dp), intent(in) :: a(:)
      complex(dp), intent(in) :: z
      backward_error = abs(horner(a, z))/abs(horner(abs(a), cmplx(abs(z), kind=dp)))
   end function backward_error

   pure complex(dp) function horner(a, z)
      real(dp), intent(in) :: a(:)
      complex(dp), intent(in) :: z
      integer :: i

      horner = 0
      do i = 1, size(a)
         horner = horner*z + a(i)
      end do
   end function horner
end module retrohazard_polynomial_roots
