!> A REAL*8 crosses to Python as its 64 bits, since a double cannot hold a System/360 word.
module retrohazard_bit_patterns
   use, intrinsic :: iso_c_binding, only: c_int64_t
   use retrohazard_arithmetic1970
   implicit none (type, external)
   private
   public :: from_bits, bits_of, load

   integer, parameter, public :: no_memory = -1  !! a status: there was no room for a sample

contains

   elemental function from_bits(bits) result(x)
      integer(c_int64_t), intent(in) :: bits
      type(NUMBER) :: x
      x = transfer(bits, x)
   end function from_bits

   !> For a sample of any size. An array expression might be copied to the stack, and overflow it.
   pure subroutine load(bits, x)
      integer(c_int64_t), intent(in) :: bits(:)
      type(NUMBER), intent(out) :: x(:)
      integer :: i

      do i = 1, size(bits)
         x(i) = from_bits(bits(i))
      end do
   end subroutine load

   elemental integer(c_int64_t) function bits_of(x)
      type(NUMBER), intent(in) :: x
      bits_of = transfer(x, 0_c_int64_t)
   end function bits_of
end module retrohazard_bit_patterns
