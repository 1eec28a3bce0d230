!> The System/360's instructions and library as f2py sees them. A word is its 64 bits.
module retrohazard_ibm360
   use, intrinsic :: iso_c_binding, only: c_int64_t
   implicit none (type, external)
   private
   public :: run_execute

contains

   !> One instruction, numbered from 0 in the order
   !> AD SD MD DD AE SE ME DE HDR DEXP DLOG DSQRT DFLOAT FLOAT.
   subroutine run_execute(m, instruction, x, y, z, count)
      use retrohazard_instructions, only: word, normalised, short, short_sum, half, &
                                          operator(+), operator(-), operator(*), operator(/)
      use retrohazard_interrupts, only: start_job, overflows
      use retrohazard_library, only: exp, log, sqrt
      integer, intent(in) :: m
      integer, intent(in) :: instruction
      integer(c_int64_t), intent(in) :: x(m), y(m)
      integer(c_int64_t), intent(out) :: z(m)
      integer, intent(out) :: count
      type(word) :: a, b, c
      integer :: i

      call start_job()
      do i = 1, m
         a = word(x(i))
         b = word(y(i))
         select case (instruction)
         case (0)
            c = a + b
         case (1)
            c = a - b
         case (2)
            c = a*b
         case (3)
            c = a/b
         case (4)
            c = short_sum(short(a), short(b))
         case (5)
            c = short_sum(short(a), -short(b))
         case (6)
            c = short(a)*short(b)
         case (7)
            c = short(short(a)/short(b))
         case (8)
            c = half(a)
         case (9)
            c = exp(a)
         case (10)
            c = log(a)
         case (11)
            c = sqrt(a)
         case default
            c = normalised(merge(-1, 1, x(i) < 0), 78, abs(x(i)))
            if (instruction == 13) c = short(c)
         end select
         z(i) = c%bits
      end do
      count = overflows
   end subroutine run_execute
end module retrohazard_ibm360
