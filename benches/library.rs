//! The library's main jobs, each at two sizes: `cargo bench --bench library`.

use divan::Bencher;
use k3brauer::{Base, CmField, Criterion, Options, Rung, bound, groups_over_k, read_list};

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

const ROWS: [(&str, &str, &str); 5] = [
    ("plain", "", "x^2 - x + N\n"),
    ("aligned", "polynomial  h\n", "x^2 - x + N    1\n"),
    ("csv", "label,coeffs,disc,galois,group\n", "2.0.N.1,\"[N, -1, 1]\",-N,2T1,[]\n"),
    ("script", "data = [\n", "[\"2.0.N.1\", x^2 - x + N, N, 1, [2, 2]],\n"),
    ("json", "", "{\"label\": \"2.0.N.1\", \"coeffs\": [N, -1, 1]}\n"),
];

#[divan::bench(args = ROWS.map(|(kind, ..)| kind), consts = [100_000, 1_000_000], sample_count = 3)]
fn read_lines<const LINES: usize>(bencher: Bencher, kind: &str) {
    let (_, head, row) = ROWS.iter().find(|(name, ..)| *name == kind).unwrap();
    let rows: String = (1..=LINES).map(|n| row.replace('N', &n.to_string())).collect();
    let text = format!("{head}{rows}{}", if head.contains('[') { "]" } else { "" });
    bencher.bench(|| {
        assert_eq!(read_list(text.as_str(), &Options::new()).unwrap().entries.len(), LINES)
    });
}
