!> The arithmetic of the 1966 routines: single precision, unless the build asks for another.
module retrohazard_arithmetic1966
#if defined(EMULATED)
   use retrohazard_emulated
#elif defined(ALL_DOUBLE)
   use retrohazard_double
#else
   use retrohazard_single
#endif
   implicit none (type, external)
   public
end module retrohazard_arithmetic1966
