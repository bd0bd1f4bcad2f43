#!/usr/bin/env python3
"""A compiler launcher that lets ccache hit across pip's builds, whose folders have random names.

It preprocesses, drops the folders from the line markers, and has ccache compile the result.
CMake calls it as: ccache_launcher.py COMPILER FLAGS... -o OBJECT -c SOURCE
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

PREPROCESSOR_FLAG = re.compile(r"-I.*|-MD")
PREPROCESSOR_FLAG_WITH_PATH = ("-isystem", "-MT", "-MF")


def main(arguments):
    *command, _, target, _, source = arguments
    text = subprocess.run([*command, "-E", source], check=True, stdout=subprocess.PIPE).stdout
    compiler_only = [
        word
        for before, word in zip(["", *command], command, strict=False)
        if not PREPROCESSOR_FLAG.fullmatch(word)
        and word not in PREPROCESSOR_FLAG_WITH_PATH
        and before not in PREPROCESSOR_FLAG_WITH_PATH
    ]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "unit.ii").write_bytes(re.sub(rb'(?m)^(# \d+ ")[^"\n]*/', rb"\1", text))
        compile_it = ["ccache", *compiler_only, "-o", Path(target).absolute(), "-c", "unit.ii"]
        return subprocess.run(compile_it, cwd=folder).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
