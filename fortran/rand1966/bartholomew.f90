!> AUX: Bartholomew's distribution of the estimated mean, less the confidence.
module bartholomew
   use hastings, only: chisq, coefficients, coefficients_for
   use muller, only: equation
   use numbers, only: number, num, dp, exp, operator(+), operator(-), operator(*), &
                      operator(/), operator(<)
   implicit none (type, external)
   private

   !> What the listing kept in COMMON.
   type, extends(equation), public :: life_test
      integer :: ncap       !! units on test
      type(number) :: that  !! estimated mean life
      type(number) :: t     !! duration of the test
      type(number) :: gam   !! confidence
   contains
      procedure :: residual => aux
   end type life_test

contains

   !> FRT at the failure rate rt. The sum alternates, and fails from about 20 units.
   pure type(number) function aux(self, rt) result(frt)
      class(life_test), intent(in) :: self
      type(number), intent(in) :: rt
      integer :: i
      integer :: k
      type(number) :: c1  ! ncap choose i
      type(number) :: c2  ! i choose k
      type(coefficients) :: df_2i
      type(number) :: u
      type(number) :: pr
      type(number) :: s

      if (.not. num(0) < rt) then
         frt = num(1.0e20_dp)
         return
      end if
      associate (n => self%ncap, that => self%that, t => self%t)
         s = num(0)
         c1 = num(1)
         c2 = num(1)
         do i = 1, n
            c1 = c1*num(n - i + 1)/num(i)
            df_2i = coefficients_for(2*i)
            do k = 0, i
               ! As printed, c2 is not reset at k = 0: it keeps the last row's rounding errors.
               if (k > 0) c2 = c2*num(i - k + 1)/num(k)
               u = (num(i)*that - num(n - i + k)*t)*rt*num(2)
               pr = chisq(u, df_2i)  ! 0 where u < 0
               s = s + c1*c2*num((-1)**k)*exp(-num(k + n - i)*t*rt)*pr
            end do
         end do
         frt = s/(num(1) - exp(-num(n)*t*rt)) - self%gam
      end associate
   end function aux
end module bartholomew
