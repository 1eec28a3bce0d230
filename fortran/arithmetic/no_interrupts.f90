!> What stands in for ibm360/interrupts.f90 in IEEE arithmetic, where a job is never interrupted.
module interrupts
   implicit none (type, external)
   private
   public :: start_job, job_ended

   integer, parameter, public :: overflows = 0
   logical, parameter, public :: underflowed = .false.

contains

   subroutine start_job()
   end subroutine start_job

   logical function job_ended()
      job_ended = .false.
   end function job_ended
end module interrupts
