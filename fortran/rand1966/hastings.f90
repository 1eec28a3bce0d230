!> CHISQ: Hastings' two approximations to the chi-square distribution function.
module hastings
   use numbers, only: number, num, dp, sqrt, log, operator(+), operator(-), operator(*), &
                      operator(/), operator(**), operator(<), operator(<=)
   implicit none (type, external)
   private
   public :: chisq

contains

   !> P(chi-square with nf degrees of freedom <= u), for u >= 0.
   elemental type(number) function chisq(u, nf) result(pr)
      type(number), intent(in) :: u
      integer, intent(in) :: nf
      type(number) :: ynf
      type(number) :: w1
      type(number) :: w2
      type(number) :: w3
      type(number) :: a(0:4)

      ynf = num(nf)
      w2 = num(2)/ynf
      w1 = sqrt(w2)
      w3 = w1*w2
      if (u <= num(0)) then
         ! The 7094 overflowed here and went on with 3e-39. IEEE arithmetic would give NaN.
         pr = num(0)
      else if (u < ynf) then
         a(0) = num(0.5_dp) + num(0.1323_dp)*w1 + num(0.0036_dp)*w2 - num(0.0038_dp)*w3
         a(1) = num(0.1968_dp) - num(0.0452_dp)*w1 - num(0.0128_dp)*w2 + num(0.0067_dp)*w3
         a(2) = num(0.1152_dp) - num(0.0990_dp)*w1 + num(0.0539_dp)*w2 - num(0.0168_dp)*w3
         a(3) = num(0.0004_dp) + num(0.0442_dp)*w1 - num(0.0866_dp)*w2 + num(0.0398_dp)*w3
         a(4) = num(0.0195_dp) - num(0.0629_dp)*w1 + num(0.0708_dp)*w2 - num(0.0269_dp)*w3
         pr = tail(a, sqrt(ynf/num(2))*log(ynf/u))
      else
         a(0) = num(0.5_dp) - num(0.1323_dp)*w1 - num(0.0036_dp)*w2 + num(0.0038_dp)*w3
         a(1) = num(0.2784_dp) + num(0.0783_dp)*w1 - num(0.0051_dp)*w2
         a(2) = num(0.2304_dp) - num(0.0247_dp)*w1 - num(0.0018_dp)*w2
         a(3) = num(0.0010_dp) + num(0.0592_dp)*w1 - num(0.0852_dp)*w2 + num(0.0398_dp)*w3
         a(4) = num(0.0781_dp) - num(0.0906_dp)*w1 + num(0.0923_dp)*w2 - num(0.0366_dp)*w3
         pr = num(1) - tail(a, sqrt(u) - sqrt(ynf))
      end if
   end function chisq

   !> The form that both tails share.
   pure type(number) function tail(a, t)
      type(number), intent(in) :: a(0:4)
      type(number), intent(in) :: t
      tail = a(0)/(num(1) + a(1)*t + a(2)*t**2 + a(3)*t**3 + a(4)*t**4)**4
   end function tail
end module hastings
