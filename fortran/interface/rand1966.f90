!> The 1966 routines as f2py sees them: plain arrays of C doubles, whatever the arithmetic.
module rand1966
   use, intrinsic :: iso_c_binding, only: c_double
   implicit none (type, external)
   private
   public :: run_operate, run_chisq, run_aux, run_tcfdd

contains

   !> One machine operation, for checks against recorded words.
   subroutine run_operate(m, symbol, x, y, z)
      use numbers, only: num, widened, operator(+), operator(-), operator(*), operator(/)
      integer, intent(in) :: m
      integer, intent(in) :: symbol  !! its ASCII code
      real(c_double), intent(in) :: x(m)
      real(c_double), intent(in) :: y(m)
      real(c_double), intent(out) :: z(m)

      select case (achar(symbol))
      case ("+")
         z = widened(num(x) + num(y))
      case ("-")
         z = widened(num(x) - num(y))
      case ("*")
         z = widened(num(x)*num(y))
      case ("/")
         z = widened(num(x)/num(y))
      case default
         z = widened(num(x))
      end select
   end subroutine run_operate

   subroutine run_chisq(m, u, nf, pr)
      !f2py threadsafe
      use hastings, only: chisq, coefficients, coefficients_for
      use numbers, only: num, widened
      integer, intent(in) :: m
      real(c_double), intent(in) :: u(m)
      integer, intent(in) :: nf(m)
      real(c_double), intent(out) :: pr(m)
      type(coefficients) :: cache(0:511)
      integer :: cached_nf(0:511)
      integer :: slot
      integer :: i

      cached_nf = 0
      do i = 1, m
         slot = modulo(nf(i), size(cache))
         if (cached_nf(slot) /= nf(i)) cache(slot) = coefficients_for(nf(i))
         cached_nf(slot) = nf(i)
         pr(i) = widened(chisq(num(u(i)), cache(slot)))
      end do
   end subroutine run_chisq

   subroutine run_aux(m, rt, ncap, that, t, gam, frt)
      !f2py threadsafe
      use bartholomew, only: life_test
      use numbers, only: num, widened
      integer, intent(in) :: m
      real(c_double), intent(in) :: rt(m)
      integer, intent(in) :: ncap
      real(c_double), intent(in) :: that
      real(c_double), intent(in) :: t
      real(c_double), intent(in) :: gam
      real(c_double), intent(out) :: frt(m)
      type(life_test) :: test
      integer :: i

      test = life_test(ncap, num(that), num(t), num(gam))
      do i = 1, m
         frt(i) = widened(test%residual(num(rt(i))))
      end do
   end subroutine run_aux

   subroutine run_tcfdd(n, x, ncap, t, gam, that, xlim, iterates, residuals, length, converged)
      !f2py threadsafe
      use madansky, only: tcfdd
      use muller, only: search
      use numbers, only: number, num, widened
      integer, intent(in) :: n
      real(c_double), intent(in) :: x(n)
      integer, intent(in) :: ncap
      real(c_double), intent(in) :: t
      real(c_double), intent(in) :: gam
      real(c_double), intent(out) :: that
      real(c_double), intent(out) :: xlim
      real(c_double), intent(out) :: iterates(103)  !! f2py cannot read max_iterates
      real(c_double), intent(out) :: residuals(103)
      integer, intent(out) :: length
      logical, intent(out) :: converged
      type(number) :: mean
      type(number) :: limit
      type(search) :: path

      call tcfdd(num(x), ncap, num(t), num(gam), mean, limit, path)
      that = widened(mean)
      xlim = widened(limit)
      iterates = widened(path%x)
      residuals = widened(path%f)
      length = path%length
      converged = path%converged
   end subroutine run_tcfdd
end module rand1966
