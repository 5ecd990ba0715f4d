"""Objects of Sage, cypari2, SymPy and NumPy in, and objects of Sage out."""

import pickle
import subprocess
import sys
from fractions import Fraction

import k3brauer as k
import numpy
import pytest
import sympy


@pytest.fixture
def x(sage):
    return sage.QQ["t"].gen()


def test_importing_and_calling_imports_none_of_them():
    code = "import k3brauer, sys; k3brauer.bound('x^4 + 113x^2 + 41'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "k3brauer" in modules
    assert not {"sage", "cypari2", "sympy", "numpy", "pandas", "IPython"} & set(modules)


def test_each_kind_of_field(sage, x):
    y, gaussian = sympy.Symbol("y"), sage.QuadraticField(-1, "i")
    same = {
        "Q(zeta8)": [
            sage.CyclotomicField(8),
            sage.NumberField(x**4 + 16, "b"),
            gaussian.extension(x**2 - 2, "b"),
            sage.NumberField([x**2 + 1, x**2 + 2], "a,b"),
            x**4 / 3 + 27,
            sage.ZZ["z"]([1, 0, 0, 0, 1]),
            sage.QQ["u,v"].gen(1) ** 4 + 1,
            sage.vector([1, 0, 0, 0, 1]),
            [sage.QQ(1) / 16, 0, 0, 0, sage.ZZ(1)],
            (Fraction(1, 16), 0, 0, 0, 1),
            numpy.array([1, 0, 0, 0, 1]),
            sage.pari("y^4 + 1/16"),
            sage.pari("[1, 0, 0, 0, 1]"),
            y**4 + sympy.Rational(1, 16),
            sympy.Poly(-(y**4) - 1),
        ],
        "Q(sqrt(-7))": [
            sage.QuadraticField(-28),
            sage.ZZ(-7),
            sage.QQ(-7),
            sage.pari(-7),
            sympy.Integer(-7),
            numpy.int64(-7),
            2 * x**2 - x + 1,
        ],
    }
    for name, fields in same.items():
        assert [k.field(field).name for field in fields] == [name] * len(fields)
    # As a list this would be the triple [D, A, B].
    assert k.field(41 * x**2 + 13 * x + 5).degree == 2
    assert k.sweep(same["Q(zeta8)"]).fields == len(same["Q(zeta8)"])


def test_a_base_field_and_numbers_of_sage(sage, x):
    two, half = sage.ZZ(2), sage.QQ(1) / 2
    assert k.bound("Qi", two, delta=half, threads=two, timeout=9 * two) == k.bound(
        "Qi", 2, delta=0.5
    )
    assert k.bound("Qi", sage.srange(1, 4)) == k.bound("Qi", "1..3")
    assert k.bound("Qi", over=sage.QQ).bounds["class_field"] == 50
    assert k.bound("Qi", over=sage.NumberField(x**4 - 2, "b")).bounds["class_field"] == 256
    assert k.sweep("quadratic", max_disc=sage.RR(1e3), degree=two).fields == 305
    assert k.explain("Qi", 5 * two, relative_degree=sage.pari(2)).verdicts["divides"]


def test_other_rings_are_refused_by_name(sage, x):
    y = sympy.Symbol("y")
    for polynomial, ring in [
        (sage.GF(7)["x"]([1, 0, 1]), "over Finite Field of size 7"),
        (sage.RR["x"]([1, 0, 1]), "over Real Field"),
        (sage.QuadraticField(2)["x"]([1, 0, 1]), "over Number Field"),
        (sage.pari("Mod(1, 7) * (x^2 + 1)"), "over a finite field"),
        (sage.pari("x^2 + 1.0"), "over the reals"),
        (sympy.Poly(y**2 + 1, modulus=7), r"over the finite field GF\(7\)"),
        (y**2 + 1.0, "over the reals"),
        ([sage.GF(7)(1), 0, 1], "IntegerMod"),
        (sage.GF(7), "no number field"),
        (sage.QuadraticField(-1).gen(), "no number field"),
        (sympy.sqrt(y) + 1, "no number field"),
        (x**0, "no number field"),
    ]:
        with pytest.raises(k.InputError, match=ring):
            k.bound(polynomial)
    for one in [x**2 + 1, sage.CyclotomicField(5), sage.pari("x^2 + 1"), sympy.Poly(y**2 + 1)]:
        with pytest.raises(k.InputError, match="list of fields"):
            k.sweep(one)


def fields_of_sage(sage, x):
    yield sage.QuadraticField(-1)
    yield sage.NumberField(3 * x**2 + x + 2, "b")
    yield sage.CyclotomicField(10)
    yield sage.NumberField((x**4 + 13 * x**2 + 41)(2 * x + 3), "b")
    yield sage.QuadraticField(17, "r").extension(x**2 + 7, "b")
    yield sage.NumberField(x**6 + 11 * x**4 + 20 * x**2 + 7, "b")


def test_an_ideal_has_its_norm_and_group_in_the_users_field(sage, x):
    for field in fields_of_sage(sage, x):
        ours = list(k.ideals(field, degree=6 * k.field(field).k3_class_number))
        theirs = [ideal.to_sage(field) for ideal in ours]
        assert len(set(theirs)) == len(ours) > 5
        for ideal, mine in zip(ours, theirs, strict=True):
            absolute = mine.absolute_ideal() if field.is_relative() else mine
            divisors = sage.matrix(absolute.pari_hnf().sage()).elementary_divisors()
            assert (mine.number_field(), mine.absolute_norm()) == (field, ideal.norm)
            assert [n for n in divisors if n > 1] == ideal.group


def test_every_ideal_and_group_of_a_result_converts(sage):
    field = sage.QuadraticField(-4, "j")
    result = pickle.loads(pickle.dumps(k.bound("Q(i)")))
    group, explained = k.groups(field, saturated=True)[-1], k.explain(-4, "r2*s5")
    ideals = [result.witnesses["exact"], result.over_k["image"].ideal, group.example, explained]
    assert {ideal.to_sage(field) for ideal in ideals} == {field.ideal(5 + 5 * field.gen() / 2)}
    groups = [group, result.over_k["image"], explained.group, k.groups(field)[0]]
    assert [one.to_sage().invariants() for one in groups] == [(5, 10), (10,), (5, 10), ()]
    for other in [sage.QuadraticField(-7), sage.CyclotomicField(8), "Q(i)"]:
        with pytest.raises(k.InputError, match="field"):
            explained.to_sage(other)


def test_latex(sage):
    result = k.bound("Qzeta5")
    assert str(sage.latex(result)) == result.to_latex()
    assert "tabular" in sage.latex(result.field)
    assert sage.latex(k.explain("Qzeta5", "r5^2*s11_2").ideal) == (
        r"\mathfrak{r}_{5}^{2} \mathfrak{s}_{11,2}"
    )
    assert sage.latex(k.groups("Qi")[-1]) == r"\mathbf{Z}/5 \times \mathbf{Z}/10"
