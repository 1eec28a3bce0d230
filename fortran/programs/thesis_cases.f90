!> What the three 1970 main programs share. The scan lost their FORMAT statements, so the layout
!> of their output is ours.
module retrohazard_thesis_cases
   use, intrinsic :: iso_fortran_env, only: output_unit, real64
   use retrohazard_cards, only: deck
   implicit none (type, external)
   private
   public :: read_bzero, print_heading

   character(len=*), parameter :: notice = &
      "(output layout reconstructed: the scan lost the FORMAT statements)"
   character(len=*), parameter :: column_names = "   AZERO   BZERO       AHAT       BHAT"
   character(len=*), parameter, public :: row_format = "(2f8.4, 2f11.6)"

contains

   !> Print the heading, unless that has been done. It waits for the first result or the deck's
   !> end, so that a deck whose first card is bad prints only the error.
   subroutine print_heading(table)
      logical, intent(in) :: table  !! the results are rows of AZERO, BZERO, AHAT and BHAT
      logical, save :: printed = .false.

      if (printed) return
      write (output_unit, "(a)") notice
      if (table) write (output_unit, "(a)") column_names
      printed = .true.
   end subroutine print_heading

   !> Check the AZERO that was just read, and read the BZERO that follows it.
   subroutine read_bzero(input, azero, bzero)
      type(deck), intent(inout) :: input
      real(real64), intent(in) :: azero
      real(real64), intent(out) :: bzero

      call input%require(azero >= 0, "must be 0 or more")
      bzero = input%real_field("BZERO", 5, 4)
      call input%require(bzero > 0, "must be positive")
   end subroutine read_bzero
end module retrohazard_thesis_cases
