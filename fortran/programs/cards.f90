!> Punched cards on standard input, for the four main programs. The library itself has no I/O.
!>
!> The first fault is reported on standard error, and sets `failed`. Later calls then do nothing,
!> so a program need look at `failed` only before it uses what it has read.
module retrohazard_cards
   use, intrinsic :: iso_fortran_env, only: input_unit, output_unit, error_unit, real64
   implicit none (type, external)
   private

   type, public :: deck
      logical :: failed = .false.
      logical :: ended = .false.  !! only blank cards were left
      integer :: line = 0
      character(len=200), private :: card = ""
      character(len=16), private :: name = ""  ! of the field read last
      integer, private :: first = 1, last = 0  ! its columns
   contains
      procedure :: next_card
      procedure :: next_case
      procedure :: integer_field
      procedure :: real_field
      procedure :: require
      procedure :: fail
   end type deck

contains

   !> Take the next card, which must be there.
   subroutine next_card(self, wanted)
      class(deck), intent(inout) :: self
      character(len=*), intent(in) :: wanted  !! the name of its first field

      call advance(self)
      if (self%ended) call self%fail("the deck ends before "//wanted)
   end subroutine next_card

   !> Take the next card of a 1970 deck, or set `ended`.
   subroutine next_case(self)
      class(deck), intent(inout) :: self
      integer :: start

      start = self%line + 1
      do
         call advance(self)
         if (self%ended .or. self%failed .or. self%card /= "") exit
      end do
      if (self%ended .and. start == 1) then
         call self%fail("the deck is empty")
      else if (self%ended) then
         flush (output_unit)
         write (error_unit, "(a)") "warning: the deck has no end card"
      else if (self%line > start) then
         self%line = start
         call self%fail("the card is blank")
      end if
   end subroutine next_case

   subroutine advance(self)
      class(deck), intent(inout) :: self
      character(len=*), parameter :: byte_order_mark = char(239)//char(187)//char(191)
      integer :: status

      if (self%failed) return
      self%line = self%line + 1
      self%last = 0
      self%card = ""
      read (input_unit, "(a)", iostat=status) self%card
      self%ended = status /= 0
      if (self%line == 1 .and. self%card(:3) == byte_order_mark) self%card = self%card(4:)
      if (index(self%card, achar(9)) > 0) call self%fail("a card cannot hold a tab")
      if (len_trim(self%card) > 80) call self%fail("a card has 80 columns")
   end subroutine advance

   !> The next five columns, by the format I5.
   integer function integer_field(self, name) result(value)
      class(deck), intent(inout) :: self
      character(len=*), intent(in) :: name
      character(len=5) :: text
      integer :: status

      text = next_field(self, name, 5)
      value = 0
      status = 1
      if (verify(text, " +-0123456789") == 0) read (text, "(i5)", iostat=status) value
      call self%require(status == 0, "is not an integer")
   end function integer_field

   !> The next columns, by an F format. With no point, the last `decimals` digits follow one.
   real(real64) function real_field(self, name, width, decimals) result(value)
      class(deck), intent(inout) :: self
      character(len=*), intent(in) :: name
      integer, intent(in) :: width, decimals
      character(len=width) :: text
      character(len=16) :: form
      integer :: status, start

      text = next_field(self, name, width)
      write (form, "(a, i0, a, i0, a)") "(f", width, ".", decimals, ")"
      value = 0
      status = 1
      start = max(verify(text, " +-"), 1)
      if (verify(text, " +-0123456789.EeDd") == 0 .and. scan(text(start:start), "+-EeDd") == 0) then
         read (text, form, iostat=status) value
      end if
      call self%require(status == 0, "is not a number")
      call self%require(abs(value) <= 1.0e38_real64, "is past the machine's range")
   end function real_field

   !> A field's text, with the blanks after its first character made zeros, as FORTRAN IV read them.
   function next_field(self, name, width) result(text)
      class(deck), intent(inout) :: self
      character(len=*), intent(in) :: name
      integer, intent(in) :: width
      character(len=width) :: text
      integer :: i

      self%name = name
      self%first = self%last + 1
      self%last = self%last + width
      text = self%card(self%first:self%last)
      do i = 2, width
         if (text(i:i) == " " .and. text(i - 1:i - 1) /= " ") text(i:i) = "0"
      end do
   end function next_field

   !> Fail, naming the field that was read last, unless it is valid.
   subroutine require(self, valid, complaint)
      class(deck), intent(inout) :: self
      logical, intent(in) :: valid
      character(len=*), intent(in) :: complaint
      character(len=32) :: columns
      character(len=self%last - self%first + 1) :: text
      integer :: i

      if (valid) return
      write (columns, "(a, i0, a, i0)") "columns ", self%first, "-", self%last
      text = self%card(self%first:self%last)
      do i = 1, len(text)
         if (ichar(text(i:i)) < 32 .or. ichar(text(i:i)) > 126) text(i:i) = "?"
      end do
      call self%fail(trim(columns)//": "//trim(self%name)//" '"//text//"' "//complaint)
   end subroutine require

   subroutine fail(self, message)
      class(deck), intent(inout) :: self
      character(len=*), intent(in) :: message

      if (self%failed) return
      flush (output_unit)  ! the earlier results come first, if both streams go to one file
      write (error_unit, "(a, i0, 2a)") "error: line ", self%line, ": ", message
      self%failed = .true.
   end subroutine fail
end module retrohazard_cards
