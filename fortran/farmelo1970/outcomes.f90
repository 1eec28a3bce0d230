!> How a program ended on one sample. Python's Status has the same numbers.
module retrohazard_outcomes
   implicit none (type, external)
   private

   integer, parameter, public :: ok = 0
   integer, parameter, public :: slope_limit = 1   !! BHAT reached .25
   integer, parameter, public :: outside_corr = 2  !! JARG is not in 1..88
   integer, parameter, public :: outside_phe = 3   !! IARG is not in 1..30
end module retrohazard_outcomes
