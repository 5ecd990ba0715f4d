//! How soon each long call returns once it is cancelled: `cargo bench --bench cancel`.
//!
//! Each is cancelled at several moments, and the longest wait is printed.

use k3brauer::*;
use std::{
    thread,
    time::{Duration, Instant},
};

type Call<'a> = &'a (dyn Fn(&Options) -> Result<(), Error> + Sync);

const MOMENTS_MS: [u64; 6] = [10, 100, 300, 700, 1500, 3000];

fn selection(spelling: &str, degree: u128) -> Result<Selection, Error> {
    Ok(Selection::new(&spelling.parse()?, &Base::degree(degree)?))
}

fn drain<T: Send + 'static>(rows: Result<Rows<T>, Error>) -> Result<(), Error> {
    rows?.try_for_each(|row| row.map(drop))
}

fn longest_wait(call: Call) -> Duration {
    let wait_at = |moment: u64| {
        let control = Control::new();
        thread::scope(|scope| {
            let running = scope.spawn(|| call(&Options::new().control(&control)));
            thread::sleep(Duration::from_millis(moment));
            control.cancel();
            let cancelled = Instant::now();
            let outcome = running.join().unwrap();
            assert!(matches!(outcome, Ok(()) | Err(Error::Cancelled)), "{outcome:?}");
            outcome.is_err().then(|| cancelled.elapsed())
        })
    };
    MOMENTS_MS.into_iter().map_while(wait_at).max().unwrap_or_default()
}

fn main() -> Result<(), Error> {
    const BILLION: u128 = 1_000_000_000;
    let folder = tempfile::tempdir().unwrap();
    let mut stored = Sweep::new(Family::quadratic(300_000)?, 1..=3);
    (stored.out, stored.all) = (Some(folder.path().join("large.jsonl")), true);
    sweep(&stored, &Options::new())?;
    let generic: CmField = "x^8 + 13x^6 + 44x^4 + 41x^2 + 7".parse()?;

    let calls: [(&str, Call); 22] = [
        ("a field in gp", &|options| CmField::parse_with("Q(zeta128)", options).map(drop)),
        ("bound", &|options| {
            bound(&generic, &Base::degree(BILLION.pow(3))?, None, options).map(drop)
        }),
        ("bound over a field", &|options| {
            bound(&"Q(zeta8)".parse()?, &Base::field_with("x^24 - 2", options)?, None, options)
                .map(drop)
        }),
        ("range of degrees", &|options| {
            drain(bound_range(&generic, BILLION..=BILLION + 99_999, None, options))
        }),
        ("rungs over k", &|options| {
            bound(&"Q(zeta60)".parse()?, &Base::degree(735_134_400)?, None, options).map(drop)
        }),
        ("groups over k", &|options| {
            groups_over_k(&"Q(i)".parse()?, &Base::degree(735_134_400)?, Rung::Image, options)
                .map(drop)
        }),
        ("constants", &|options| constants(&"1e-9".parse()?, options).map(drop)),
        ("count", &|options| count_ideals(&selection("Q(i)", BILLION)?, options).map(drop)),
        ("count in degree 8", &|options| {
            count_ideals(&Selection::new(&generic, &Base::degree(BILLION)?), options).map(drop)
        }),
        ("count of maximal ideals", &|options| {
            let mut selection = selection("Q(zeta33)", BILLION)?;
            selection.maximal = true;
            count_ideals(&selection, options).map(drop)
        }),
        ("sorted ideals", &|options| drain(ideals(&selection("Q(i)", 1_400_000)?, options))),
        ("groups in degree 20", &|options| {
            drain(groups(&selection("Q(zeta33)", 400_000)?, options))
        }),
        ("generators", &|options| {
            let mut selection = selection("Q(zeta33)", BILLION)?;
            (selection.unsorted, selection.generators) = (true, true);
            drain(ideals(&selection, options))
        }),
        ("verify", &|options| verify(&"Q(i)".parse()?, &Base::degree(600)?, options).map(drop)),
        ("quadratic sweep", &|options| {
            sweep(&Sweep::new(Family::quadratic(10u64.pow(12))?, 1..=1000), options).map(drop)
        }),
        ("quartic sweep", &|options| {
            sweep(&Sweep::new(Family::quartic(100_000_000)?, 1..=1), options).map(drop)
        }),
        ("abelian sweep", &|options| {
            sweep(&Sweep::new(Family::abelian(10_000, 2..=20)?, 1..=1), options).map(drop)
        }),
        ("complete sweep", &|options| {
            sweep(&Sweep::new(Family::complete_abelian(2..=20)?, 1..=2), options).map(drop)
        }),
        ("resuming", &|options| sweep(&stored, options).map(drop)),
        ("merge", &|options| merge(&Merge::new(&stored.out), options).map(drop)),
        ("reading a sweep", &|options| {
            read_sweep(folder.path().join("large.jsonl"), options).map(drop)
        }),
        ("reading a list", &|options| read_list("x^2 + 1\n".repeat(100_000), options).map(drop)),
    ];
    for (name, call) in calls {
        println!("| {name} | {:.0?} |", longest_wait(call));
    }
    Ok(())
}
