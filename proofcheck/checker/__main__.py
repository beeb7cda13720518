"""`python FOLDER PROBLEM SOLUTION`, for this folder under any name and in any place."""

import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

if __name__ == "__main__":
    # Python runs this file outside any package, so the folder is loaded as one here.
    spec = spec_from_file_location("checker", Path(__file__).with_name("__init__.py"))
    assert spec is not None and spec.loader is not None
    checker = sys.modules["checker"] = module_from_spec(spec)
    spec.loader.exec_module(checker)
    sys.exit(checker.main(sys.argv[1:]))
