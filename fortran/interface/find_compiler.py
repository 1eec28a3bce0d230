"""Print the Fortran compiler that FC names, or else the first on the PATH. Nothing if none."""

import os
import shutil
import sys
from glob import glob

if named := os.environ.get("FC", "").split():
    names = named[:1]
else:
    versioned = ("gfortran-[0-9]*", "flang-new-[0-9]*", "flang-[0-9]*")
    names = ["gfortran", "flang-new", "flang"]
    for folder in os.get_exec_path():
        names += [name for pattern in versioned for name in sorted(glob(pattern, root_dir=folder))]
sys.stdout.write(next(filter(shutil.which, names), ""))
