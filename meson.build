project(
  'retrohazard',
  version: '0.1.0',
  meson_version: '>=1.3',
  default_options: ['optimization=2'],
)

# A project that has this one as a subproject gets the library alone, and installs none of it.
if meson.is_subproject() or get_option('python').disabled()
  add_languages('fortran', native: false)
  subdir('fortran')

  # The 1966 routines in single precision, and the 1970 routines in double, as `deck` runs them.
  restored_sources = single + rand1966 + double + farmelo1970
  restored = static_library(
    'retrohazard', restored_sources, public_module,
    fortran_args: fortran_args + ieee,
    install: not meson.is_subproject(),
  )
  meson.override_dependency('retrohazard', declare_dependency(link_with: restored))

  if not meson.is_subproject()
    executables = {}
    foreach name, sources : programs
      executables += {
        name: executable(
          name, sources, fortran_args: fortran_args, link_with: restored, install: true,
        ),
      }
    endforeach
    subdir('fortran/standalone')
  endif
  subdir_done()
endif

py = import('python').find_installation(pure: false)
site = py.get_install_dir()

# An editable install runs this build again at each import, so its tools must outlive pip.
editable = meson.project_build_root().startswith(meson.project_source_root() / 'build' / 'cp3')
tools = run_command(py, '-c', 'import numpy; print(numpy.__file__)', check: true).stdout()
if editable and (tools.contains('pip-build-env-') or tools.contains('builds-v'))
  error(
    'An editable install needs its build tools in your own environment. Run:',
    'pip install meson-python ninja numpy && pip install --no-build-isolation -e .',
  )
endif

install_subdir('python/retrohazard', install_dir: site)
install_subdir('reference_outputs', install_dir: site / 'retrohazard')
# The course quotes the Fortran.
install_subdir(
  'fortran', install_dir: site / 'retrohazard', exclude_directories: ['interface', 'standalone'],
)

if add_languages('fortran', required: get_option('fortran'), native: false)
  add_languages('c', native: false)
  subdir('fortran')
  subdir('fortran/interface')
elif get_option('fortran').auto()
  # Meson passes over a compiler that is broken, or that has a version in its name.
  overlooked = run_command(py, files('fortran/interface/find_compiler.py'), check: true)
  if overlooked.stdout() != ''
    error(
      overlooked.stdout().strip(), 'is installed, but is broken or was not chosen. Name a working',
      'Fortran compiler in the variable FC, or do without: pip install -Csetup-args=-Dfortran=disabled',
    )
  endif
  warning('No Fortran compiler: retrohazard will run on its NumPy engine alone.')
endif
