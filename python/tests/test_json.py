"""Each function against its command."""

import json
import pickle
import shlex
import warnings
from fractions import Fraction
from pathlib import Path

import k3brauer as k
import pytest

SEXTIC = "x^6 + 11x^4 + 20x^2 + 7"
LIST = f"name,polynomial\na,Q(i)\nb,{SEXTIC}\nc,x^4 + 2\nd,7\n"

CALLS = {
    "bound Qi": lambda: k.bound("Qi"),
    "bound -23": lambda: k.bound(-23),
    "bound Qzeta44 --degree 1e30 --delta 1/3": lambda: k.bound("Qzeta44", 10**30, delta="1/3"),
    "bound -7 --degree 1..70 --delta 0.1": lambda: k.bound(-7, range(1, 71), delta=0.1),
    "bound 7 --read-as conductor --relative-degree 6": lambda: k.bound(
        7, read_as="conductor", relative_degree=6
    ),
    "bound Qi --over x^4-2 --certify": lambda: k.bound("Qi", over="x^4-2", certify=True),
    f"bound '{SEXTIC}' --timeout 1.9": lambda: k.bound(SEXTIC, timeout=1.9),
    "bound Qzeta28 --order any": lambda: k.bound("Qzeta28", order="any"),
    "bound Qi --order-index 6 --degree 1..3": lambda: k.bound("Qi", "1..3", order_index=6),
    "bound --order -27 --over x^2-2": lambda: k.bound(order=-27, over="x^2-2"),
    "verify --order -100": lambda: k.verify(order=-100),
    "sweep orders --complete --rung image": lambda: k.sweep("orders", complete=True, rung="image"),
    "sweep orders --max-disc 99": lambda: k.sweep("orders", max_disc=99),
    "sweep cyclotomic --order any": lambda: k.sweep("cyclotomic", order="any"),
    "uniform": k.uniform,
    "uniform --degree 2..3 --field-degree 2..6 --order any": lambda: k.uniform(
        range(2, 4), "2..6", order="any"
    ),
    "ideals Qi --degree 1000": lambda: k.ideals("Qi", 1000),
    "ideals -23": lambda: k.ideals(-23),
    "ideals Qzeta5 --maximal --saturated --generators": lambda: k.ideals(
        "Qzeta5", maximal=True, saturated=True, generators=True
    ),
    "ideals Qi --unsorted --criterion totient": lambda: k.ideals(
        "Qi", unsorted=True, criterion="totient"
    ),
    "ideals Qi --over x^2-2 --criterion class-field": lambda: k.ideals(
        "Qi", over="x^2-2", criterion="class-field"
    ),
    "ideals Qi --degree 1e5 --count --threads 1": lambda: k.count_ideals("Qi", 1e5, threads=1),
    "groups Qi --degree 30 --saturated": lambda: k.groups("Qi", 30, saturated=True),
    "groups Qzeta8 --degree 4 --rung descent": lambda: k.groups("Qzeta8", 4, rung="descent"),
    "groups -23 --rung image": lambda: k.groups(-23, rung="image"),
    "explain Qi 10 --class-field --over x^2-5": lambda: k.explain(
        "Qi", 10, class_field=True, over="x^2-5"
    ),
    "explain Qi r2^65536": lambda: k.explain("Qi", "r2^65536"),
    "explain Qi '[10, 5*a + 5]'": lambda: k.explain("Qi", (10, "5*a + 5")),
    "field [5,13,41]": lambda: k.field([5, 13, 41]),
    "constants --delta 1/100": lambda: k.constants(Fraction(1, 100)),
    "verify -7 --degree 2": lambda: k.verify(-7, 2),
    "sweep quadratic --max-disc 1e4 --degree 1..2 --shard 2/3": lambda: k.sweep(
        "quadratic", max_disc=10**4, degree=range(1, 3), shard=(2, 3)
    ),
    "sweep quadratic --complete --rung image": lambda: k.sweep(
        "quadratic", complete=True, rung="image"
    ),
    "sweep quartic --max-disc 2e5 --degree 3": lambda: k.sweep("quartic", max_disc=2e5, degree=3),
    "sweep abelian --max-conductor 99": lambda: k.sweep("abelian", max_conductor=99),
    "sweep abelian --complete --field-degree 13..14 --rung descent": lambda: k.sweep(
        "abelian", complete=True, field_degree="13..14", rung="descent"
    ),
    "sweep cyclotomic": lambda: k.sweep("cyclotomic"),
    "sweep catalogue": lambda: k.sweep("catalogue"),
    "sweep file list.csv --column 2": lambda: k.sweep("file", "list.csv", column=2),
    "sweep file list.csv --degree 2": lambda: k.sweep(Path("list.csv"), degree=2),
    "sweep file list.csv --preview": lambda: k.preview("list.csv"),
    "merge old.csv": lambda: k.merge("old.csv"),
}


@pytest.fixture(params=CALLS)
def line_and_result(request, project):
    Path("list.csv").write_text(LIST)
    Path("old.csv").write_bytes((project / "tests/released/1/list.csv").read_bytes())
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", k.IncompleteWarning)
        return shlex.split(request.param), CALLS[request.param]()


def assert_has_each_key(value, raw):
    """An attribute for each key, with an int or a Fraction for each number."""
    if isinstance(raw, dict):
        for key, one in raw.items():
            assert_has_each_key(value[key] if isinstance(value, dict) else getattr(value, key), one)
    elif isinstance(raw, list):
        for mine, one in zip(value, raw, strict=True):
            assert_has_each_key(mine, one)
    elif isinstance(value, int | Fraction) and isinstance(raw, str):
        assert len(raw) > 4000 or value == Fraction(raw)
    else:
        assert value == raw


def test_the_json_is_the_commands_and_has_its_attributes(line_and_result, command):
    line, result = line_and_result
    theirs = json.loads(command(*line, "--format", "json").stdout)
    assert result.to_dict() == theirs
    assert_has_each_key(result, theirs)

    copy = pickle.loads(pickle.dumps(result))
    assert (copy.to_dict(), repr(copy)) == (theirs, repr(result))
    if not isinstance(result, k.Count):
        assert copy._repr_html_() == result._repr_html_()
        assert ("<table>" in copy._repr_html_()) == bool(theirs)
        assert copy.to_latex() == command(*line, "--format", "latex").stdout


def test_the_files_are_the_commands(command):
    flags = "--max-conductor 30 --all --out a.jsonl --export a.csv --plot a.svg"
    assert command("sweep", "abelian", *flags.split()).returncode == 0
    k.sweep("abelian", max_conductor=30, all=True, out="b.jsonl", export="b.csv", plot="b.svg")
    k.merge([Path("b.jsonl")], out="c.jsonl", export="c.csv", plot="c.svg")
    for ending in ["jsonl", "csv", "svg"]:
        assert len({Path(f"{name}.{ending}").read_text() for name in "abc"}) == 1
    command("bound", "Qi", "--degree", "1..9", "--plot", "a.svg")
    assert k.bound("Qi", "1..9", plot="b.svg").plot()._repr_svg_() == Path("a.svg").read_text()
    assert Path("b.svg").read_text() == Path("a.svg").read_text()


def test_the_script_has_the_commands_exit_status(command):
    assert command("--version").stdout == f"k3brauer {k.__version__}\n"
    ran = [command(*line.split()) for line in ["bound Qi", "bound Qzeta23 --gp no", "bound 7", "x"]]
    assert [one.returncode for one in ran] == [0, 1, 2, 2]
    assert not any("Traceback" in one.stderr for one in ran)
