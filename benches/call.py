"""What a call for a built-in field costs in Python, beside the same call in Rust.

pip install . && python benches/call.py
"""

import subprocess
import timeit
from functools import partial
from pathlib import Path

import k3brauer

FIELDS = ["Q(i)", "Q(zeta5)", "x^4 + 13x^2 + 41", "Q(zeta33)"]
CALLS = 500


def call(field: str) -> int | None:
    return k3brauer.bound(field).smallest


def main() -> None:
    command = ["cargo", "bench", "--quiet", "--bench", "call", "--", *FIELDS]
    in_rust = subprocess.check_output(command, cwd=Path(__file__).parent, text=True).split()
    print("| Field | Rust | Python | More |\n|---|--:|--:|--:|")
    for field, rust in zip(FIELDS, map(float, in_rust), strict=True):
        python = min(timeit.repeat(partial(call, field), number=1, repeat=CALLS)) * 1e6
        print(f"| `{field}` | {rust:.0f} µs | {python:.0f} µs | {python - rust:.0f} µs |")


if __name__ == "__main__":
    main()
