!> Farmelo's method-of-moments program (1970). Each card has the true AZERO and BZERO (2F5.4) of
!> one simulated sample, and an AZERO of .50 or more ends the deck.
program moments_main
   use, intrinsic :: iso_fortran_env, only: output_unit, real64
   use retrohazard_cards, only: deck
   use retrohazard, only: simulate, moments, ok
   use retrohazard_thesis_cases, only: read_bzero, print_heading, row_format
   implicit none (type, external)
   type(deck) :: input
   real(real64) :: azero, bzero, t(100), ahat, bhat
   integer :: status

   do
      call input%next_case()
      if (input%ended) exit
      azero = input%real_field("AZERO", 5, 4)
      if (azero >= 0.5_real64) exit
      call read_bzero(input, azero, bzero)
      if (input%failed) exit
      call simulate(azero, bzero, 65539, t)
      if (.not. any(t > 0)) call input%fail("BZERO is so small that every lifetime is 0")
      if (input%failed) exit
      call moments(t, ahat, bhat, status)
      call print_heading(table=.true.)
      if (status /= ok) then
         write (output_unit, "(a)") "BHAT REACHED .25"
         exit
      end if
      write (output_unit, row_format) azero, bzero, ahat, bhat
   end do
   if (input%failed) stop 2, quiet=.true.
   call print_heading(table=.true.)
end program moments_main
