!> What the three 1970 main programs share. The scan lost their FORMAT statements, so the layout
!> of their output is ours.
module retrohazard_thesis_cases
   use, intrinsic :: iso_fortran_env, only: real64
   use retrohazard_cards, only: deck
   implicit none (type, external)
   private
   public :: read_bzero

   character(len=*), parameter, public :: notice = &
      "(output layout reconstructed: the scan lost the FORMAT statements)"
   character(len=*), parameter, public :: heading = "   AZERO   BZERO       AHAT       BHAT"
   character(len=*), parameter, public :: row_format = "(2f8.4, 2f11.6)"

contains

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
