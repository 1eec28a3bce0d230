!> The failure-time simulation that opens all three programs (Appendix C).
module simulation
   use system360, only: dp
   implicit none (type, external)
   private
   public :: lifetime

contains

   !> The positive root t of exp(-(azero*t + bzero*t**2)) = yfl.
   elemental real(dp) function lifetime(azero, bzero, yfl)
      real(dp), intent(in) :: azero
      real(dp), intent(in) :: bzero
      real(dp), intent(in) :: yfl
      lifetime = (-azero + sqrt(azero*azero - 4*bzero*log(yfl)))/(2*bzero)
   end function lifetime
end module simulation
