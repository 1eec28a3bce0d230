!> The real kind of IEEE single precision.
module working_kind
   use, intrinsic :: iso_fortran_env, only: real32
   implicit none (type, external)
   private

   integer, parameter, public :: wp = real32
end module working_kind
