!> The parts of System/360 arithmetic that change the 1970 results. REAL*8 is IEEE double.
module system360
   use, intrinsic :: iso_fortran_env, only: dp => real64, int64
   implicit none (type, external)
   private
   public :: dp, real4, chopped_to_real4, wrapped, out_of_range

contains

   !> A REAL*4 constant, rounded to six hexadecimal digits and widened: .001 is .00099999993.
   elemental real(dp) function real4(x)
      real(dp), intent(in) :: x
      real4 = anint(x/last_place(x))*last_place(x)
   end function real4

   !> A result stored in a REAL*4.
   elemental real(dp) function chopped_to_real4(x)
      real(dp), intent(in) :: x
      chopped_to_real4 = aint(x/last_place(x))*last_place(x)
   end function chopped_to_real4

   !> The value of the sixth hexadecimal digit of x.
   elemental real(dp) function last_place(x)
      real(dp), intent(in) :: x
      last_place = scale(1.0_dp, 4*ceiling(exponent(x)/4.0_dp) - 24)
   end function last_place

   !> What a 32-bit two's-complement register keeps of i.
   elemental integer(int64) function wrapped(i)
      integer(int64), intent(in) :: i
      wrapped = modulo(i + 2_int64**31, 2_int64**32) - 2_int64**31
   end function wrapped

   !> Whether x would have caused an exponent overflow or underflow.
   elemental logical function out_of_range(x)
      real(dp), intent(in) :: x
      out_of_range = .not. abs(x) < 16.0_dp**63 .or. (abs(x) > 0 .and. abs(x) < 16.0_dp**(-65))
   end function out_of_range
end module system360
