!> RANDU, reconstructed. The thesis calls IBM's library generator but does not list it.
module retrohazard_scientific_subroutines
   use, intrinsic :: iso_fortran_env, only: int64
   use retrohazard_arithmetic1970
   use retrohazard_integers, only: wrapped
   implicit none (type, external)
   private
   public :: randu

contains

   !> The next state of the generator, 65539*ix modulo 2**31, and a uniform number made of it.
   !>
   !> YFL was a REAL*4. It was cut to six hexadecimal digits when it took the value of IY, and
   !> again when it was scaled by 2**-31. The programs declare it REAL*8, and nothing ever wrote
   !> its other half, which we take to be zero.
   subroutine randu(ix, iy, yfl)
      integer, intent(in) :: ix
      integer, intent(out) :: iy
      type(NUMBER), intent(out) :: yfl

      ! A product that wraps to a negative number has 2**31 added to it.
      iy = int(modulo(wrapped(65539_int64*ix), 2_int64**31))
      ! Scaling by 2**-31 is doubling, and then moving the point by eight whole digits.
      yfl = six_digits(2*six_digits(int(iy, int64)))*16.0_wp**(-8)
   end subroutine randu

   !> The leading six hexadecimal digits of n, in their place.
   pure integer(int64) function six_digits(n)
      integer(int64), intent(in) :: n
      integer :: excess

      excess = 4*max(16 - leadz(n)/4 - 6, 0)
      six_digits = shiftl(shiftr(n, excess), excess)
   end function six_digits
end module retrohazard_scientific_subroutines
