!> The 7094's output routines as f2py sees them.
module retrohazard_ibm7094
   use, intrinsic :: iso_c_binding, only: c_double
   implicit none (type, external)
   private
   public :: run_f_field, run_e_field

contains

   subroutine run_f_field(x, width, decimals, line)
      use retrohazard_instructions, only: stored
      use retrohazard_printing, only: f_field
      real(c_double), intent(in) :: x
      integer, intent(in) :: width, decimals
      character(len=132), intent(out) :: line

      line = ""
      call f_field(stored(x), decimals, line(:width))
   end subroutine run_f_field

   subroutine run_e_field(x, field)
      use retrohazard_instructions, only: stored
      use retrohazard_printing, only: e_field
      real(c_double), intent(in) :: x
      character(len=20), intent(out) :: field

      call e_field(stored(x), field)
   end subroutine run_e_field
end module retrohazard_ibm7094
