!> The real kind of IEEE double precision.
module working_kind
   use, intrinsic :: iso_fortran_env, only: real64
   implicit none (type, external)
   private

   integer, parameter, public :: wp = real64
end module working_kind
