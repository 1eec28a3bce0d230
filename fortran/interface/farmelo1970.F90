!> The 1970 routines as f2py sees them. Each REAL*8 is its 64 bits, and a batch holds one sample in
!> each column. `count` is the number of exponent overflows.
module retrohazard_farmelo1970
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int64_t
   implicit none (type, external)
   private
   public :: run_randu, run_lifetimes, get_tables, run_moments, run_truncated_normal
   public :: run_factors, run_coefficients, run_rtplsb, run_xjoint

contains

   subroutine run_randu(seed, m, yfl)
      !f2py threadsafe
      use retrohazard_arithmetic1970
      use retrohazard_scientific_subroutines, only: randu
      integer, intent(in) :: seed
      integer, intent(in) :: m
      real(c_double), intent(out) :: yfl(m)
      type(NUMBER) :: uniform
      integer :: ix, iy, i

      ix = seed
      do i = 1, m
         call randu(ix, iy, uniform)
         ix = iy
         yfl(i) = dble(uniform)
      end do
   end subroutine run_randu

   subroutine run_lifetimes(m, azero, bzero, yfl, t, count)
      !f2py threadsafe
      use retrohazard_bit_patterns, only: from_bits, bits_of
      use retrohazard_interrupts, only: start_job, overflows
      use retrohazard_simulation, only: lifetime
      integer, intent(in) :: m
      integer(c_int64_t), intent(in) :: azero, bzero, yfl(m)
      integer(c_int64_t), intent(out) :: t(m)
      integer, intent(out) :: count
      integer :: i

      call start_job()
      do i = 1, m
         t(i) = bits_of(lifetime(from_bits(azero), from_bits(bzero), from_bits(yfl(i))))
      end do
      count = overflows
   end subroutine run_lifetimes

   subroutine get_tables(normal, cohen)
      use retrohazard_constants, only: corr, phe
      real(c_double), intent(out) :: normal(30)
      real(c_double), intent(out) :: cohen(88)

      normal = phe
      cohen = corr
   end subroutine get_tables

   subroutine run_moments(n, m, t, ahat, bhat, status, count)
      !f2py threadsafe
      use retrohazard_arithmetic1970
      use retrohazard_bit_patterns, only: bits_of, load, no_memory
      use retrohazard_interrupts, only: start_job, overflows
      use retrohazard_method_of_moments, only: moments
      integer, intent(in) :: n, m
      integer(c_int64_t), intent(in) :: t(n, m)
      integer(c_int64_t), intent(out) :: ahat(m), bhat(m)
      integer, intent(out) :: status(m), count(m)
      type(NUMBER), allocatable :: sample(:)
      type(NUMBER) :: a, b
      integer :: j, failed

      status = no_memory
      allocate (sample(n), stat=failed)
      if (failed /= 0) return
      do j = 1, m
         call start_job()
         call load(t(:, j), sample)
         call moments(sample, a, b, status(j))
         ahat(j) = bits_of(a)
         bhat(j) = bits_of(b)
         count(j) = overflows
      end do
   end subroutine run_moments

   subroutine run_truncated_normal(n, m, t, t0, stdev_from_sbar, ahat, bhat, status, count)
      !f2py threadsafe
      use retrohazard_arithmetic1970
      use retrohazard_bit_patterns, only: from_bits, bits_of, load, no_memory
      use retrohazard_fitted_normal, only: truncated_normal
      use retrohazard_interrupts, only: start_job, overflows
      integer, intent(in) :: n, m
      integer(c_int64_t), intent(in) :: t(n, m), t0
      logical, intent(in) :: stdev_from_sbar
      integer(c_int64_t), intent(out) :: ahat(m), bhat(m)
      integer, intent(out) :: status(m), count(m)
      type(NUMBER), allocatable :: sample(:)
      type(NUMBER) :: a, b
      integer :: j, failed

      status = no_memory
      allocate (sample(n), stat=failed)
      if (failed /= 0) return
      do j = 1, m
         call start_job()
         call load(t(:, j), sample)
         call truncated_normal(sample, from_bits(t0), a, b, status(j), stdev_from_sbar)
         ahat(j) = bits_of(a)
         bhat(j) = bits_of(b)
         count(j) = overflows
      end do
   end subroutine run_truncated_normal

   subroutine run_factors(n, t, for_b, for_a, integer_overflow, underflow, count)
      use retrohazard_arithmetic1970
      use retrohazard_bit_patterns, only: from_bits, bits_of
      use retrohazard_interrupts, only: start_job, overflows, underflowed
      use retrohazard_maximum_likelihood, only: factors, correction_overflows
      integer, intent(in) :: n
      integer(c_int64_t), intent(in) :: t(n)
      integer(c_int64_t), intent(out) :: for_b(n), for_a(n)
      logical, intent(out) :: integer_overflow, underflow
      integer, intent(out) :: count
      type(NUMBER) :: sample(n), trb(n), tra(n)

      call start_job()
      sample = from_bits(t)
      call factors(sample, trb, tra)
      for_b = bits_of(trb)
      for_a = bits_of(tra)
      integer_overflow = correction_overflows(n)
      underflow = underflowed
      count = overflows
   end subroutine run_factors

   subroutine run_coefficients(n, i, b_factors, a_factors, for_b, for_a, underflow, count)
      !f2py threadsafe
      use retrohazard_arithmetic1970
      use retrohazard_bit_patterns, only: from_bits, bits_of
      use retrohazard_interrupts, only: start_job, overflows, underflowed
      use retrohazard_maximum_likelihood, only: coefficients
      integer, intent(in) :: n, i
      integer(c_int64_t), intent(in) :: b_factors(n), a_factors(n)
      integer(c_int64_t), intent(out) :: for_b, for_a
      logical, intent(out) :: underflow
      integer, intent(out) :: count
      type(NUMBER) :: trb(n), tra(n), a, aa

      call start_job()
      trb = from_bits(b_factors)
      tra = from_bits(a_factors)
      call coefficients(i, trb, tra, a, aa)
      for_b = bits_of(a)
      for_a = bits_of(aa)
      underflow = underflowed
      count = overflows
   end subroutine run_coefficients

   subroutine run_rtplsb(m, a, roots, converged)
      !f2py threadsafe
      use retrohazard_polynomial_roots, only: rtplsb
      integer, intent(in) :: m
      real(c_double), intent(in) :: a(m)
      complex(c_double_complex), intent(out) :: roots(m - 1)
      logical, intent(out) :: converged

      call rtplsb(a, roots, converged)
   end subroutine run_rtplsb

   subroutine run_xjoint(n, m, t, azero, u, joint, count)
      use retrohazard_arithmetic1970
      use retrohazard_bit_patterns, only: from_bits, bits_of
      use retrohazard_interrupts, only: start_job, overflows
      use retrohazard_maximum_likelihood, only: xjoint
      integer, intent(in) :: n, m
      integer(c_int64_t), intent(in) :: t(n), azero, u(m)
      integer(c_int64_t), intent(out) :: joint(m)
      integer, intent(out) :: count
      type(NUMBER) :: sample(n)
      integer :: i

      call start_job()
      sample = from_bits(t)
      do i = 1, m
         joint(i) = bits_of(xjoint(sample, from_bits(azero), from_bits(u(i))))
      end do
      count = overflows
   end subroutine run_xjoint
end module retrohazard_farmelo1970
