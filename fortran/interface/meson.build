# The Python extension modules: one for each arithmetic.

# Passed as -I flags: meson refuses an absolute include_directories inside the source
# tree, which is where .venv lies.
includes = run_command(
  py, '-c', 'import numpy.f2py; print(numpy.get_include()); print(numpy.f2py.get_include())',
  check: true,
).stdout().strip().splitlines()
c_args = ['-I' + includes[0], '-I' + includes[1]]

# Link-time optimisation inlines the overloaded operators. Only the speed depends on it.
lto = fortran.get_id() == 'gcc' ? ['-flto', '-fno-semantic-interposition'] : []
link_args = lto + fortran_args + ['-O2']

fortranobject = static_library(
  'fortranobject', import('fs').copyfile(includes[1] / 'fortranobject.c'),
  c_args: c_args, dependencies: py.dependency(), gnu_symbol_visibility: 'hidden',
)

bit_patterns = files('bit_patterns.F90')
extensions = {
  '_single': {
    'macros': ieee,
    'sources': single + rand1966,
    'interface': files('rand1966.F90'),
  },
  '_double': {
    'macros': all_double,
    'sources': double + no_interrupts + rand1966 + farmelo1970 + bit_patterns,
    'interface': files('rand1966.F90', 'farmelo1970.F90'),
  },
  '_ibm7094': {
    'macros': emulated,
    'sources': ibm7094 + rand1966,
    'interface': files('rand1966.F90'),
  },
  '_ibm360': {
    'macros': emulated,
    'sources': ibm360 + farmelo1970 + bit_patterns,
    'interface': files('farmelo1970.F90', 'ibm360.f90'),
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
    fortran_args: fortran_args + lto + parts['macros'],
    link_args: link_args,
    link_with: fortranobject,
    link_language: 'fortran',
    install: true,
    subdir: 'retrohazard/legacy/_engines',
  )
endforeach
