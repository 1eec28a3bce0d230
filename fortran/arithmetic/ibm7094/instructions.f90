!> The IBM 7094's floating-point word, and its four operations.
!>
!> A word is a sign, an 8-bit characteristic c and a 27-bit fraction f. Its size is f*2**(c - 155).
!> Constants are rounded and results are chopped. An underflow gives zero, and an overflow the
!> largest word.
module retrohazard_instructions
   use, intrinsic :: iso_fortran_env, only: int64, real64
   implicit none (type, external)
   private
   public :: operator(+), operator(-), operator(*), operator(/)
   public :: stored, as_double, sign_of, characteristic, fraction_of, chopped, rounded, rounded_sum

   type, public :: word
      integer(int64) :: bits
   end type word

   integer, parameter, public :: sign_bit = 35
   type(word), parameter, public :: largest = word(2_int64**sign_bit - 1)

   interface operator(+)
      module procedure add
   end interface operator(+)

   interface operator(-)
      module procedure subtract, negated
   end interface operator(-)

   interface operator(*)
      module procedure multiply
   end interface operator(*)

   interface operator(/)
      module procedure divide
   end interface operator(/)

contains

   pure integer function sign_of(x)
      type(word), intent(in) :: x
      sign_of = merge(-1, 1, btest(x%bits, sign_bit))
   end function sign_of

   pure integer function characteristic(x)
      type(word), intent(in) :: x
      characteristic = int(ibits(x%bits, 27, 8))
   end function characteristic

   pure integer(int64) function fraction_of(x)
      type(word), intent(in) :: x
      fraction_of = ibits(x%bits, 0, 27)
   end function fraction_of

   !> The word for s*n*2**power, keeping the leading 27 bits of n >= 0.
   pure type(word) function chopped(s, n, power) result(x)
      integer, intent(in) :: s
      integer(int64), intent(in) :: n
      integer, intent(in) :: power
      integer :: excess, c

      excess = 64 - leadz(n) - 27
      c = power + excess + 155
      if (n == 0 .or. c < 0) then
         x = word(0)
      else if (c > 255) then
         x = largest
      else
         x = word(shiftl(int(c, int64), 27) + ishft(n, -excess))
      end if
      if (s < 0) x = -x
   end function chopped

   !> The nearest word to s*n*2**power. A half goes away from zero.
   pure type(word) function rounded(s, n, power)
      integer, intent(in) :: s
      integer(int64), intent(in) :: n
      integer, intent(in) :: power
      rounded = chopped(s, n + ishft(1_int64, 64 - leadz(n) - 28), power)
   end function rounded

   !> The word that the compiler and the card reader made of a number.
   pure type(word) function stored(x)
      real(real64), intent(in) :: x
      stored = rounded(int(sign(1.0_real64, x)), int(fraction(abs(x))*2.0_real64**53, int64), &
                       exponent(x) - 53)
   end function stored

   !> The value of a word, which a double holds exactly.
   elemental real(real64) function as_double(x)
      type(word), intent(in) :: x
      as_double = sign_of(x)*scale(real(fraction_of(x), real64), characteristic(x) - 155)
   end function as_double

   pure type(word) function negated(x)
      type(word), intent(in) :: x
      negated = word(ieor(x%bits, shiftl(1_int64, sign_bit)))
   end function negated

   !> The signed fraction of x in the 54 bits of the accumulator and the MQ register, lined up
   !> with the characteristic c. What is shifted past them is lost.
   pure integer(int64) function aligned(x, c)
      type(word), intent(in) :: x
      integer, intent(in) :: c
      aligned = sign_of(x)*shiftr(shiftl(fraction_of(x), 27), min(c - characteristic(x), 54))
   end function aligned

   !> A zero sum has the sign of x.
   pure type(word) function add(x, y)
      type(word), intent(in) :: x, y
      integer :: c, s
      integer(int64) :: total

      c = max(characteristic(x), characteristic(y))
      total = aligned(x, c) + aligned(y, c)
      s = sign_of(x)
      if (total /= 0) s = merge(-1, 1, total < 0)
      add = chopped(s, abs(total), c - 155 - 27)
   end function add

   !> The sum of two positive words, rounded from its 54 bits.
   pure type(word) function rounded_sum(x, y)
      type(word), intent(in) :: x, y
      integer :: c

      c = max(characteristic(x), characteristic(y))
      rounded_sum = rounded(1, aligned(x, c) + aligned(y, c), c - 155 - 27)
   end function rounded_sum

   pure type(word) function subtract(x, y)
      type(word), intent(in) :: x, y
      subtract = x + (-y)
   end function subtract

   pure type(word) function multiply(x, y)
      type(word), intent(in) :: x, y
      multiply = chopped(sign_of(x)*sign_of(y), fraction_of(x)*fraction_of(y), &
                         characteristic(x) + characteristic(y) - 2*155)
   end function multiply

   !> Division by zero gives zero.
   pure type(word) function divide(x, y)
      type(word), intent(in) :: x, y
      integer(int64) :: quotient

      quotient = 0
      if (fraction_of(y) /= 0) quotient = shiftl(fraction_of(x), 27)/fraction_of(y)
      divide = chopped(sign_of(x)*sign_of(y), quotient, characteristic(x) - characteristic(y) - 27)
   end function divide
end module retrohazard_instructions
