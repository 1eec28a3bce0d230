!> The simulation that opens all three programs of Farmelo's thesis (1970).
module retrohazard_simulation
   use retrohazard_arithmetic1970
   use retrohazard_scientific_subroutines, only: randu
   implicit none (type, external)
   private
   public :: simulate, lifetime

contains

   !> Fill t with lifetimes whose failure rate is azero + 2*bzero*t.
   subroutine simulate(azero, bzero, seed, t)
      type(NUMBER), intent(in) :: azero, bzero  !! the true a and b
      integer, intent(in) :: seed               !! 65539 for both tables; 659 in the MLE program
      type(NUMBER), intent(out) :: t(:)
      type(NUMBER) :: yfl
      integer :: i, ix, iy

      ix = seed
      do i = 1, size(t)
         call randu(ix, iy, yfl)
         ix = iy
         t(i) = lifetime(azero, bzero, yfl)
      end do
   end subroutine simulate

   !> The age t at which the chance of survival, exp(-(azero*t + bzero*t**2)), has fallen to yfl.
   !> It is the positive root of the last equation of Appendix C.
   function lifetime(azero, bzero, yfl) result(t)
      type(NUMBER), intent(in) :: azero, bzero
      type(NUMBER), intent(in) :: yfl  !! a uniform random number
      type(NUMBER) :: t
      type(NUMBER) :: arg

      arg = azero*azero - 4.0_wp*bzero*log(yfl)
      t = (-azero + sqrt(arg))/(2.0_wp*bzero)
   end function lifetime
end module retrohazard_simulation
