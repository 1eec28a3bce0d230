!> What stands in for ibm360/interrupts.f90 in IEEE arithmetic, where a job is never interrupted.
module retrohazard_interrupts
   implicit none (type, external)
   private
   public :: start_job

   integer, parameter, public :: overflows = 0
   logical, parameter, public :: underflowed = .false.

contains

   subroutine start_job()
   end subroutine start_job
end module retrohazard_interrupts
