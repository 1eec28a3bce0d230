!> The System/360's record of a job's exponent overflows and underflows.
!>
!> This is the only saved state in the Fortran, so one thread at a time may use this arithmetic.
module retrohazard_interrupts
   implicit none (type, external)
   private
   public :: start_job

   integer, public :: overflows = 0
   logical, public :: underflowed = .false.

contains

   subroutine start_job()
      overflows = 0
      underflowed = .false.
   end subroutine start_job
end module retrohazard_interrupts
