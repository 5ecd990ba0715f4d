"""Values, and how they show."""

import itertools
import pickle
from fractions import Fraction
from pathlib import Path

import k3brauer as k
import pandas
import pytest


def test_values_are_pythons():
    result = k.bound("Q(i)", degree=1)
    assert result.bounds == {
        "simple": 118098,
        "closed_form": 9800,
        "totient": 800,
        "valloni": 100,
        "exact": 50,
    }
    assert (result.over_k["image"].group, result.smallest, result.over) == ([10], 10, None)
    assert (result.witnesses["exact"].ideal, result.field.discriminant) == ("r2*s5", -4)
    assert k.field(-23).m_squared == Fraction(4, 9)
    assert k.explain("Qi", "r2^65536").norm == 2**65536
    assert k.bound(result.field) == result != k.bound(-7)
    assert k.explain("Qi", result.witnesses["valloni"]).order == 2


def test_not_computed_never_looks_like_no_surface():
    none, left_out = k.bound(-23), k.bound("Qi", degree=10**12)
    assert (none.over_k, none.smallest) == ({"descent": None, "image": None}, None)
    assert left_out.over_k is None
    assert "10^9" in left_out.over_k_not_computed
    assert left_out.smallest == left_out.bounds["exact"]


def test_to_dict_is_a_copy():
    result = k.bound("Qi")
    result.to_dict()["bounds"].clear()
    assert result.bounds["exact"] == 50


def test_each_view_says_what_is_assumed():
    field, hasty = "x^6 + 11x^4 + 20x^2 + 7", {"timeout": 1.9}
    for result in [k.bound(field, **hasty), k.ideals(field, **hasty), k.groups(field, **hasty)]:
        assert result.proof == "grh"
        assert all("GRH" in view for view in [repr(result), result._repr_html_(), result._latex_()])
        assert "certify=True" in repr(result)
    count = k.count_ideals(field, **hasty)
    assert repr(count) == f"{int(count)} (assuming GRH)"
    assert (str(count), f"{count}") == (str(int(count)),) * 2


def test_ideals_are_lazy_and_each_loop_has_them_all():
    endless = k.ideals("Qi", degree=10**9, unsorted=True)
    assert len(list(itertools.islice(endless, 300))) == 300
    assert "only its first rows" in repr(endless)
    assert endless._repr_html_().count("<tr>") == 51
    some = k.ideals("Qi", degree=2000)
    assert (next(some).norm, next(some).norm) == (1, 2)
    assert len(list(some)) == len(list(some)) == k.count_ideals("Qi", degree=2000) > 10_000
    assert "first rows" not in repr(k.ideals("Qi"))


def test_a_long_table_is_cut_only_on_the_screen():
    for table in [
        k.bound("Qi", range(1, 61)),
        k.groups("Qi", 30),
        k.groups("Qi", 720, rung="image"),
    ]:
        assert len(table) > 50
        assert table[-3:] == list(table)[-3:]
        assert "only its first rows" in repr(table)
        assert "first rows" not in table.to_latex()


def test_a_part_shows_and_pickles_by_itself():
    ladder = k.bound("Qi", [1, 2])[0]
    ideal = ladder.witnesses["exact"]
    assert repr(ideal) == "Ideal(ideal='r2*s5', norm=50, order=1, saturated=True, group=[5, 10])"
    for part in [ladder, ideal, ladder.field, ladder.over_k["image"]]:
        assert pickle.loads(pickle.dumps(part)) == part
        assert part._repr_html_().startswith("<table>")
    assert "an AI language model" in repr(ladder)
    with pytest.raises(k.InputError, match="whole range"):
        ladder.plot()


def test_users_text_stays_text():
    with pytest.warns(k.IncompleteWarning, match="1 of the fields failed"):
        summary = k.sweep(["Q(i)", "<b>$\\input"])
    assert (summary.fields, summary.failures[0].line) == (1, 2)
    for view in [k.preview(["<b>$\\input"]), summary.failures[0]]:
        assert "<b>" not in view._repr_html_()
        assert "\\input" not in view._latex_()


def test_a_doubt_is_a_warning_and_is_stored():
    Path("list.py").write_text("L = [-4, -7]\nprint(L)\nf(-163)\n")
    with pytest.warns(k.IncompleteWarning, match="may be misread"):
        summary = k.sweep("file", "list.py", out="rows.csv")
    with pytest.warns(k.IncompleteWarning, match="may be misread"):
        assert k.read_sweep("rows.csv").doubts == summary.doubts
    assert (summary.doubts[-1].line, summary.doubts[-1].text) == (3, "-163")
    assert k.preview("list.py")[-1].doubt == summary.doubts[-1].why


def test_a_list_loses_no_field():
    fields = ["polynomial", "# -4", -9748, "Q(i)"]
    with pytest.warns(k.IncompleteWarning):
        summary = k.sweep(field for field in fields)
    assert (summary.fields, summary.failed) == (2, 2)


def test_pandas_reads_an_export(command):
    fields = ["Q(i)", "x^6 + 11x^4 + 20x^2 + 7", "-7", '=cmd("a,=b")', "Q(zeta7)", "x^4 + 2"]
    Path("list.txt").write_text("\n".join([*fields, "x^4 + 20x^2 + 50", "-23"]))
    for name in ["rows.csv", "rows.jsonl"]:
        ran = command("sweep", "file", "list.txt", "--all", "--rung", "image", "--export", name)
        assert (ran.returncode, "failed: line 4" in ran.stderr) == (1, True)
    for table in pandas.read_csv("rows.csv"), pandas.read_json("rows.jsonl", lines=True):
        assert table.proof.value_counts().to_dict() == {"unconditional": 5, "grh": 1}
        assert (table.shape, table.exact.max(), table.image.isna().sum()) == ((6, 16), 448, 2)
    as_text = pandas.read_json("rows.jsonl", lines=True, dtype=False).fillna("").astype(str)
    assert pandas.read_csv("rows.csv", dtype=str).fillna("").equals(as_text)


def test_a_sweep_file_goes_into_pandas(project):
    k.sweep("quadratic", max_disc=10**4, degree=range(1, 3), rung="image", out="q.jsonl")
    rows = k.read_sweep("q.jsonl")
    assert (rows.finished, rows.proof, rows.rung, rows.failures) == (
        True,
        "unconditional",
        "image",
        [],
    )
    assert pandas.DataFrame(rows).groupby("degree")["exact"].max().tolist() == [163, 506]
    assert pickle.loads(pickle.dumps(rows)).family == rows.family
    assert k.read_sweep(project / "data/abelian-over-q.csv")[1]["conductor"] == 4

    Path("cut.jsonl").write_text(Path("q.jsonl").read_text()[:9000])
    with pytest.warns(k.IncompleteWarning, match="unfinished"):
        assert not k.read_sweep("cut.jsonl").finished
    with pytest.warns(k.IncompleteWarning, match="failed") as caught:
        k.read_sweep(project / "tests/released/1/list.jsonl")
    assert caught[0].filename == __file__


def test_notes_go_to_standard_error_unless_quiet(capsys):
    k.sweep("cyclotomic", out="c.csv")
    k.sweep("cyclotomic", out="c.csv", quiet=True)
    assert capsys.readouterr() == ("", "")
    k.sweep("cyclotomic", out="c.csv")
    assert capsys.readouterr().err == "note: 26 fields were already done (100%)\n"


def test_lists_and_files_say_what_they_depend_on():
    ours = ["valloni_monnet", "order_formula"]
    assert k.count_ideals("Qi", criterion="totient").depends_on == ours[:1]
    assert k.ideals(-23).depends_on == k.groups("Qi").depends_on == ours
    assert k.bound("Qzeta5", range(1, 3)).depends_on == [*ours, "descent", "pari"]
    summary = k.sweep("quartic", max_disc=200, out="a.csv")
    assert summary.depends_on == k.read_sweep("a.csv").depends_on == [*ours, "l_values", "pari"]


def test_verbose_gives_the_other_notes():
    assert "verbose=True" in repr(k.bound("Qi"))
    assert "attained by" in repr(k.bound("Qi", verbose=True))


def test_a_file_that_lost_a_row_is_refused(project, capsys):
    k.sweep("quadratic", complete=True, out="a.csv")
    assert k.read_sweep("a.csv").checked
    lines = Path("a.csv").read_text().splitlines(keepends=True)
    Path("a.csv").write_text("".join(line for line in lines if "sqrt(-163)" not in line))
    with pytest.raises(k.InputError, match="64 rows"):
        k.read_sweep("a.csv")
    assert not k.read_sweep(project / "tests/released/2/descent.csv").checked
    assert "not checked" in capsys.readouterr().err


def test_a_plot_does_not_overwrite_the_sweep_file():
    Path("plot.svg").symlink_to("a.csv")
    with pytest.raises(k.InputError, match="same file"):
        k.sweep("cyclotomic", out="a.csv", plot="plot.svg")


def test_orders_that_are_not_maximal(capsys):
    assert k.bound(-27).smallest == 9
    assert 'order="-27"' in capsys.readouterr().err
    assert k.bound(order=-27, degree=range(1, 3))[0].over_k["image"].group is None
    k.sweep([-12, -27], read_as="order", out="a.csv")
    orders = [row["cm_order"] for row in k.read_sweep("a.csv")]
    assert orders == ["discriminant -12", "discriminant -27"]
    for function in k.groups, k.ideals, k.count_ideals:
        with pytest.raises(k.InputError, match="not its structure"):
            function("Qi", order="any")
    with pytest.raises(k.InputError, match="cannot be 0"):
        k.bound("Qi", order_index=0)
