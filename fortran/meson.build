# Passed as -I flags: meson refuses an absolute include_directories inside the source
# tree, which is where .venv lies.
includes = run_command(
  py, '-c', 'import numpy.f2py; print(numpy.get_include()); print(numpy.f2py.get_include())',
  check: true,
).stdout().strip().splitlines()
c_args = ['-I' + includes[0], '-I' + includes[1]]

# Vector maths libraries and fused multiply-adds change last bits. -frecursive keeps local
# arrays on the stack, for threads.
fortran = meson.get_compiler('fortran')
fortran_args = fortran.get_supported_arguments(
  '-fno-tree-vectorize', '-ffp-contract=off', '-frecursive',
)
# Link-time optimisation inlines the overloaded operators. Only the speed depends on it.
lto = fortran.get_supported_link_arguments('-flto', '-fno-semantic-interposition')
link_args = lto + fortran_args + ['-O2']

fortranobject = static_library(
  'fortranobject', fs.copyfile(includes[1] / 'fortranobject.c'),
  c_args: c_args, dependencies: py.dependency(), gnu_symbol_visibility: 'hidden',
)

rand1966 = files(
  'rand1966/hastings.F90',
  'rand1966/bartholomew.F90',
  'rand1966/madansky.F90',
  'reconstructed/searches.F90',
  'reconstructed/bracketed_muller.F90',
  'reconstructed/frank_muller.F90',
  'reconstructed/root_finder.F90',
)
farmelo1970 = files(
  'farmelo1970/system360.f90',
  'farmelo1970/outcomes.f90',
  'farmelo1970/constants.f90',
  'farmelo1970/simulation.F90',
  'farmelo1970/method_of_moments.F90',
  'farmelo1970/fitted_normal.F90',
  'farmelo1970/maximum_likelihood.F90',
  'reconstructed/scientific_subroutines.F90',
  'reconstructed/bairstow.f90',
)

# The restored routines declare their reals as type(NUMBER), and are compiled once for each
# arithmetic. That macro and the module `arithmetic` are all that differs.
ieee = '-DNUMBER=real(wp)'
emulated = '-DNUMBER=word'
single = files('arithmetic/single.f90')
double = files('arithmetic/double.f90', 'arithmetic/no_interrupts.f90')
ibm7094 = files(
  'arithmetic/emulated.f90',
  'arithmetic/ibm7094/instructions.f90',
  'arithmetic/ibm7094/library.f90',
  'arithmetic/ibm7094/printing.f90',
)
ibm360 = files(
  'arithmetic/emulated.f90',
  'arithmetic/ibm360/instructions.f90',
  'arithmetic/ibm360/interrupts.f90',
  'arithmetic/ibm360/library.f90',
)

bit_patterns = files('interface/bit_patterns.F90')
extensions = {
  '_single': {
    'number': ieee,
    'sources': single + rand1966,
    'interface': files('interface/rand1966.F90'),
  },
  '_double': {
    'number': ieee,
    'sources': double + rand1966 + farmelo1970 + bit_patterns,
    'interface': files('interface/rand1966.F90', 'interface/farmelo1970.F90'),
  },
  '_ibm7094': {
    'number': emulated,
    'sources': ibm7094 + rand1966,
    'interface': files('interface/rand1966.F90', 'interface/ibm7094.f90'),
  },
  '_ibm360': {
    'number': emulated,
    'sources': ibm360 + farmelo1970 + bit_patterns,
    'interface': files('interface/farmelo1970.F90', 'interface/ibm360.f90'),
  },
}
foreach name, parts : extensions
  wrappers = custom_target(
    input: parts['interface'],
    output: [name + 'module.c', name + '-f2pywrappers2.f90'],
    command: [
      py, '-m', 'numpy.f2py', '@INPUT@', '-m', name, '--lower', '--quiet',
      '--skip-empty-wrappers', '--build-dir', '@OUTDIR@',
    ],
  )
  py.extension_module(
    name, parts['sources'], parts['interface'], wrappers,
    c_args: c_args,
    fortran_args: fortran_args + lto + parts['number'],
    link_args: link_args,
    link_with: fortranobject,
    link_language: 'fortran',
    install: true,
    subdir: 'retrohazard/legacy',
  )
endforeach
