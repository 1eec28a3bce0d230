!> The System/360's integers, which had 32 bits and overflowed in silence.
module retrohazard_integers
   use, intrinsic :: iso_fortran_env, only: int64
   implicit none (type, external)
   private
   public :: wrapped

contains

   !> What a 32-bit two's-complement register keeps of i.
   elemental integer(int64) function wrapped(i)
      integer(int64), intent(in) :: i
      wrapped = modulo(i + 2_int64**31, 2_int64**32) - 2_int64**31
   end function wrapped
end module retrohazard_integers
