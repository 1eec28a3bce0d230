!> IBM 7094 arithmetic: a 27-bit fraction, literals rounded, results chopped.
!>
!> Every word fits a double exactly. Each operation is done on the integer fractions, so
!> that no IEEE rounding comes before the chop.
module machine
   use, intrinsic :: iso_fortran_env, only: int64, wp => real64
   implicit none (type, external)
   private
   public :: wp, stored, sum_of, product_of, quotient_of, exp_of

   integer, parameter :: bits = 27
   real(wp), parameter :: largest = (1.0_wp - 2.0_wp**(-bits))*2.0_wp**127
   real(wp), parameter :: smallest = 2.0_wp**(-129)

contains

   !> The nearest word, as the compiler and the card reader made it.
   elemental real(wp) function stored(x)
      real(wp), intent(in) :: x

      stored = in_range(x)
      stored = in_range(scale(anint(scale(fraction(stored), bits)), exponent(stored) - bits))
   end function stored

   !> The accumulator and MQ register hold 54 bits; what is shifted past them is lost.
   elemental real(wp) function sum_of(x, y)
      real(wp), intent(in) :: x
      real(wp), intent(in) :: y
      integer :: unit
      integer(int64) :: total

      unit = exponent(max(abs(x), abs(y))) - 2*bits
      total = int(scale(x, -unit), int64) + int(scale(y, -unit), int64)
      if (total == 0) then
         sum_of = sign(0.0_wp, x)
      else
         sum_of = sign(chopped(abs(total), unit), real(total, wp))
      end if
   end function sum_of

   elemental real(wp) function product_of(x, y)
      real(wp), intent(in) :: x
      real(wp), intent(in) :: y

      product_of = chopped(digits_of(x)*digits_of(y), exponent(x) + exponent(y) - 2*bits)
      product_of = sign(product_of, x*y)
   end function product_of

   !> Division by zero is taken as an overflow, and 0/0 as 0.
   elemental real(wp) function quotient_of(x, y)
      real(wp), intent(in) :: x
      real(wp), intent(in) :: y

      if (digits_of(y) == 0) then
         quotient_of = merge(0.0_wp, largest, digits_of(x) == 0)
      else
         quotient_of = chopped(shiftl(digits_of(x), bits)/digits_of(y), &
                               exponent(x) - exponent(y) - bits)
      end if
      quotient_of = sign(quotient_of, x*y)
   end function quotient_of

   !> A model of the period EXP, which is lost: it rounded up at every negative argument on
   !> record, and AUX has no others.
   elemental real(wp) function exp_of(x)
      real(wp), intent(in) :: x
      real(wp) :: exact

      exact = in_range(exp(x))
      exp_of = scale(real(ceiling(scale(fraction(exact), bits)), wp), exponent(exact) - bits)
   end function exp_of

   !> The fraction of a word, as an unsigned integer.
   elemental integer(int64) function digits_of(x)
      real(wp), intent(in) :: x
      digits_of = int(scale(fraction(abs(x)), bits), int64)
   end function digits_of

   !> magnitude*2**unit, cut to its leading 27 bits.
   elemental real(wp) function chopped(magnitude, unit)
      integer(int64), intent(in) :: magnitude
      integer, intent(in) :: unit
      integer :: excess

      excess = max(storage_size(magnitude) - leadz(magnitude) - bits, 0)
      chopped = in_range(scale(real(shiftr(magnitude, excess), wp), unit + excess))
   end function chopped

   !> The floating-point trap: underflow gives zero, overflow the largest word.
   elemental real(wp) function in_range(x)
      real(wp), intent(in) :: x
      in_range = sign(merge(0.0_wp, min(abs(x), largest), abs(x) < smallest), x)
   end function in_range
end module machine
