!> RANDU, reconstructed. The thesis calls IBM's library generator but does not list it.
module scientific_subroutines
   use, intrinsic :: iso_fortran_env, only: int64
   use system360, only: dp, chopped_to_real4, wrapped
   implicit none (type, external)
   private
   public :: randu

contains

   pure subroutine randu(ix, iy, yfl)
      integer, intent(in) :: ix
      integer, intent(out) :: iy
      real(dp), intent(out) :: yfl

      ! A product that wraps to a negative number has 2**31 added to it.
      iy = int(modulo(wrapped(65539_int64*ix), 2_int64**31))
      ! YFL is a REAL*4, stored once as IY and once more when scaled.
      yfl = chopped_to_real4(chopped_to_real4(real(iy, dp))*2.0_dp**(-31))
   end subroutine randu
end module scientific_subroutines
