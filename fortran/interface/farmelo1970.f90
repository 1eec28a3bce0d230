!> The 1970 routines as f2py sees them. A batch holds one sample in each column.
module farmelo1970
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex
   implicit none (type, external)
   private
   public :: run_randu, run_lifetimes, get_tables, run_moments, run_truncated_normal
   public :: run_polynomials, run_rtplsb, run_xjoint

contains

   subroutine run_randu(seed, m, iy, yfl)
      !f2py threadsafe
      use scientific_subroutines, only: randu
      integer, intent(in) :: seed
      integer, intent(in) :: m
      integer, intent(out) :: iy(m)
      real(c_double), intent(out) :: yfl(m)
      integer :: ix
      integer :: i

      ix = seed
      do i = 1, m
         call randu(ix, iy(i), yfl(i))
         ix = iy(i)
      end do
   end subroutine run_randu

   subroutine run_lifetimes(m, azero, bzero, yfl, t)
      !f2py threadsafe
      use simulation, only: lifetime
      integer, intent(in) :: m
      real(c_double), intent(in) :: azero
      real(c_double), intent(in) :: bzero
      real(c_double), intent(in) :: yfl(m)
      real(c_double), intent(out) :: t(m)

      t = lifetime(azero, bzero, yfl)
   end subroutine run_lifetimes

   subroutine get_tables(normal, cohen)
      use system360, only: real4
      use tables, only: corr, phe
      real(c_double), intent(out) :: normal(30)
      real(c_double), intent(out) :: cohen(88)

      normal = real4(phe)
      cohen = real4(corr)
   end subroutine get_tables

   subroutine run_moments(n, m, t, ahat, bhat, status)
      !f2py threadsafe
      use method_of_moments, only: moments
      integer, intent(in) :: n
      integer, intent(in) :: m
      real(c_double), intent(in) :: t(n, m)
      real(c_double), intent(out) :: ahat(m)
      real(c_double), intent(out) :: bhat(m)
      integer, intent(out) :: status(m)
      integer :: j

      do j = 1, m
         call moments(t(:, j), ahat(j), bhat(j), status(j))
      end do
   end subroutine run_moments

   subroutine run_truncated_normal(n, m, t, t0, stdev_from_sbar, ahat, bhat, status)
      !f2py threadsafe
      use fitted_normal, only: truncated_normal
      integer, intent(in) :: n
      integer, intent(in) :: m
      real(c_double), intent(in) :: t(n, m)
      real(c_double), intent(in) :: t0
      logical, intent(in) :: stdev_from_sbar
      real(c_double), intent(out) :: ahat(m)
      real(c_double), intent(out) :: bhat(m)
      integer, intent(out) :: status(m)
      integer :: j

      do j = 1, m
         call truncated_normal(t(:, j), t0, stdev_from_sbar, ahat(j), bhat(j), status(j))
      end do
   end subroutine run_truncated_normal

   subroutine run_polynomials(n, t, for_a, for_b, integer_overflow, exponent_range)
      !f2py threadsafe
      use maximum_likelihood, only: polynomials
      integer, intent(in) :: n
      real(c_double), intent(in) :: t(n)
      real(c_double), intent(out) :: for_a(n + 1)
      real(c_double), intent(out) :: for_b(n + 1)
      logical, intent(out) :: integer_overflow
      logical, intent(out) :: exponent_range

      call polynomials(t, for_a, for_b, integer_overflow, exponent_range)
   end subroutine run_polynomials

   subroutine run_rtplsb(m, a, roots, converged)
      !f2py threadsafe
      use bairstow, only: rtplsb
      integer, intent(in) :: m
      real(c_double), intent(in) :: a(m)
      complex(c_double_complex), intent(out) :: roots(m - 1)
      logical, intent(out) :: converged

      call rtplsb(a, roots, converged)
   end subroutine run_rtplsb

   subroutine run_xjoint(n, m, t, azero, u, joint)
      use maximum_likelihood, only: xjoint
      integer, intent(in) :: n
      integer, intent(in) :: m
      real(c_double), intent(in) :: t(n)
      real(c_double), intent(in) :: azero
      real(c_double), intent(in) :: u(m)
      real(c_double), intent(out) :: joint(m)
      integer :: i

      joint = [(xjoint(t, azero, u(i)), i=1, m)]
   end subroutine run_xjoint
end module farmelo1970
