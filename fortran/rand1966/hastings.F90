!> CHISQ, restored from the appendix of RAND RM-5109-NASA (1966).
module retrohazard_hastings
   use retrohazard_arithmetic1966
   implicit none (type, external)
   private
   public :: chisq

contains

   !> The chi-square distribution function, which stands for the integral in equation (19).
   !>
   !> It uses two approximations by Hastings (RAND P-1184 and P-1208, 1957), one on each side of
   !> the mean. Both have the form A/(1 + A1 T + A2 T**2 + A3 T**3 + A4 T**4)**4, where T measures
   !> the distance from the mean. The paper gives their largest error as .0003.
   function chisq(u, nf) result(pr)
      type(NUMBER), intent(in) :: u  !! the value, 0 or more
      integer, intent(in) :: nf      !! the degrees of freedom, which are also the mean
      type(NUMBER) :: pr             !! the probability of a value at or below u
      type(NUMBER) :: ynf, w1, w2, w3, t, a, a1, a2, a3, a4

      ynf = nf
      w2 = 2.0_wp/ynf
      w1 = sqrt(w2)
      w3 = w1*w2
      if (has_infinity .and. u <= 0.0_wp) then
         pr = 0  ! not in the listing: IEEE arithmetic would make NaN of ynf/0
      else if (u < ynf) then
         t = sqrt(ynf/2.0_wp)*log(ynf/u)
         a = 0.5_wp + 0.1323_wp*w1 + 0.0036_wp*w2 - 0.0038_wp*w3
         a1 = 0.1968_wp - 0.0452_wp*w1 - 0.0128_wp*w2 + 0.0067_wp*w3
         a2 = 0.1152_wp - 0.0990_wp*w1 + 0.0539_wp*w2 - 0.0168_wp*w3
         a3 = 0.0004_wp + 0.0442_wp*w1 - 0.0866_wp*w2 + 0.0398_wp*w3
         a4 = 0.0195_wp - 0.0629_wp*w1 + 0.0708_wp*w2 - 0.0269_wp*w3
         pr = a/(1.0_wp + a1*t + a2*t**2 + a3*t**3 + a4*t**4)**4
      else
         t = sqrt(u) - sqrt(ynf)
         a = 0.5_wp - 0.1323_wp*w1 - 0.0036_wp*w2 + 0.0038_wp*w3
         a1 = 0.2784_wp + 0.0783_wp*w1 - 0.0051_wp*w2
         a2 = 0.2304_wp - 0.0247_wp*w1 - 0.0018_wp*w2
         a3 = 0.0010_wp + 0.0592_wp*w1 - 0.0852_wp*w2 + 0.0398_wp*w3
         a4 = 0.0781_wp - 0.0906_wp*w1 + 0.0923_wp*w2 - 0.0366_wp*w3
         pr = 1.0_wp - a/(1.0_wp + a1*t + a2*t**2 + a3*t**3 + a4*t**4)**4
      end if
   end function chisq
end module retrohazard_hastings
