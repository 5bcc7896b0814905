"""Times the six computations of `sage_workbench.py` on us, and prints what that script does.

python workbench.py scripts     that script and `sage_reference.py`, with only their imports changed
python workbench.py examples    the same six in `python/examples`
"""

import json
import re
import runpy
import sys
import time
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

import scrt

HERE = Path(__file__).parent
NAMES = ("extended_gabidulin", "distinguisher", "lrpc", "ideal_code", "q_crt", "tower")


def with_our_imports(name: str) -> ModuleType:
    """A script for SageMath, which now imports from us."""
    source = (HERE / f"{name}.py").read_text(encoding="utf-8")
    source = re.sub(
        r"(?m)^from sage\.\S+", "from scrt", re.sub(r"(?m)^import sage\..*", "", source)
    )
    module = sys.modules[name] = ModuleType(name)
    exec(compile(source, f"{name}.py", "exec"), vars(module))
    return module


def scripts() -> dict[str, Callable[..., Any]]:
    with_our_imports("sage_reference")
    workbench = with_our_imports("sage_workbench")
    return {name: getattr(workbench, name) for name in NAMES}


def examples() -> dict[str, Callable[..., Any]]:
    folder = HERE.parents[1] / "python" / "examples"
    return {name: runpy.run_path(str(folder / f"{name}.py"))[name] for name in NAMES}


def main(kind: str) -> None:
    for name, run in {"scripts": scripts, "examples": examples}[kind]().items():
        scrt.set_random_seed(1)
        start = time.perf_counter()
        result = run()
        print(json.dumps({"name": name, "seconds": time.perf_counter() - start, "result": result}))


if __name__ == "__main__":
    main(*sys.argv[1:])
