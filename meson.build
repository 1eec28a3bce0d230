project(
  'retrohazard',
  version: '0.1.0',
  meson_version: '>=1.3',
  default_options: ['optimization=2'],
)

if get_option('python').disabled()
  add_languages('fortran', native: false)
  subdir('fortran')

  # The 1966 routines in single precision, and the 1970 routines in double, as `deck` runs them.
  parts = []
  foreach name, sources : {'rand1966': single + rand1966, 'farmelo1970': double + farmelo1970}
    parts += static_library(name, sources, fortran_args: fortran_args + ieee)
  endforeach
  restored = static_library('retrohazard', public_module, link_whole: parts, install: true)
  install_subdir(
    restored.full_path() + '.p',
    install_dir: get_option('includedir'),
    strip_directory: true,
    exclude_files: ['fortran_retrohazard.f90.o', 'depscan.json', 'depscan.dd', 'retrohazard.dat'],
  )
  foreach name, sources : programs
    executable(name, sources, fortran_args: fortran_args, link_with: restored, install: true)
  endforeach
  subdir_done()
endif

py = import('python').find_installation(pure: false)
site = py.get_install_dir()

install_subdir('python/retrohazard', install_dir: site)
install_subdir('reference_outputs', install_dir: site / 'retrohazard')

if add_languages('fortran', required: get_option('fortran'), native: false)
  add_languages('c', native: false)
  subdir('fortran')
  subdir('fortran/interface')
else
  warning('No Fortran compiler: retrohazard will run on its NumPy engine alone.')
endif
