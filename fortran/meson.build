# The sources, and the flags that every build of them needs.

# Vector maths libraries and fused multiply-adds change last bits. Local arrays must stay on the
# stack, for threads. The flags are named for each compiler, since meson cannot probe flang's.
fortran = meson.get_compiler('fortran')
flags = {
  'gcc': ['-ffp-contract=off', '-fno-tree-vectorize', '-frecursive', '-std=f2018'],
  'llvm-flang': ['-ffp-contract=off', '-fPIC'],
}
if fortran.get_id() not in flags
  error(
    'retrohazard knows how to get exact arithmetic from gfortran and flang, but not from',
    fortran.get_id() + '. Set FC to one of those, or do without Fortran:',
    'pip install -Csetup-args=-Dfortran=disabled',
  )
endif
fortran_args = flags[fortran.get_id()]

rand1966 = files(
  'arithmetic/arithmetic1966.F90',
  'rand1966/hastings.F90',
  'rand1966/bartholomew.F90',
  'rand1966/madansky.F90',
  'reconstructed/searches.F90',
  'reconstructed/bracketed_muller.F90',
  'reconstructed/frank_muller.F90',
  'reconstructed/root_finder.F90',
)
farmelo1970 = files(
  'arithmetic/arithmetic1970.F90',
  'farmelo1970/integers.f90',
  'farmelo1970/outcomes.f90',
  'farmelo1970/constants.f90',
  'farmelo1970/simulation.F90',
  'farmelo1970/method_of_moments.F90',
  'farmelo1970/fitted_normal.F90',
  'farmelo1970/maximum_likelihood.F90',
  'reconstructed/scientific_subroutines.F90',
  'reconstructed/polynomial_roots.f90',
)

# The restored routines declare their reals as type(NUMBER), and are compiled once for each
# arithmetic. These macros, and the module that they choose for each paper, are all that differs.
ieee = ['-DNUMBER=real(wp)']
all_double = ieee + ['-DALL_DOUBLE']
emulated = ['-DNUMBER=word', '-DEMULATED']
single = files('arithmetic/single.f90')
double = files('arithmetic/double.f90')
no_interrupts = files('arithmetic/no_interrupts.f90')
ibm7094 = files(
  'arithmetic/emulated.f90',
  'arithmetic/ibm7094/instructions.f90',
  'arithmetic/ibm7094/library.f90',
)
ibm360 = files(
  'arithmetic/emulated.f90',
  'arithmetic/ibm360/instructions.f90',
  'arithmetic/ibm360/interrupts.f90',
  'arithmetic/ibm360/library.f90',
)

public_module = files('retrohazard.f90')
cards = files('programs/cards.f90', 'programs/thesis_cases.f90')
programs = {
  'tcfdd': cards + files('programs/tcfdd.f90'),
  'moments': cards + files('programs/moments.f90'),
  'truncated-normal': cards + files('programs/truncated_normal.f90'),
  'mle': cards + files('programs/mle.f90'),
}
