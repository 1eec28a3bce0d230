!> IEEE single precision. The restored routines are compiled with NUMBER as real(wp).
!>
!> EXP and LOG are computed in double and then rounded, so that their last bit does not depend
!> on the C library.
module retrohazard_single
   use, intrinsic :: iso_fortran_env, only: real32, real64
   implicit none (type, external)
   private
   public :: exp, log

   integer, parameter, public :: wp = real32  !! the kind of the routines' constants
   logical, parameter, public :: has_infinity = .true.

   interface exp
      module procedure rounded_exp
   end interface exp

   interface log
      module procedure rounded_log
   end interface log

contains

   elemental real(wp) function rounded_exp(x)
      real(wp), intent(in) :: x
      rounded_exp = real(exp(real(x, real64)), wp)
   end function rounded_exp

   elemental real(wp) function rounded_log(x)
      real(wp), intent(in) :: x
      rounded_log = real(log(real(x, real64)), wp)
   end function rounded_log
end module retrohazard_single
