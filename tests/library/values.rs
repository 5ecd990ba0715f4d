//! What the calls return.

use k3brauer::*;
use std::{
    panic::{RefUnwindSafe, UnwindSafe},
    path::Path,
};

fn read(name: &str) -> SweepFile {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released");
    read_sweep(folder.join(name), &Options::new()).unwrap()
}

#[test]
fn a_released_sweep_file_reads_alike_in_both_syntaxes_and_as_bound_gives() {
    let list = read("1/list.jsonl");
    assert_eq!((&list, read("1/shard.jsonl")), (&read("1/list.csv"), read("1/shard.csv")));
    assert_eq!((list.finished, list.proof, list.failures.len()), (true, Proof::Grh, 2));
    assert!(list.rows.len() > 5);
    for row in &list.rows {
        let (field, base) = (row.polynomial.parse().unwrap(), Base::degree(row.degree).unwrap());
        let ladder = bound(&field, &base, None, &Options::new()).unwrap().ladder;
        assert!(ladder.rungs().all(|(rung, bound)| row.bound(rung) == Some(bound)), "{row:?}");
        assert_eq!(row.sharpest(), ladder.sharpest());
        assert_eq!(row.ideal, ladder.witness(Rung::Exact).map(Ideal::to_string));
    }
}

#[test]
fn the_rungs_over_k_stand_beside_the_ladder_and_in_a_file_of_format_2() {
    let file = read("2/descent.csv");
    assert_eq!((&file, file.rung, file.rows.len()), (&read("2/descent.jsonl"), Rung::Descent, 12));
    for row in &file.rows {
        let (field, base) = (row.polynomial.parse().unwrap(), Base::degree(row.degree).unwrap());
        let found = bound(&field, &base, None, &Options::new()).unwrap();
        assert_eq!(row.bound(Rung::Descent), found.over_k.bound(Rung::Descent).as_ref());
        assert_eq!((found.ladder.bound(Rung::Descent), found.ladder.rungs().count()), (None, 5));
        assert_eq!(row.sharpest(), found.ladder.sharpest());
    }
}

#[test]
#[cfg(feature = "report")]
fn a_report_of_the_first_ideals_says_that_the_list_goes_on() {
    let selection = Selection::new(&"Q(i)".parse().unwrap(), &Base::degree(1).unwrap());
    for most in [0, 1, 8, 9] {
        let report = Report::ideals(&selection, ideals(&selection, &Options::new()).unwrap(), most);
        assert_eq!(report.unwrap().text().unwrap().contains("The list goes on"), most < 9);
    }
}

#[test]
fn the_json_of_a_count_is_a_bare_number() {
    let selection = Selection::new(&"Q(i)".parse().unwrap(), &Base::degree(1).unwrap());
    assert_eq!(
        serde_json::to_string(&count_ideals(&selection, &Options::new()).unwrap()).unwrap(),
        "9"
    );
}

/// Programs rely on these traits, which a private field could take away unnoticed.
const _: fn() = || {
    fn shareable<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    fn sendable<T: Send>() {}
    shareable::<(Base, Bound, CmField, Control, Delta, Ideal, Ladder, Options)>();
    shareable::<(Bounds, Explanation, Selection, Summary, Sweep, SweepFile, Verification)>();
    shareable::<(Attained, GroupsOverK, OverK)>();
    sendable::<(Rows<ListedIdeal>, std::sync::Arc<(Ideals, Error)>)>();
};
