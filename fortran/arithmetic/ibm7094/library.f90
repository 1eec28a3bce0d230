!> EXP, ALOG and SQRT of the IBM 7094, as IBJOB version 5 computed them (FXPF, FLOG and FSQR).
!>
!> The first two work in fixed point, on 35-bit integers. Some of their divisions start with bits
!> that an earlier instruction left in the MQ register. Those bits change results, so they are here.
module retrohazard_library
   use, intrinsic :: iso_fortran_env, only: int64, real64
   use retrohazard_instructions, only: word, largest, stored, as_double, sign_of, characteristic, &
                                       fraction_of, rounded, rounded_sum, &
                                       operator(+), operator(-), operator(*), operator(/)
   implicit none (type, external)
   private
   public :: exp, log, sqrt

   integer, parameter :: wide = selected_int_kind(22)  ! the product of two words has 70 bits
   integer(wide), parameter :: one = 2_wide**35        ! in fixed point
   ! flang 19 refuses these constants inside the pure functions that use them.
   type(word), parameter :: half = word(int(o"200400000000", int64))
   type(word), parameter :: cubic = word(int(o"177525252525", int64))      ! .33333333
   type(word), parameter :: quadratic = word(int(o"600400003000", int64))  ! -.50001144

   interface exp
      module procedure fxpf
   end interface exp

   interface log
      module procedure flog
   end interface log

   interface sqrt
      module procedure fsqr
   end interface sqrt

contains

   !> With x*log2(e) = n + g, exp(x) is 2**n times
   !>
   !>    2**g = 1 + 2g/(D - g + C g**2 - B/(g**2 + A)).
   !>
   !> Past its range it gives 0 or the largest word.
   pure type(word) function fxpf(x) result(y)
      type(word), intent(in) :: x
      integer(wide), parameter :: log2_e = int(o"270524354513", wide)  ! 1.4426950409*2**34
      integer(wide), parameter :: a = int(o"127325604305", wide)       ! 87.417497195*2**27
      integer(wide), parameter :: b = int(o"046477071524", wide)       ! 617.97226954*2**23
      integer(wide), parameter :: c = int(o"010676467775", wide)       ! .034657359036*2**35
      integer(wide), parameter :: d = int(o"237214030721", wide)       ! 9.9545957823*2**31
      integer(wide), parameter :: left_in_mq = 135790592               ! the word 1.0, shifted by 7
      integer(wide) :: scaled, g, g2, denominator, q
      integer :: s, n

      if (as_double(x) <= -89.41598701477051_real64) then
         y = word(0)
      else if (as_double(x) > 88.02969169616699_real64) then
         y = largest
      else
         s = sign_of(x)
         scaled = shiftr(256*log2_e*fraction_of(x), min(162 - characteristic(x), 70))
         n = int(scaled/one)
         g = mod(scaled, one)/16
         g2 = g*g/one
         denominator = shiftr(g2*c, 31) - (b*one + mod(g*g, one))/(g2 + a) + d - s*g
         q = (shiftl(g, 28) + left_in_mq)/denominator
         y = rounded(1, int(2**27 + s*q, int64), s*n - 27)
      end if
   end function fxpf

   !> The logarithm of the size of x: a cubic near 1, and the most negative word at 0.
   pure type(word) function flog(x) result(y)
      type(word), intent(in) :: x
      type(word) :: magnitude, d

      magnitude = x
      if (sign_of(x) < 0) magnitude = -x
      d = magnitude - stored(1.0_real64)
      if (fraction_of(x) == 0) then
         y = -largest
      else if (abs(as_double(d)) <= 2.0_real64**(-7)) then
         y = ((d*cubic + quadratic)*d + stored(1.0_real64))*d
      else
         y = log_away_from_one(magnitude)
      end if
   end function flog

   !> With x = f*2**e and z = (f - sqrt(1/2))/(f + sqrt(1/2)), log(x) is log(2) times
   !>
   !>    e - 1/2 + z (D + C z**2 + B/(A - z**2)).
   pure type(word) function log_away_from_one(x) result(y)
      type(word), intent(in) :: x
      integer(wide), parameter :: root_half = int(o"132404746320", wide)  ! .70710678119*2**34
      integer(wide), parameter :: a = int(o"131343172721", wide)          ! 1.3975598161*2**33
      integer(wide), parameter :: b = int(o"031150254334", wide)          ! 1.5752364229*2**31
      integer(wide), parameter :: c = int(o"047602722370", wide)          ! .15529564745*2**35
      integer(wide), parameter :: d = int(o"160416433162", wide)          ! 1.7582566275*2**33
      integer(wide), parameter :: log_2 = int(o"261344137677", wide)      ! .69314718056*2**35
      integer(wide) :: w, f, s, z, z2, t, p, upper, lower, total

      w = (2*characteristic(x) - 257)*2_wide**18
      f = 128*fraction_of(x)
      s = sign(1_wide, f - root_half)
      z = (shiftl(abs(f - root_half), 34) + abs(w)/4)/(f + root_half)  ! abs(w)/4 was left in MQ
      z2 = z*z/one
      t = (b*one + mod(z*z, one))/(a - z2) + z2*c/one + d
      p = shiftr(t*z, 13)

      ! Multiply by log(2) in two halves.
      upper = (w + s*(p/one))*log_2
      lower = mod(upper, one) + s*(mod(p, one)*log_2/one)
      total = upper/one*2**26 + lower/2**9
      y = rounded(int(sign(1_wide, total)), int(abs(total), int64), -45)
   end function log_away_from_one

   !> The root of the size of x: three steps of Newton's method, from a guess made by halving the
   !> word as an integer.
   pure type(word) function fsqr(x) result(y)
      type(word), intent(in) :: x
      type(word) :: square

      y = word(0)
      if (fraction_of(x) == 0) return
      square = x
      if (sign_of(x) < 0) square = -x
      y = word((square%bits + mod(characteristic(x), 2)*2**26)/2 + int(o"100400000000", int64))
      y = (square/y + y)*half
      y = (square/y + y)*half
      y = rounded_sum(square/y, y)*half
   end function fsqr
end module retrohazard_library
