"""Each refusal is an exception that names its cause."""

import pickle

import k3brauer as k
import pytest

BAD = [
    (lambda: k.bound("x^2 - 2"), "real embedding"),
    (lambda: k.bound(7), 'read_as="conductor"'),
    (lambda: k.bound("x^66 + 1"), "over the limit"),
    (lambda: k.bound(None), "no field is given"),
    (lambda: k.bound(True), "no number field"),
    (lambda: k.bound(-7.0), "no number field"),
    (lambda: k.bound([1.5, 0, 1]), "not the float 1.5"),
    (lambda: k.bound(-(10**5000)), "4096 bits"),
    (lambda: k.bound("\ud800"), "not valid text"),
    (lambda: k.bound("Qi", 0), "from 1 up"),
    (lambda: k.bound("Qi", -(10**5000)), "from 1 up"),
    (lambda: k.bound("Qi", 1.5), "whole number"),
    (lambda: k.bound("Qi", 1e18), "not exact"),
    (lambda: k.bound("Qi", float("nan")), "not exact"),
    (lambda: k.bound("Qi", 10**5000), r"10\^30"),
    (lambda: k.bound("Qi", range(1, 10**40)), r"10\^30"),
    (lambda: k.bound("Qi", range(3, 3)), "consecutive"),
    (lambda: k.bound("Qi", (1, 5)), "consecutive"),
    (lambda: k.bound("Qi", range(1, 9, 2)), "consecutive"),
    (lambda: k.bound("Qi", "5..1"), "empty"),
    (lambda: k.bound("Qi", 2, over="Q"), "only one of"),
    (lambda: k.bound("Qi", delta=-1), "positive"),
    (lambda: k.bound("Qi", delta=[]), "must be a number"),
    (lambda: k.bound("Qi", plot="a.png"), r"\.svg"),
    (lambda: k.bound("Qi", plot="no/a.svg"), "no folder"),
    (lambda: k.bound("Qi", threads=10**30), "1024"),
    (lambda: k.bound("Qi", timeout=0), "positive"),
    (lambda: k.bound("Qi", timeout=float("nan")), "positive"),
    (lambda: k.bound("Qi", timeout=1e-30), "positive"),
    (lambda: k.bound("Qi", read_as="guess"), "one of discriminant"),
    (lambda: k.bound("Qi", gp=3), "path"),
    (lambda: k.ideals("Qi", range(1, 3)), "only bound and sweep"),
    (lambda: k.ideals("Qi", criterion="divides"), "relative degree"),
    (lambda: k.ideals("Qi", 10**9), "can be sorted"),
    (lambda: k.groups("Qi", rung="exact"), "one of descent, image"),
    (lambda: k.groups("Qi", rung="image", criterion="exact"), "only one of"),
    (lambda: k.explain("Qi", "s7"), "s7"),
    (lambda: k.sweep("mine.txt"), "family must be one of"),
    (lambda: k.sweep("quadratic"), "just one of max_disc and complete"),
    (lambda: k.sweep("quadratic", max_disc=9, complete=True), "just one of"),
    (lambda: k.sweep("quadratic", max_disc=10**40), r"10\^12"),
    (lambda: k.sweep("quartic", complete=True), "quartic takes no complete"),
    (lambda: k.sweep("abelian", complete=True, field_degree=22), "at most 20"),
    (lambda: k.sweep("abelian", complete=True, certify=True), "only GRH"),
    (lambda: k.sweep([]), "no field"),
    (lambda: k.sweep(-7), "list of fields"),
    (lambda: k.sweep([-7, None]), "field 2"),
    (lambda: k.sweep([-7], max_disc=9), "a list takes no max_disc"),
    (lambda: k.sweep("file", "absent.txt"), "cannot read absent.txt"),
    (lambda: k.sweep("cyclotomic", shard=(3, 2)), "I from 1 to N"),
    (lambda: k.sweep("cyclotomic", out="a.txt"), r"\.jsonl or \.csv"),
    (lambda: k.sweep("cyclotomic", retry_failed=True), "sweep file"),
    (lambda: k.merge(), "no file"),
    (lambda: k.read_sweep("a\0.csv"), "cannot open"),
]


@pytest.mark.parametrize(("call", "cause"), BAD)
def test_bad_input(call, cause):
    with pytest.raises(k.InputError, match=cause) as caught:
        call()
    assert isinstance(caught.value, ValueError)
    assert type(pickle.loads(pickle.dumps(caught.value))) is k.InputError


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: k.bound("Qzeta23", gp="/no/such/gp"), r"k3brauer\[pari\]"),
        (lambda: k.bound("Qzeta61", timeout=0.1), "timeout="),
        (lambda: k.sweep("cyclotomic", out="no/a.csv"), "no/a.csv"),
    ],
)
def test_other_failures(call, cause):
    with pytest.raises(k.Error, match=cause) as caught:
        call()
    assert not isinstance(caught.value, ValueError)


def test_an_unknown_keyword():
    with pytest.raises(TypeError, match="degre"):
        k.bound("Qi", degre=2)
