!> The arithmetic of the 1970 routines: double precision, unless the build asks for the machine's.
module retrohazard_arithmetic1970
#if defined(EMULATED)
   use retrohazard_emulated
#else
   use retrohazard_double
#endif
   implicit none (type, external)
   public
end module retrohazard_arithmetic1970
