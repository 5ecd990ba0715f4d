//! The library's main jobs, each at two sizes: `cargo bench --bench library`.

use divan::Bencher;
use k3brauer::{Base, CmField, Criterion, Options, Rung, bound, groups_over_k};

fn main() {
    divan::main();
}

fn field(spelling: &str) -> CmField {
    spelling.parse().unwrap()
}

fn degree(digits: u32) -> Base {
    Base::degree(10u128.pow(digits)).unwrap()
}

#[divan::bench(args = ["-163", "-999999999995", "Q(zeta33)", "[5, 13, 41]"], max_time = 1)]
fn parse(spelling: &str) -> CmField {
    field(spelling)
}

#[divan::bench(args = ["Q(i)", "[5, 13, 41]", "Q(zeta33)"], consts = [2, 18, 30], max_time = 1)]
fn ladder_at_ten_to<const DIGITS: u32>(bencher: Bencher, spelling: &str) {
    let field = field(spelling);
    bencher.bench(|| field.ladder(&degree(DIGITS)));
}

#[divan::bench(args = [735_134_400, 999_999_937], max_time = 1)]
fn ladder_at_relative_degree(bencher: Bencher, relative_degree: u128) {
    let (field, base) = (field("Q(zeta12)"), Base::relative_degree(relative_degree).unwrap());
    bencher.bench(|| field.ladder(&base));
}

#[divan::bench(args = ["Q(i)", "[5, 13, 41]"], consts = [5, 6], max_time = 1)]
fn count_at_ten_to<const DIGITS: u32>(bencher: Bencher, spelling: &str) {
    let field = field(spelling);
    bencher.bench(|| field.count_ideals(&degree(DIGITS), Criterion::Exact));
}

#[divan::bench(args = [4, 5], max_time = 1)]
fn iterate_at_ten_to(bencher: Bencher, digits: u32) {
    let field = field("Q(i)");
    bencher.bench(|| field.ideals(&degree(digits), Criterion::Exact).unwrap().count());
}

#[divan::bench(args = ["Q(i)", "[5, 13, 41]", "Q(zeta32)", "Q(zeta60)"], consts = [1, 735_134_400], max_time = 1)]
fn rungs_over_k<const DEGREE: u128>(bencher: Bencher, spelling: &str) {
    let (field, base) = (field(spelling), Base::degree(DEGREE).unwrap());
    bencher.bench(|| bound(&field, &base, None, &Options::new()));
}

#[divan::bench(args = [3, 6], max_time = 1)]
fn groups_over_k_at_ten_to(bencher: Bencher, digits: u32) {
    let field = field("Q(i)");
    bencher.bench(|| groups_over_k(&field, &degree(digits), Rung::Image, &Options::new()));
}
