!> TCFDD: the lower confidence limit for the mean life, from a time-censored test.
module madansky
   use bartholomew, only: life_test
   use muller, only: grt, search
   use numbers, only: number, num, operator(+), operator(*), operator(/)
   implicit none (type, external)
   private
   public :: tcfdd

contains

   pure subroutine tcfdd(x, ncap, t, gam, that, xlim, path)
      type(number), intent(in) :: x(:)    !! failure times
      integer, intent(in) :: ncap         !! units on test
      type(number), intent(in) :: t       !! duration of the test
      type(number), intent(in) :: gam     !! confidence
      type(number), intent(out) :: that   !! estimated mean life
      type(number), intent(out) :: xlim   !! its lower confidence limit
      type(search), intent(out) :: path   !! how GRT got there
      integer :: i
      type(number) :: sxi

      sxi = num(0)
      do i = 1, size(x)
         sxi = sxi + x(i)
      end do
      that = (sxi + num(ncap - size(x))*t)/num(size(x))
      path = grt(life_test(ncap, that, t, gam), num(1)/that)
      xlim = num(1)/path%x(path%length)
   end subroutine tcfdd
end module madansky
