!> The 1966 routines as f2py sees them: plain arrays of C doubles, whatever the arithmetic.
module retrohazard_rand1966
   use, intrinsic :: iso_c_binding, only: c_double
   implicit none (type, external)
   private
   public :: run_operate, run_chisq, run_aux, run_grt, run_tcfdd

contains

   !> One operation, numbered from 0 in the order = + - * / exp log sqrt.
   subroutine run_operate(m, operation, x, y, z)
      use retrohazard_arithmetic1966
      integer, intent(in) :: m
      integer, intent(in) :: operation
      real(c_double), intent(in) :: x(m), y(m)
      real(c_double), intent(out) :: z(m)
      type(NUMBER) :: a, b
      integer :: i

      do i = 1, m
         a = real(x(i), wp)
         b = real(y(i), wp)
         select case (operation)
         case (1)
            z(i) = dble(a + b)
         case (2)
            z(i) = dble(a - b)
         case (3)
            z(i) = dble(a*b)
         case (4)
            z(i) = dble(a/b)
         case (5)
            z(i) = dble(exp(a))
         case (6)
            z(i) = dble(log(a))
         case (7)
            z(i) = dble(sqrt(a))
         case default
            z(i) = dble(a)
         end select
      end do
   end subroutine run_operate

   subroutine run_chisq(m, u, nf, pr)
      !f2py threadsafe
      use retrohazard_arithmetic1966
      use retrohazard_hastings, only: chisq
      integer, intent(in) :: m
      real(c_double), intent(in) :: u(m)
      integer, intent(in) :: nf(m)
      real(c_double), intent(out) :: pr(m)
      type(NUMBER) :: value
      integer :: i

      do i = 1, m
         value = real(u(i), wp)
         pr(i) = dble(chisq(value, nf(i)))
      end do
   end subroutine run_chisq

   subroutine run_aux(m, rt, ncap, that, t, gam, frt)
      !f2py threadsafe
      use retrohazard_arithmetic1966
      use retrohazard_bartholomew, only: aux
      integer, intent(in) :: m
      real(c_double), intent(in) :: rt(m)
      integer, intent(in) :: ncap
      real(c_double), intent(in) :: that, t, gam
      real(c_double), intent(out) :: frt(m)
      type(NUMBER) :: rate, mean, duration, confidence
      integer :: i

      mean = real(that, wp)
      duration = real(t, wp)
      confidence = real(gam, wp)
      do i = 1, m
         rate = real(rt(i), wp)
         frt(i) = dble(aux(rate, ncap, mean, duration, confidence))
      end do
   end subroutine run_aux

   subroutine run_grt(ncap, that, t, gam, frank, tolerance, xlim, rt, frt, length, converged)
      !f2py threadsafe
      use retrohazard_arithmetic1966
      use retrohazard_root_finder, only: grt
      use retrohazard_searches, only: search
      integer, intent(in) :: ncap
      real(c_double), intent(in) :: that, t, gam
      logical, intent(in) :: frank
      real(c_double), intent(in) :: tolerance
      real(c_double), intent(out) :: xlim
      real(c_double), intent(out) :: rt(103), frt(103)  !! f2py cannot read max_iterates
      integer, intent(out) :: length
      logical, intent(out) :: converged
      type(NUMBER) :: mean, duration, confidence, c
      type(search) :: path

      mean = real(that, wp)
      duration = real(t, wp)
      confidence = real(gam, wp)
      c = 1.0_wp/mean
      call grt(c, ncap, mean, duration, confidence, frank, path, real(tolerance, wp))
      xlim = dble(1.0_wp/c)
      length = path%length
      rt(:length) = dble(path%x(:length))
      frt(:length) = dble(path%f(:length))
      converged = path%converged
   end subroutine run_grt

   subroutine run_tcfdd(n, x, ncap, t, gam, frank, that, xlim, rt, frt, length, converged)
      !f2py threadsafe
      use retrohazard_arithmetic1966
      use retrohazard_madansky, only: tcfdd
      use retrohazard_searches, only: search
      integer, intent(in) :: n
      real(c_double), intent(in) :: x(n)
      integer, intent(in) :: ncap
      real(c_double), intent(in) :: t, gam
      logical, intent(in) :: frank
      real(c_double), intent(out) :: that, xlim
      real(c_double), intent(out) :: rt(103), frt(103)
      integer, intent(out) :: length
      logical, intent(out) :: converged
      type(NUMBER) :: failures(n), duration, confidence, mean, limit
      type(search) :: path

      failures = real(x, wp)
      duration = real(t, wp)
      confidence = real(gam, wp)
      call tcfdd(failures, ncap, duration, confidence, mean, limit, frank, path)
      that = dble(mean)
      xlim = dble(limit)
      length = path%length
      rt(:length) = dble(path%x(:length))
      frt(:length) = dble(path%f(:length))
      converged = path%converged
   end subroutine run_tcfdd
end module retrohazard_rand1966
