!> DEXP, DLOG and DSQRT of the System/360, as in the FORTRAN IV library of Release 21 (GC28-6818).
!>
!> That release is four years later than the thesis, and IBM changed these routines at some time
!> after 1966. The caller keeps each argument within its routine's range.
module retrohazard_library
   use, intrinsic :: iso_fortran_env, only: int64, real64
   use retrohazard_instructions, only: word, sign_bit, stored, as_double, characteristic, &
                                       fraction_of, assembled, normalised, short, with_low_half, &
                                       short_sum, unnormalised_sum, half, &
                                       operator(+), operator(-), operator(*), operator(/)
   use retrohazard_interrupts, only: underflowed
   implicit none (type, external)
   private
   public :: exp, log, sqrt

   !> 2**(-j/16). Entries 1, 2, 12, 13 and 15 are one unit above the rounded value, as IBM had them.
   type(word), parameter :: sixteenths(0:15) = [ &
      word(int(z"4110000000000000", int64)), word(int(z"40F5257D152486CD", int64)), &
      word(int(z"40EAC0C6E7DD243A", int64)), word(int(z"40E0CCDEEC2A94E1", int64)), &
      word(int(z"40D744FCCAD69D6B", int64)), word(int(z"40CE248C151F8481", int64)), &
      word(int(z"40C5672A115506DB", int64)), word(int(z"40BD08A39F580C37", int64)), &
      word(int(z"40B504F333F9DE65", int64)), word(int(z"40AD583EEA42A14B", int64)), &
      word(int(z"40A5FED6A9B15139", int64)), word(int(z"409EF5326091A112", int64)), &
      word(int(z"409837F0518DB8AA", int64)), word(int(z"4091C3D373AB11C4", int64)), &
      word(int(z"408B95C1E3EA8BD7", int64)), word(int(z"4085AAC367CC487C", int64))]

   interface exp
      module procedure long_exp
   end interface exp

   interface log
      module procedure long_log
   end interface log

   interface sqrt
      module procedure long_sqrt
   end interface sqrt

contains

   !> With x = r - k*log(2)/16 and r just below 0, exp(x) is 2**(-k/16) times a polynomial in r.
   type(word) function long_exp(x) result(y)
      type(word), intent(in) :: x
      type(word), parameter :: log_2 = word(int(z"40B1721800000000", int64))
      type(word), parameter :: log_2_rest = word(int(z"B982E308654361C4", int64))
      type(word), parameter :: step = word(int(z"3FB17217F7D1CF7A", int64))  ! log(2)/16
      type(word), parameter :: too_small = word(int(z"C2B437DF00000000", int64))  ! -180.218
      type(word), parameter :: leading = word(int(z"3E59189300000000", int64))  ! about 1/6!
      type(word), parameter :: coefficients(5) = [ &  ! about 1/5! to 1/1!
         word(int(z"3F2220559A15E158", int64)), word(int(z"3FAAAA9D6AC1D734", int64)), &
         word(int(z"402AAAAAA794AA99", int64)), word(int(z"407FFFFFFFFAB64A", int64)), &
         word(int(z"40FFFFFFFFFFFCFC", int64))]
      type(word) :: n, r, t
      integer :: k, i

      if (as_double(x) <= as_double(too_small)) then
         y = word(0)
         underflowed = .true.
         return
      end if
      k = -int(16*as_double(short(short(x)/log_2)))
      n = stored(-k/16.0_real64)
      r = x - n*log_2 - n*log_2_rest
      if (as_double(r + step) <= 0) then
         r = r + step
         k = k + 1
      end if
      do while (as_double(r) > 0)
         r = r - step
         k = k - 1
      end do

      t = sixteenths(modulo(k, 16))
      if (abs(as_double(r)) < 16.0_real64**(-15)) then
         y = r + t
      else
         y = short(r)*leading
         do i = 1, size(coefficients)
            y = (y + coefficients(i))*r
         end do
         y = y*t + t
      end if

      do i = 1, modulo(shifta(k, 4), 4)
         y = half(y)
      end do
      y = normalised(1, characteristic(y) - shifta(k, 6), fraction_of(y))
   end function long_exp

   !> With x = m*2**e, and a the nearer of 1/2 and 1 to m, log(m/a) is a continued fraction in
   !> z = 2(m - a)/(m + a).
   type(word) function long_log(x) result(y)
      type(word), intent(in) :: x
      type(word), parameter :: log_2 = word(int(z"40B17217F7D1CF7B", int64))
      type(word), parameter :: root_half = word(int(z"40B504F300000000", int64))
      type(word), parameter :: k(6) = [ &
         word(int(z"C158FA4E0E40C0A5", int64)), word(int(z"C12A017578F548D1", int64)), &
         word(int(z"C16F2A64DDFCC1FD", int64)), word(int(z"C38E5A1C55CEB1C4", int64)), &
         word(int(z"422FC604E13C20FE", int64)), word(int(z"3DDABB6C9F18C6DD", int64))]
      type(word) :: m, a, z, w, t
      integer :: shift, e

      shift = leadz(fraction_of(x)) - 8
      m = assembled(1, 64, shiftl(fraction_of(x), shift))
      e = 4*(characteristic(x) - 64) - shift
      a = stored(1.0_real64)
      if (as_double(short(m)) <= as_double(root_half)) then
         a = half(a)
         e = e - 1
      end if
      z = (m - a)/(half(m) + half(a))
      w = z*z
      t = k(2)/(k(1) + w) + k(3) + w
      t = k(4)/t + k(5) + w
      t = t*k(6)*w*z + z
      y = stored(real(e, real64))*log_2 + t
   end function long_log

   !> A linear guess, two short steps of Newton's method, a long one, and a last one that rounds.
   type(word) function long_sqrt(x) result(y)
      type(word), intent(in) :: x
      type(word), parameter :: slope = word(int(z"48385F0700000000", int64))
      type(word) :: b, guess, d, top
      integer :: e, i

      y = word(0)
      if (fraction_of(x) == 0) return
      e = (characteristic(x) + 49)/2
      b = assembled(1, e, int(z"423A2A00000000", int64))
      guess = short_sum(short(assembled(1, e, fraction_of(x))), b)*slope
      y = short(guess)
      if (mod(characteristic(x) + 49, 2) == 1) then
         y = short_sum(y, y)
         y = short_sum(y, y)
      end if
      do i = 1, 2
         y = short(half(unnormalised_sum(short(short(x)/y), y, 6)))
      end do
      y = with_low_half(y, guess)
      y = half(unnormalised_sum(x/y, y, 14))

      ! The last digit of b lies under the last of y, so taking b away and back cuts d/2 there.
      d = x/y - y
      top = unnormalised_sum(short(half(short(d))), -b, 6)
      top = unnormalised_sum(top, b, 6)
      y = with_low_half(top, d) + y
   end function long_sqrt
end module retrohazard_library
