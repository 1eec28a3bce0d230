!> The library's public face. The 1966 routines take real32, and the 1970 routines take real64.
module retrohazard
   use retrohazard_bartholomew, only: aux
   use retrohazard_fitted_normal, only: truncated_normal
   use retrohazard_hastings, only: chisq
   use retrohazard_madansky, only: tcfdd
   use retrohazard_maximum_likelihood, only: polynomials, xjoint
   use retrohazard_method_of_moments, only: moments
   use retrohazard_outcomes, only: ok, slope_limit, outside_corr, outside_phe
   use retrohazard_polynomial_roots, only: rtplsb
   use retrohazard_scientific_subroutines, only: randu
   use retrohazard_searches, only: search
   use retrohazard_simulation, only: simulate
   implicit none (type, external)
   private
   public :: chisq, aux, tcfdd, search
   public :: randu, simulate, moments, truncated_normal, polynomials, rtplsb, xjoint
   public :: ok, slope_limit, outside_corr, outside_phe
end module retrohazard
