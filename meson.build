project(
  'retrohazard',
  version: '0.1.0',
  meson_version: '>=1.3',
  default_options: ['fortran_std=f2018'],
)

fs = import('fs')
py = import('python').find_installation(pure: false)
site = py.get_install_dir()

install_subdir('python/retrohazard', install_dir: site)
install_subdir('reference_outputs', install_dir: site / 'retrohazard')

if add_languages('fortran', required: get_option('fortran'), native: false)
  add_languages('c', native: false)
  subdir('fortran')
else
  warning('No Fortran compiler: retrohazard will run on its NumPy engine alone.')
endif
