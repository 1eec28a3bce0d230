!> The constants of the 1970 listings that a REAL*4 does not hold exactly.
!>
!> None has a D exponent, so each had only six hexadecimal digits, although the variables had 14.
!> Thus .001 was .00099999993. reference_outputs/farmelo1970 says which entries of the two tables
!> were read from the scan, and which were rebuilt.
module retrohazard_constants
   use retrohazard_arithmetic1970, only: wp
   implicit none (type, external)
   private

   !> The upper tail of the normal distribution at 0.1*i - 0.05. Entry 9 should be 0.1977.
   real(wp), parameter :: printed_phe(30) = [ &
      0.4801_wp, 0.4404_wp, 0.4013_wp, 0.3632_wp, 0.3264_wp, 0.2912_wp, 0.2578_wp, 0.2266_wp, &
      0.1917_wp, 0.1711_wp, 0.1469_wp, 0.1251_wp, 0.1056_wp, 0.0885_wp, 0.0735_wp, 0.0606_wp, &
      0.0495_wp, 0.0401_wp, 0.0322_wp, 0.0256_wp, 0.0202_wp, 0.0158_wp, 0.0122_wp, 0.0094_wp, &
      0.0071_wp, 0.0054_wp, 0.0040_wp, 0.0029_wp, 0.0022_wp, 0.0016_wp]

   !> Cohen's correction for a truncated normal sample whose variance/mean**2 is j/100
   !> (Technometrics, volume 1, number 3, 1959).
   real(wp), parameter :: printed_corr(88) = [ &
      0.0001_wp, 0.0001_wp, 0.0001_wp, 0.0001_wp, 0.0001_wp, 0.0001_wp, 0.0001_wp, 0.0001_wp, &
      0.0001_wp, 0.0001_wp, 0.0001_wp, 0.0001_wp, 0.0001_wp, 0.0001_wp, 0.001_wp, 0.0091_wp, &
      0.0099_wp, 0.0148_wp, 0.0183_wp, 0.0225_wp, 0.0270_wp, 0.0319_wp, 0.0378_wp, 0.0445_wp, &
      0.0514_wp, 0.0598_wp, 0.0683_wp, 0.0778_wp, 0.0856_wp, 0.1000_wp, 0.1094_wp, 0.1224_wp, &
      0.1377_wp, 0.1517_wp, 0.1635_wp, 0.1864_wp, 0.2042_wp, 0.2234_wp, 0.2439_wp, 0.2705_wp, &
      0.2921_wp, 0.3201_wp, 0.3473_wp, 0.3764_wp, 0.4074_wp, 0.4402_wp, 0.4751_wp, 0.5124_wp, &
      0.5593_wp, 0.6012_wp, 0.6453_wp, 0.6918_wp, 0.7509_wp, 0.8030_wp, 0.8577_wp, 0.9268_wp, &
      0.9875_wp, 1.067_wp, 1.144_wp, 1.230_wp, 1.319_wp, 1.413_wp, 1.512_wp, 1.633_wp, &
      1.742_wp, 1.881_wp, 1.981_wp, 2.148_wp, 2.306_wp, 2.411_wp, 2.651_wp, 2.901_wp, &
      3.081_wp, 3.319_wp, 3.579_wp, 3.921_wp, 4.251_wp, 4.522_wp, 4.961_wp, 5.31_wp, &
      5.942_wp, 6.361_wp, 7.031_wp, 7.741_wp, 8.491_wp, 9.291_wp, 10.41_wp, 11.61_wp]

   ! IBM's compilers cut a constant at its last place. They did not round it.
   real(wp), parameter :: printed(*) = [0.001_wp, 3.1417_wp, 6.28_wp, printed_phe, printed_corr]
   real(wp), parameter :: last_place(*) = 16.0_wp**(ceiling(exponent(printed)/4.0_wp) - 6)
   real(wp), parameter :: cut(*) = aint(printed/last_place)*last_place

   real(wp), parameter, public :: step = cut(1)  !! by which BHAT grows
   real(wp), parameter, public :: pi = cut(2)
   real(wp), parameter, public :: two_pi = cut(3)
   real(wp), parameter, public :: phe(30) = cut(4:33)
   real(wp), parameter, public :: corr(88) = cut(34:)
end module retrohazard_constants
