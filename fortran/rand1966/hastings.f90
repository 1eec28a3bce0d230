!> CHISQ: Hastings' two approximations to the chi-square distribution function.
module hastings
   use numbers, only: number, num, dp, sqrt, log, operator(+), operator(-), operator(*), &
                      operator(/), operator(**), operator(<), operator(<=)
   implicit none (type, external)
   private
   public :: chisq, coefficients_for

   !> All that depends only on the degrees of freedom, so that a loop can work it out once.
   type, public :: coefficients
      private
      type(number) :: ynf
      type(number) :: root_of_ynf
      type(number) :: root_of_half
      type(number) :: below(0:4)  !! A and A1 to A4, for u < nf
      type(number) :: above(0:4)  !! and for u >= nf
   end type coefficients

contains

   pure type(coefficients) function coefficients_for(nf) result(c)
      integer, intent(in) :: nf
      type(number) :: w1
      type(number) :: w2
      type(number) :: w3

      c%ynf = num(nf)
      c%root_of_ynf = sqrt(c%ynf)
      c%root_of_half = sqrt(c%ynf/num(2))
      w2 = num(2)/c%ynf
      w1 = sqrt(w2)
      w3 = w1*w2
      associate (a => c%below)
         a(0) = num(0.5_dp) + num(0.1323_dp)*w1 + num(0.0036_dp)*w2 - num(0.0038_dp)*w3
         a(1) = num(0.1968_dp) - num(0.0452_dp)*w1 - num(0.0128_dp)*w2 + num(0.0067_dp)*w3
         a(2) = num(0.1152_dp) - num(0.0990_dp)*w1 + num(0.0539_dp)*w2 - num(0.0168_dp)*w3
         a(3) = num(0.0004_dp) + num(0.0442_dp)*w1 - num(0.0866_dp)*w2 + num(0.0398_dp)*w3
         a(4) = num(0.0195_dp) - num(0.0629_dp)*w1 + num(0.0708_dp)*w2 - num(0.0269_dp)*w3
      end associate
      associate (a => c%above)
         a(0) = num(0.5_dp) - num(0.1323_dp)*w1 - num(0.0036_dp)*w2 + num(0.0038_dp)*w3
         a(1) = num(0.2784_dp) + num(0.0783_dp)*w1 - num(0.0051_dp)*w2
         a(2) = num(0.2304_dp) - num(0.0247_dp)*w1 - num(0.0018_dp)*w2
         a(3) = num(0.0010_dp) + num(0.0592_dp)*w1 - num(0.0852_dp)*w2 + num(0.0398_dp)*w3
         a(4) = num(0.0781_dp) - num(0.0906_dp)*w1 + num(0.0923_dp)*w2 - num(0.0366_dp)*w3
      end associate
   end function coefficients_for

   !> P(chi-square <= u).
   pure type(number) function chisq(u, c) result(pr)
      type(number), intent(in) :: u
      type(coefficients), intent(in) :: c

      if (u <= num(0)) then
         ! At 0 the 7094 overflowed, and went on with 3e-39. IEEE arithmetic would give NaN.
         pr = num(0)
      else if (u < c%ynf) then
         pr = tail(c%below, c%root_of_half*log(c%ynf/u))
      else
         pr = num(1) - tail(c%above, sqrt(u) - c%root_of_ynf)
      end if
   end function chisq

   !> The form that both tails share.
   pure type(number) function tail(a, t)
      type(number), intent(in) :: a(0:4)
      type(number), intent(in) :: t
      tail = a(0)/(num(1) + a(1)*t + a(2)*t**2 + a(3)*t**3 + a(4)*t**4)**4
   end function tail
end module hastings
