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
  'arithmetic/numbers.f90',
  'reconstructed/muller.f90',
  'rand1966/hastings.f90',
  'rand1966/bartholomew.f90',
  'rand1966/madansky.f90',
)
ieee = files('arithmetic/ieee/machine.f90')
farmelo1970 = files(
  'farmelo1970/system360.f90',
  'farmelo1970/outcomes.f90',
  'farmelo1970/tables.f90',
  'farmelo1970/simulation.f90',
  'farmelo1970/method_of_moments.f90',
  'farmelo1970/fitted_normal.f90',
  'farmelo1970/maximum_likelihood.f90',
  'reconstructed/scientific_subroutines.f90',
  'reconstructed/bairstow.f90',
)

# name: [interface, sources]. The 1966 sources are built once for each arithmetic.
extensions = {
  '_single': ['rand1966', rand1966 + ieee + files('arithmetic/single/working_kind.f90')],
  '_double': ['rand1966', rand1966 + ieee + files('arithmetic/double/working_kind.f90')],
  '_ibm7094': ['rand1966', rand1966 + files('arithmetic/ibm7094/machine.f90')],
  '_system360': ['farmelo1970', farmelo1970],
}
foreach name, parts : extensions
  interface = files('interface' / parts[0] + '.f90')
  wrappers = custom_target(
    input: interface,
    output: [name + 'module.c', name + '-f2pywrappers2.f90'],
    command: [
      py, '-m', 'numpy.f2py', '@INPUT@', '-m', name, '--lower', '--quiet',
      '--skip-empty-wrappers', '--build-dir', '@OUTDIR@',
    ],
  )
  py.extension_module(
    name, parts[1], interface, wrappers,
    c_args: c_args,
    fortran_args: fortran_args + lto,
    link_args: link_args,
    link_with: fortranobject,
    link_language: 'fortran',
    install: true,
    subdir: 'retrohazard/legacy',
  )
endforeach
