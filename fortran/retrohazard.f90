!> The library's public face. The 1966 routines take real32, and the 1970 routines take real64.
module retrohazard
   use bartholomew, only: aux
   use fitted_normal, only: truncated_normal
   use hastings, only: chisq
   use madansky, only: tcfdd
   use maximum_likelihood, only: polynomials, xjoint
   use method_of_moments, only: moments
   use outcomes, only: ok, slope_limit, outside_corr, outside_phe
   use polynomial_roots, only: rtplsb
   use scientific_subroutines, only: randu
   use searches, only: search
   use simulation, only: simulate
   implicit none (type, external)
   private
   public :: chisq, aux, tcfdd, search
   public :: randu, simulate, moments, truncated_normal, polynomials, rtplsb, xjoint
   public :: ok, slope_limit, outside_corr, outside_phe
end module retrohazard
