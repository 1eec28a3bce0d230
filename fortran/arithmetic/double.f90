!> IEEE double precision. The restored routines are compiled with NUMBER as real(wp).
module retrohazard_double
   use, intrinsic :: iso_fortran_env, only: real64
   implicit none (type, external)
   private

   integer, parameter, public :: wp = real64  !! the kind of the routines' constants
   logical, parameter, public :: has_infinity = .true.
end module retrohazard_double
