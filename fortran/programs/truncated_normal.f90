!> Farmelo's fitted truncated normal program (1970). Each card has the true AZERO and BZERO (2F5.4)
!> of one simulated sample, and an AZERO of .45 or more ends the deck.
program truncated_normal_main
   use, intrinsic :: iso_fortran_env, only: output_unit, real64
   use retrohazard_cards, only: deck
   use retrohazard, only: simulate, truncated_normal, outside_corr, outside_phe
   use retrohazard_thesis_cases, only: read_bzero, print_heading, row_format
   implicit none (type, external)
   type(deck) :: input
   real(real64) :: azero, bzero, t(500), ahat, bhat
   integer :: status

   do
      call input%next_case()
      if (input%ended) exit
      azero = input%real_field("AZERO", 5, 4)
      if (azero >= 0.45_real64) exit  ! the listing has .GT. .45, a constant cut to .44999999
      call read_bzero(input, azero, bzero)
      if (input%failed) exit
      call simulate(azero, bzero, 65539, t)
      call truncated_normal(t, 1.5_real64, ahat, bhat, status)
      if (status == outside_corr) call input%fail("JARG is outside the CORR table")
      if (status == outside_phe) call input%fail("IARG is outside the PHE table")
      if (input%failed) exit
      call print_heading(table=.true.)
      write (output_unit, row_format) azero, bzero, ahat, bhat
   end do
   if (input%failed) stop 2, quiet=.true.
   call print_heading(table=.true.)
end program truncated_normal_main
