//! Watching, cancelling and threads. `cargo bench --bench cancel` measures how soon a call returns.

use k3brauer::*;
use std::{
    collections::HashSet, fs, os::unix::fs::PermissionsExt, process::Command, sync::mpsc, thread,
};

type Call = fn(&Options) -> Result<(), Error>;

fn field(spelling: &str) -> CmField {
    spelling.parse().unwrap()
}

fn selection(degree: u128, maximal: bool, unsorted: bool) -> Selection {
    let mut selection = Selection::new(&field("Q(i)"), &Base::degree(degree).unwrap());
    (selection.maximal, selection.unsorted) = (maximal, unsorted);
    selection
}

fn drain<T: Send + 'static>(rows: Result<Rows<T>, Error>) -> Result<(), Error> {
    rows?.try_for_each(|row| row.map(drop))
}

/// Options whose watcher cancels at the first event that `when` picks.
fn cancelling(mut when: impl FnMut(&Event) -> bool + Send + 'static) -> Options {
    let control = Control::new().threads(2).unwrap();
    let handle = control.clone();
    Options::new().control(&control.watch(move |event| {
        if when(&event) {
            handle.cancel()
        }
    }))
}

/// Once a stage has begun, or has got somewhere if it has a total.
fn under_way(wanted: Stage) -> impl FnMut(&Event) -> bool {
    move |event| matches!(*event, Event::Progress { stage, done, total, .. } if stage == wanted && (done > 0 || total.is_none() && stage != Stage::Count))
}

#[test]
fn each_stage_is_reported_and_can_be_cancelled() {
    const HUGE: u128 = 1_000_000_000;
    let calls: [(Stage, Call); 15] = [
        (Stage::Field, |options| CmField::parse_with("Q(zeta128)", options).map(drop)),
        (Stage::ClassFields, |options| {
            let (field, base) = (field("Q(i)"), Base::degree(1)?);
            explain(&field, &field.ideal("107")?, &base, Detail::ClassField, options).map(drop)
        }),
        (Stage::Constants, |options| constants(&"1e-9".parse()?, options).map(drop)),
        (Stage::Search, |options| {
            bound(&field("Q(zeta44)"), &Base::degree(HUGE)?, None, options).map(drop)
        }),
        (Stage::Degrees, |options| {
            drain(bound_range(&field("Q(i)"), 1..=1_000_000, None, options))
        }),
        (Stage::Count, |options| count_ideals(&selection(HUGE, false, false), options).map(drop)),
        (Stage::Count, |options| count_ideals(&selection(HUGE, true, false), options).map(drop)),
        (Stage::Sort, |options| ideals(&selection(1_000_000, false, false), options).map(drop)),
        (Stage::List, |options| drain(ideals(&selection(HUGE, false, true), options))),
        (Stage::List, |options| drain(groups(&selection(10_000, false, false), options))),
        (Stage::Verify, |options| verify(&field("Q(i)"), &Base::degree(100)?, options).map(drop)),
        (Stage::Family, |options| {
            sweep(&Sweep::new(Family::quartic(200_000)?, 1..=1), options).map(drop)
        }),
        (Stage::Family, |options| {
            sweep(&Sweep::new(Family::abelian(400_000, 2..=20)?, 1..=1), options).map(drop)
        }),
        (Stage::Read, |options| read_list("-3\n".repeat(100_000), options).map(drop)),
        (Stage::Sweep, |options| {
            sweep(&Sweep::new(Family::quadratic(HUGE as u64)?, 1..=1), options).map(drop)
        }),
    ];
    for (stage, call) in calls {
        let error = call(&cancelling(under_way(stage))).unwrap_err();
        assert!(matches!(error, Error::Cancelled) && !error.is_bad_input(), "{stage}: {error}");
    }
}

#[test]
fn cancelled_rows_end_with_the_error_and_never_look_complete() {
    let control = Control::new();
    let mut rows = ideals(&selection(1, false, false), &Options::new().control(&control)).unwrap();
    assert!(rows.next().unwrap().is_ok());
    control.cancel();
    assert!(matches!(rows.next(), Some(Err(Error::Cancelled))));
    assert!(rows.next().is_none());
}

#[test]
fn a_cancelled_call_leaves_no_gp_busy_or_idle() {
    let folder = tempfile::tempdir().unwrap();
    let (script, pids) = (folder.path().join("noted"), folder.path().join("pids"));
    // Written by another process, so that no thread of ours holds it open when it is run.
    let text = format!("#!/bin/sh\necho $$ >> '{}'\nexec gp \"$@\"\n", pids.display());
    assert!(
        Command::new("sh")
            .args(["-c", r#"printf %s "$0" > "$1""#, &text])
            .arg(&script)
            .status()
            .unwrap()
            .success()
    );
    fs::set_permissions(&script, fs::Permissions::from_mode(0o755)).unwrap();
    let running = || {
        let is_running = |pid: &&str| {
            Command::new("sh")
                .args(["-c", &format!("kill -0 {pid} 2> /dev/null")])
                .status()
                .unwrap()
                .success()
        };
        fs::read_to_string(&pids).unwrap_or_default().lines().filter(is_running).count()
    };

    let options = cancelling(under_way(Stage::Count)).gp(&script);
    CmField::parse_with("x^4 + 113x^2 + 41", &options).unwrap();
    assert_eq!(running(), 1);
    assert!(count_ideals(&selection(1_000_000_000, false, false), &options).is_err());
    assert_eq!(running(), 0);

    let control = Control::new();
    let options = Options::new().control(&control).gp(&script);
    thread::scope(|scope| {
        let slow = scope.spawn(|| CmField::parse_with("Q(zeta128)", &options));
        while running() == 0 {}
        thread::sleep(std::time::Duration::from_millis(200));
        control.cancel();
        assert!(matches!(slow.join().unwrap(), Err(Error::Cancelled)));
    });
    assert_eq!(running(), 0);
}

#[test]
fn a_cancelled_sweep_resumes_to_the_same_file_and_takes_no_field_for_failed() {
    let folder = tempfile::tempdir().unwrap();
    let list: String = (20..60).map(|a| format!("x^4 + {a}x^2 + 41\n")).collect();
    let families = [
        Family::quadratic(100_000).unwrap(),
        Family::list(read_list(list, &Options::new()).unwrap()),
    ];
    for (family, name) in families.into_iter().zip(["a.csv", "b.jsonl"]) {
        let [whole, broken] =
            ["whole", "broken"].map(|stem| folder.path().join(format!("{stem}-{name}")));
        let mut request = Sweep::new(family, 1..=2);
        request.out = Some(whole.clone());
        let summary = sweep(&request, &Options::new()).unwrap();

        request.out = Some(broken.clone());
        let halfway = |event: &Event| matches!(*event, Event::Progress { done, total: Some(total), .. } if 2 * done >= total);
        assert!(matches!(sweep(&request, &cancelling(halfway)), Err(Error::Cancelled)));
        assert!(!read_sweep(&broken, &Options::new()).unwrap().finished);

        let (send, events) = mpsc::channel();
        let watched =
            Options::new().control(&Control::new().watch(move |event| send.send(event).unwrap()));
        assert_eq!(sweep(&request, &watched).unwrap(), summary);
        assert!(fs::read(broken).unwrap() == fs::read(whole).unwrap());
        assert!(events.try_iter().any(|event| matches!(event, Event::Resumed { percent: 50, fields, .. } if fields.abs_diff(summary.fields / 2) < 200)));
    }
}

#[test]
fn progress_rises_to_its_total_on_the_calling_thread_and_rows_do_not_depend_on_threads() {
    let mut lists = HashSet::new();
    for threads in [1, 3] {
        let (send, events) = mpsc::channel();
        let control = Control::new().threads(threads).unwrap().watch(move |event| {
            if let Event::Progress { stage: Stage::List, done, total, .. } = event {
                send.send((done, total.unwrap(), thread::current().id())).unwrap();
            }
        });
        let rows =
            ideals(&selection(30_000, false, true), &Options::new().control(&control)).unwrap();
        lists.insert(rows.map(|row| row.unwrap().ideal).collect::<Vec<_>>());
        let events: Vec<_> = events.try_iter().collect();
        assert!(events.len() > 10 && events.is_sorted_by_key(|event| event.0));
        assert!(events.iter().all(|event| event.2 == thread::current().id()));
        assert_eq!(events.last().unwrap().0, events[0].1);
    }
    assert_eq!(lists.len(), 1);
    assert!(Control::new().threads(0).is_err());
}
