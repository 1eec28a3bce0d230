!> The System/360's floating-point word, and its instructions (Principles of Operation, A22-6821).
!>
!> A long word (REAL*8) is a sign, a 7-bit characteristic c and a fraction f of 14 hexadecimal
!> digits. Its size is f*16**(c - 78). A short word (REAL*4) is the top half of a long one. Every
!> result is cut, never rounded. As under FORTRAN's error monitor, an underflow gives zero and an
!> overflow the largest word.
module retrohazard_instructions
   use, intrinsic :: iso_fortran_env, only: int64, real64
   use retrohazard_interrupts, only: overflows, underflowed
   implicit none (type, external)
   private
   public :: operator(+), operator(-), operator(*), operator(/)
   public :: stored, as_double, characteristic, fraction_of, assembled, normalised
   public :: short, with_low_half, short_sum, unnormalised_sum, half

   type, public :: word
      integer(int64) :: bits
   end type word

   integer, parameter, public :: sign_bit = 63
   integer, parameter :: wide = selected_int_kind(38)  ! the product of two fractions has 112 bits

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
      characteristic = int(ibits(x%bits, 56, 7))
   end function characteristic

   pure integer(int64) function fraction_of(x)
      type(word), intent(in) :: x
      fraction_of = ibits(x%bits, 0, 56)
   end function fraction_of

   !> The word with the sign s, the characteristic c and the fraction f. Zero is always +0.
   pure type(word) function assembled(s, c, f) result(x)
      integer, intent(in) :: s, c
      integer(int64), intent(in) :: f

      x = word(0)
      if (f == 0 .or. c < 0) return
      x = word(huge(f))
      if (c <= 127) x = word(shiftl(int(c, int64), 56) + f)
      if (s < 0) x = -x
   end function assembled

   !> The word for s*n*16**(c - 78), keeping the leading 14 digits of n >= 0. An instruction ends
   !> here, so this is where it is interrupted.
   type(word) function normalised(s, c, n) result(x)
      integer, intent(in) :: s, c
      integer(int64), intent(in) :: n
      integer :: excess

      excess = 16 - leadz(n)/4 - 14
      x = assembled(s, c + excess, ishft(n, -4*excess))
      if (n /= 0 .and. c + excess > 127) overflows = overflows + 1
      if (n /= 0 .and. c + excess < 0) underflowed = .true.
   end function normalised

   !> A double as a long word. It is exact within the machine's range.
   pure type(word) function stored(x)
      real(real64), intent(in) :: x
      integer :: digits_before_point

      digits_before_point = shifta(exponent(x) + 3, 2)
      stored = assembled(merge(-1, 1, x < 0), digits_before_point + 64, &
                         int(scale(abs(x), 56 - 4*digits_before_point), int64))
   end function stored

   !> The value of a word, cut to the 53 bits of a double.
   elemental real(real64) function as_double(x)
      type(word), intent(in) :: x
      integer :: excess

      excess = max(64 - leadz(fraction_of(x)) - 53, 0)
      as_double = sign_of(x)*scale(real(shiftr(fraction_of(x), excess), real64), &
                                   4*(characteristic(x) - 78) + excess)
   end function as_double

   !> The top half of x: its first 6 digits.
   pure type(word) function short(x)
      type(word), intent(in) :: x
      short = word(iand(x%bits, maskl(32, int64)))
   end function short

   !> A register that held `before`, once a short instruction has put x in its top half.
   pure type(word) function with_low_half(x, before)
      type(word), intent(in) :: x, before
      with_low_half = word(merge_bits(x%bits, before%bits, maskl(32, int64)))
   end function with_low_half

   pure type(word) function negated(x)
      type(word), intent(in) :: x
      negated = word(ieor(x%bits, maskl(1, int64)))
   end function negated

   !> The signed fraction of x in 15 digits, lined up with the characteristic c. Of the digits
   !> that are shifted past the word's `digits`, one is kept: the guard digit.
   pure integer(int64) function aligned(x, c, digits)
      type(word), intent(in) :: x
      integer, intent(in) :: c, digits

      aligned = shiftr(shiftl(fraction_of(x), 4), 4*min(c - characteristic(x), 15))
      aligned = sign_of(x)*iand(aligned, not(maskr(4*(14 - digits), int64)))
   end function aligned

   type(word) function normalised_sum(x, y, digits)
      type(word), intent(in) :: x, y
      integer, intent(in) :: digits
      integer :: c
      integer(int64) :: total

      c = max(characteristic(x), characteristic(y))
      total = aligned(x, c, digits) + aligned(y, c, digits)
      normalised_sum = normalised(merge(-1, 1, total < 0), c - 1, abs(total))
   end function normalised_sum

   !> AW (14 digits) and AU (6): a sum that keeps its leading zeros.
   pure type(word) function unnormalised_sum(x, y, digits) result(z)
      type(word), intent(in) :: x, y
      integer, intent(in) :: digits
      integer :: c, carry
      integer(int64) :: total, f

      c = max(characteristic(x), characteristic(y))
      total = aligned(x, c, digits) + aligned(y, c, digits)
      carry = merge(1, 0, abs(total) >= 16_int64**15)
      f = iand(shiftr(abs(total), 4 + 4*carry), not(maskr(4*(14 - digits), int64)))
      z = assembled(merge(-1, 1, total < 0), c + carry, f)
   end function unnormalised_sum

   !> AE, on two short words.
   type(word) function short_sum(x, y)
      type(word), intent(in) :: x, y
      short_sum = short(normalised_sum(x, y, 6))
   end function short_sum

   !> AD
   type(word) function add(x, y)
      type(word), intent(in) :: x, y
      add = normalised_sum(x, y, 14)
   end function add

   !> SD
   type(word) function subtract(x, y)
      type(word), intent(in) :: x, y
      subtract = x + (-y)
   end function subtract

   !> MD. On two short words it is ME, which keeps all 12 digits of their product.
   type(word) function multiply(x, y)
      type(word), intent(in) :: x, y
      integer(int64) :: leading  ! 14 or 15 of the product's digits

      leading = int(shiftr(int(fraction_of(x), wide)*fraction_of(y), 52), int64)
      multiply = normalised(sign_of(x)*sign_of(y), characteristic(x) + characteristic(y) - 65, &
                            leading)
   end function multiply

   !> DD. A division by zero is suppressed, which leaves x.
   type(word) function divide(x, y)
      type(word), intent(in) :: x, y
      integer(int64) :: quotient

      divide = x
      if (fraction_of(y) == 0) return
      quotient = int(shiftl(int(fraction_of(x), wide), 56)/fraction_of(y), int64)
      divide = normalised(sign_of(x)*sign_of(y), characteristic(x) - characteristic(y) + 64, &
                          quotient)
   end function divide

   !> HDR: a shift by one bit, into the guard digit.
   type(word) function half(x)
      type(word), intent(in) :: x
      half = normalised(sign_of(x), characteristic(x) - 1, shiftl(fraction_of(x), 3))
   end function half
end module retrohazard_instructions
