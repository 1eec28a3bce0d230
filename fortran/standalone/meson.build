# The Fortran without Python: what is installed beside the library, and the tests of the programs.

# A module file of gfortran's is whole. One of flang's refers to those of the modules that it uses.
modules = ['retrohazard.mod']
if fortran.get_id() != 'gcc'
  foreach source : restored_sources
    modules += 'retrohazard_' + import('fs').stem(source) + '.mod'
  endforeach
endif

# Meson cannot install module files, so they are copied out of its private folder, by the command
# that fs.copyfile runs for a source. They go in a folder of their own, since pkg-config drops
# -I/usr/include and gfortran does not look there.
copy = [find_program('meson'), '--internal', 'copy']
foreach name : modules
  custom_target(
    output: name,
    command: [copy, restored.full_path() + '.p' / name, '@OUTPUT@'],
    depends: restored,
    install: true,
    install_dir: get_option('includedir') / 'retrohazard',
    install_tag: 'devel',
  )
endforeach
import('pkgconfig').generate(
  restored,
  description: 'Reliability programs of 1966 and 1970, restored',
  subdirs: 'retrohazard',
)

# Each deck, with the lines recorded for it in the library's arithmetic. A deck's name starts with
# its program's.
decks = meson.project_source_root() / 'reference_outputs' / 'decks'
recorded = {
  'tcfdd-90': '.single.out',
  'tcfdd-95': '.single.out',
  'moments-table1': '.out',
  'truncated-normal-table2': '.out',
  'mle-overflow': '.out',
}
shell = find_program('sh', required: false, disabler: true, native: true)
foreach deck, suffix : recorded
  foreach name, program : executables
    if deck.startswith(name)
      test(
        deck, shell,
        args: [files('run_deck.sh'), program, decks / deck + '.deck', decks / deck + suffix],
      )
    endif
  endforeach
endforeach
