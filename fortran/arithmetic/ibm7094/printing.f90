!> F and E output of the IBM 7094, as the routine FCNV of IBJOB version 5 wrote it.
!>
!> Both turn a 35-bit binary fraction into digits, by multiplying it by ten. A field is filled
!> from the right, and whatever does not fit is lost from its left.
module retrohazard_printing
   use, intrinsic :: iso_fortran_env, only: int64, real64
   use retrohazard_instructions, only: word, stored, as_double, sign_of, characteristic, &
                                       fraction_of, operator(-), operator(*), operator(/)
   implicit none (type, external)
   private
   public :: f_field, e_field

   integer, parameter :: wide = selected_int_kind(38)  ! holds the whole part of any word
   integer(int64), parameter :: one = 2_int64**35      ! as a 35-bit fraction

contains

   !> Write x in F format, with 1 to 8 decimals. Zero is "0." and blanks.
   pure subroutine f_field(x, decimals, field)
      type(word), intent(in) :: x
      integer, intent(in) :: decimals
      character(len=*), intent(out) :: field
      integer(wide) :: units  ! the size of x in units of 2**-27, if it has a fraction
      integer(wide) :: whole
      integer(int64) :: part
      integer :: c, column

      c = characteristic(x)
      if (c >= 155) then
         whole = shiftl(int(fraction_of(x), wide), c - 155)
         part = 0
      else
         units = ishft(int(fraction_of(x), wide), max(c - 128, -27))
         whole = units/2**27
         part = shiftl(int(mod(units, 2_wide**27), int64), 8) + half_a_digit(decimals)
      end if
      field = ""
      column = len(field) - decimals
      if (fraction_of(x) /= 0) call put_decimals(mod(part, one), field(max(column, 0) + 1:))
      call put_whole(sign_of(x), whole + part/one, field(:column))
   end subroutine f_field

   !> Write x in E20.8 format, as in 0.51166666E 02. This is not the machine's text for sizes
   !> below 1e-38 or above 1e38.
   pure subroutine e_field(x, field)
      type(word), intent(in) :: x
      character(len=20), intent(out) :: field
      type(word) :: magnitude
      integer(int64) :: part
      integer :: k

      field = ""
      call put_whole(sign_of(x), 0_wide, field(:8))
      if (fraction_of(x) == 0) return
      magnitude = x
      if (sign_of(x) < 0) magnitude = -x
      do k = -38, 38
         if (as_double(magnitude) >= as_double(power_of_ten(k))) cycle
         part = scaled(magnitude, k) + half_a_digit(8)
         if (part < one) exit
      end do
      if (k > 38) part = int(as_double(magnitude)/1.0e39_real64*one, int64)
      call put_decimals(part, field(9:16))
      field(17:17) = "E"
      field(18:18) = merge("-", " ", k < 0)
      field(19:19) = digit(abs(k)/10)
      field(20:20) = digit(mod(abs(k), 10))
   end subroutine e_field

   pure type(word) function power_of_ten(k)
      integer, intent(in) :: k
      power_of_ten = stored(10.0_real64**k)
   end function power_of_ten

   !> x/10**k as a 35-bit fraction, or `one` if it is 1 or more.
   !>
   !> The last 8 bits come from the low word that the scaling left in the MQ register. After a
   !> division that is the remainder, so they are noise, and the last digit can be one off.
   pure integer(int64) function scaled(x, k)
      type(word), intent(in) :: x
      integer, intent(in) :: k
      type(word) :: p, y
      integer(int64) :: low, lost, total
      integer :: low_c, c, carry, shift

      p = power_of_ten(abs(k))
      if (k > 0) then
         y = x/p
         carry = merge(1, 0, fraction_of(x) >= fraction_of(p))
         low = mod(shiftl(fraction_of(x), 27 - carry), fraction_of(p))
         low_c = characteristic(x) + carry - 27
      else
         y = x*p
         total = fraction_of(x)*fraction_of(p)
         low = ibits(shiftl(total, leadz(total) - 10), 0, 27)
         low_c = characteristic(y) - 27
      end if
      shift = 128 - characteristic(y)
      scaled = one
      if (shift < 0) return
      scaled = shiftl(shiftr(fraction_of(y), shift), 8)
      if (k == 0) return

      ! The bits of y that were shifted out form a word with the characteristic 101.
      lost = shiftl(ibits(fraction_of(y), 0, shift), 27 - shift)
      c = max(101, low_c)
      total = shiftr(lost, min(c - 101, 27)) + shiftr(low, min(c - low_c, 27))
      if (btest(total, 27)) total = total/2
      scaled = scaled + shiftr(total, 19)
   end function scaled

   !> What is added to a fraction to round it to so many decimals.
   pure integer(int64) function half_a_digit(decimals)
      integer, intent(in) :: decimals
      half_a_digit = int(one/2/10.0_real64**decimals + 0.5_real64, int64)
   end function half_a_digit

   pure subroutine put_decimals(part, field)
      integer(int64), intent(in) :: part
      character(len=*), intent(out) :: field
      integer(int64) :: rest
      integer :: column

      rest = part
      do column = 1, len(field)
         field(column:column) = digit(int(10*rest/one))
         rest = mod(10*rest, one)
      end do
   end subroutine put_decimals

   !> The sign, the whole part and the point, at the right of a blank field.
   pure subroutine put_whole(s, whole, field)
      integer, intent(in) :: s
      integer(wide), intent(in) :: whole
      character(len=*), intent(inout) :: field
      integer(wide) :: rest
      integer :: column

      if (len(field) > 0) field(len(field):) = "."
      rest = whole
      do column = len(field) - 1, 1, -1
         field(column:column) = digit(int(mod(rest, 10_wide)))
         rest = rest/10
         if (rest == 0) exit
      end do
      if (s < 0 .and. column > 1) field(column - 1:column - 1) = "-"
   end subroutine put_whole

   pure character function digit(i)
      integer, intent(in) :: i
      digit = achar(iachar("0") + i)
   end function digit
end module retrohazard_printing
