!> IEEE arithmetic: the hardware's own operations, in the working kind.
module machine
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use working_kind, only: wp
   implicit none (type, external)
   private
   public :: wp, stored, sum_of, product_of, quotient_of, exp_of

contains

   elemental real(wp) function stored(x)
      real(dp), intent(in) :: x
      stored = real(x, wp)
   end function stored

   elemental real(wp) function sum_of(x, y)
      real(wp), intent(in) :: x
      real(wp), intent(in) :: y
      sum_of = x + y
   end function sum_of

   elemental real(wp) function product_of(x, y)
      real(wp), intent(in) :: x
      real(wp), intent(in) :: y
      product_of = x*y
   end function product_of

   elemental real(wp) function quotient_of(x, y)
      real(wp), intent(in) :: x
      real(wp), intent(in) :: y
      quotient_of = x/y
   end function quotient_of

   elemental real(wp) function exp_of(x)
      real(wp), intent(in) :: x
      exp_of = stored(exp(real(x, dp)))
   end function exp_of
end module machine
