!> A number of whichever machine this file is built against.
!>
!> The 1966 routines are written once, on this type, and built three times. SQRT, EXP and
!> ALOG are computed in double and rounded, so that they do not depend on the C library.
module numbers
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use machine, only: wp, stored, sum_of, product_of, quotient_of, exp_of
   implicit none (type, external)
   private
   public :: dp, num, widened, abs, sqrt, exp, log
   public :: operator(+), operator(-), operator(*), operator(/), operator(**)
   public :: operator(<), operator(<=)

   type, public :: number
      private
      real(wp) :: word
   end type number

   interface num
      module procedure from_real, from_integer
   end interface num

   interface operator(+)
      module procedure plus
   end interface operator(+)

   interface operator(-)
      module procedure minus, negated
   end interface operator(-)

   interface operator(*)
      module procedure times
   end interface operator(*)

   interface operator(/)
      module procedure over
   end interface operator(/)

   interface operator(**)
      module procedure power
   end interface operator(**)

   interface operator(<)
      module procedure below
   end interface operator(<)

   interface operator(<=)
      module procedure at_most
   end interface operator(<=)

   interface abs
      module procedure number_abs
   end interface abs

   interface sqrt
      module procedure number_sqrt
   end interface sqrt

   interface exp
      module procedure number_exp
   end interface exp

   interface log
      module procedure number_log
   end interface log

contains

   elemental type(number) function from_real(x)
      real(dp), intent(in) :: x
      from_real = number(stored(x))
   end function from_real

   elemental type(number) function from_integer(x)
      integer, intent(in) :: x
      from_integer = num(real(x, dp))
   end function from_integer

   elemental real(dp) function widened(x)
      type(number), intent(in) :: x
      widened = real(x%word, dp)
   end function widened

   elemental type(number) function plus(x, y)
      type(number), intent(in) :: x
      type(number), intent(in) :: y
      plus = number(sum_of(x%word, y%word))
   end function plus

   elemental type(number) function minus(x, y)
      type(number), intent(in) :: x
      type(number), intent(in) :: y
      minus = number(sum_of(x%word, -y%word))
   end function minus

   elemental type(number) function negated(x)
      type(number), intent(in) :: x
      negated = number(-x%word)
   end function negated

   elemental type(number) function times(x, y)
      type(number), intent(in) :: x
      type(number), intent(in) :: y
      times = number(product_of(x%word, y%word))
   end function times

   elemental type(number) function over(x, y)
      type(number), intent(in) :: x
      type(number), intent(in) :: y
      over = number(quotient_of(x%word, y%word))
   end function over

   !> x**2, x**3 or x**4, multiplied out as the period compiler did.
   elemental type(number) function power(x, k)
      type(number), intent(in) :: x
      integer, intent(in) :: k

      power = x*x
      if (k == 3) power = power*x
      if (k == 4) power = power*power
   end function power

   elemental logical function below(x, y)
      type(number), intent(in) :: x
      type(number), intent(in) :: y
      below = x%word < y%word
   end function below

   elemental logical function at_most(x, y)
      type(number), intent(in) :: x
      type(number), intent(in) :: y
      at_most = x%word <= y%word
   end function at_most

   elemental type(number) function number_abs(x)
      type(number), intent(in) :: x
      number_abs = number(abs(x%word))
   end function number_abs

   elemental type(number) function number_sqrt(x)
      type(number), intent(in) :: x
      number_sqrt = num(sqrt(widened(x)))
   end function number_sqrt

   elemental type(number) function number_exp(x)
      type(number), intent(in) :: x
      number_exp = number(exp_of(x%word))
   end function number_exp

   elemental type(number) function number_log(x)
      type(number), intent(in) :: x
      number_log = num(log(widened(x)))
   end function number_log
end module numbers
