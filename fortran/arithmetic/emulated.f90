!> An emulated machine. The restored routines are compiled with NUMBER as word.
!>
!> Its instructions and its library come from ibm7094/ or ibm360/. This module lets their
!> words stand in an expression as reals do: a constant beside a word is first stored as one.
module retrohazard_emulated
   use, intrinsic :: iso_fortran_env, only: int64, real64
   use retrohazard_instructions, only: word, sign_bit, stored, as_double, &
                                       operator(+), operator(-), operator(*), operator(/)
   use retrohazard_library, only: exp, log, sqrt
   implicit none (type, external)
   private
   public :: word, assignment(=), abs, dble, exp, int, log, min, sqrt
   public :: operator(+), operator(-), operator(*), operator(/), operator(**)
   public :: operator(<), operator(<=), operator(>), operator(>=)

   integer, parameter, public :: wp = real64  !! the kind of the routines' constants
   logical, parameter, public :: has_infinity = .false.

   interface assignment(=)
      module procedure assign_real, assign_integer
   end interface assignment(=)

   interface operator(+)
      module procedure word_plus_real, real_plus_word
   end interface operator(+)

   interface operator(-)
      module procedure word_minus_real, real_minus_word
   end interface operator(-)

   interface operator(*)
      module procedure word_times_real, real_times_word
   end interface operator(*)

   interface operator(/)
      module procedure word_over_real, real_over_word
   end interface operator(/)

   interface operator(**)
      module procedure power
   end interface operator(**)

   interface operator(<)
      module procedure word_below_word, word_below_real
   end interface operator(<)

   interface operator(<=)
      module procedure word_at_most_word, word_at_most_real
   end interface operator(<=)

   interface operator(>)
      module procedure word_above_word, word_above_real
   end interface operator(>)

   interface operator(>=)
      module procedure word_at_least_word, word_at_least_real
   end interface operator(>=)

   interface abs
      module procedure word_abs
   end interface abs

   interface dble
      module procedure as_double
   end interface dble

   interface int
      module procedure word_int
   end interface int

   interface min
      module procedure word_min
   end interface min

contains

   elemental subroutine assign_real(x, value)
      type(word), intent(out) :: x
      real(wp), intent(in) :: value
      x = stored(value)
   end subroutine assign_real

   elemental subroutine assign_integer(x, value)
      type(word), intent(out) :: x
      integer, intent(in) :: value
      x = stored(real(value, wp))
   end subroutine assign_integer

   type(word) function word_plus_real(x, y) result(z)
      type(word), intent(in) :: x
      real(wp), intent(in) :: y
      z = x + stored(y)
   end function word_plus_real

   type(word) function real_plus_word(x, y) result(z)
      real(wp), intent(in) :: x
      type(word), intent(in) :: y
      z = stored(x) + y
   end function real_plus_word

   type(word) function word_minus_real(x, y) result(z)
      type(word), intent(in) :: x
      real(wp), intent(in) :: y
      z = x - stored(y)
   end function word_minus_real

   type(word) function real_minus_word(x, y) result(z)
      real(wp), intent(in) :: x
      type(word), intent(in) :: y
      z = stored(x) - y
   end function real_minus_word

   type(word) function word_times_real(x, y) result(z)
      type(word), intent(in) :: x
      real(wp), intent(in) :: y
      z = x*stored(y)
   end function word_times_real

   type(word) function real_times_word(x, y) result(z)
      real(wp), intent(in) :: x
      type(word), intent(in) :: y
      z = stored(x)*y
   end function real_times_word

   type(word) function word_over_real(x, y) result(z)
      type(word), intent(in) :: x
      real(wp), intent(in) :: y
      z = x/stored(y)
   end function word_over_real

   type(word) function real_over_word(x, y) result(z)
      real(wp), intent(in) :: x
      type(word), intent(in) :: y
      z = stored(x)/y
   end function real_over_word

   !> x**k by repeated squaring, as the period compilers made it: x**3 is x*(x*x).
   type(word) function power(x, k) result(z)
      type(word), intent(in) :: x
      integer, intent(in) :: k
      type(word) :: square
      integer :: rest

      z = 1
      square = x
      rest = abs(k)
      do while (rest > 0)
         if (mod(rest, 2) == 1) z = z*square
         rest = rest/2
         if (rest > 0) square = square*square
      end do
      if (k < 0) z = 1.0_wp/z
   end function power

   !> An integer that puts normalised words in the order of their values.
   pure integer(int64) function ordinal(x)
      type(word), intent(in) :: x

      ordinal = ibclr(x%bits, sign_bit)
      if (btest(x%bits, sign_bit)) ordinal = -ordinal
   end function ordinal

   pure logical function word_below_word(x, y) result(holds)
      type(word), intent(in) :: x, y
      holds = ordinal(x) < ordinal(y)
   end function word_below_word

   pure logical function word_below_real(x, y) result(holds)
      type(word), intent(in) :: x
      real(wp), intent(in) :: y
      holds = x < stored(y)
   end function word_below_real

   pure logical function word_at_most_word(x, y) result(holds)
      type(word), intent(in) :: x, y
      holds = ordinal(x) <= ordinal(y)
   end function word_at_most_word

   pure logical function word_at_most_real(x, y) result(holds)
      type(word), intent(in) :: x
      real(wp), intent(in) :: y
      holds = x <= stored(y)
   end function word_at_most_real

   pure logical function word_above_word(x, y) result(holds)
      type(word), intent(in) :: x, y
      holds = ordinal(x) > ordinal(y)
   end function word_above_word

   pure logical function word_above_real(x, y) result(holds)
      type(word), intent(in) :: x
      real(wp), intent(in) :: y
      holds = x > stored(y)
   end function word_above_real

   pure logical function word_at_least_word(x, y) result(holds)
      type(word), intent(in) :: x, y
      holds = ordinal(x) >= ordinal(y)
   end function word_at_least_word

   pure logical function word_at_least_real(x, y) result(holds)
      type(word), intent(in) :: x
      real(wp), intent(in) :: y
      holds = x >= stored(y)
   end function word_at_least_real

   pure type(word) function word_abs(x)
      type(word), intent(in) :: x
      word_abs = word(ibclr(x%bits, sign_bit))
   end function word_abs

   pure integer function word_int(x)
      type(word), intent(in) :: x
      word_int = int(as_double(x))
   end function word_int

   pure type(word) function word_min(x, y)
      type(word), intent(in) :: x
      real(wp), intent(in) :: y

      word_min = x
      if (x > y) word_min = y
   end function word_min
end module retrohazard_emulated
