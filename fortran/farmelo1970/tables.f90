!> The two DATA tables, in decimal. The programs widen each entry from REAL*4.
!> reference_outputs/farmelo1970 says which entries were read and which were rebuilt.
module tables
   use system360, only: dp
   implicit none (type, external)
   private

   !> The normal upper tail at 0.1*i - 0.05. Entry 9 should be 0.1977.
   real(dp), parameter, public :: phe(30) = [ &
      0.4801_dp, 0.4404_dp, 0.4013_dp, 0.3632_dp, 0.3264_dp, 0.2912_dp, 0.2578_dp, 0.2266_dp, &
      0.1917_dp, 0.1711_dp, 0.1469_dp, 0.1251_dp, 0.1056_dp, 0.0885_dp, 0.0735_dp, 0.0606_dp, &
      0.0495_dp, 0.0401_dp, 0.0322_dp, 0.0256_dp, 0.0202_dp, 0.0158_dp, 0.0122_dp, 0.0094_dp, &
      0.0071_dp, 0.0054_dp, 0.0040_dp, 0.0029_dp, 0.0022_dp, 0.0016_dp]

   !> Cohen's correction for a truncated normal sample whose variance/mean**2 is j/100.
   real(dp), parameter, public :: corr(88) = [ &
      0.0001_dp, 0.0001_dp, 0.0001_dp, 0.0001_dp, 0.0001_dp, 0.0001_dp, 0.0001_dp, 0.0001_dp, &
      0.0001_dp, 0.0001_dp, 0.0001_dp, 0.0001_dp, 0.0001_dp, 0.0001_dp, 0.001_dp, 0.0091_dp, &
      0.0099_dp, 0.0148_dp, 0.0183_dp, 0.0225_dp, 0.0270_dp, 0.0319_dp, 0.0378_dp, 0.0445_dp, &
      0.0514_dp, 0.0598_dp, 0.0683_dp, 0.0778_dp, 0.0856_dp, 0.1000_dp, 0.1094_dp, 0.1224_dp, &
      0.1377_dp, 0.1517_dp, 0.1635_dp, 0.1864_dp, 0.2042_dp, 0.2234_dp, 0.2439_dp, 0.2705_dp, &
      0.2921_dp, 0.3201_dp, 0.3473_dp, 0.3764_dp, 0.4074_dp, 0.4402_dp, 0.4751_dp, 0.5124_dp, &
      0.5593_dp, 0.6012_dp, 0.6453_dp, 0.6918_dp, 0.7509_dp, 0.8030_dp, 0.8577_dp, 0.9268_dp, &
      0.9875_dp, 1.067_dp, 1.144_dp, 1.230_dp, 1.319_dp, 1.413_dp, 1.512_dp, 1.633_dp, &
      1.742_dp, 1.881_dp, 1.981_dp, 2.148_dp, 2.306_dp, 2.411_dp, 2.651_dp, 2.901_dp, &
      3.081_dp, 3.319_dp, 3.579_dp, 3.921_dp, 4.251_dp, 4.522_dp, 4.961_dp, 5.31_dp, &
      5.942_dp, 6.361_dp, 7.031_dp, 7.741_dp, 8.491_dp, 9.291_dp, 10.41_dp, 11.61_dp]
end module tables
