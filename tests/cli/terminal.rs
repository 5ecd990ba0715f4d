//! Progress and Ctrl-C, on a pseudo-terminal.

use crate::support::Folder;
use rexpect::session::{PtySession, spawn_command};

/// The tests may run as a shell's background job, which ignores Ctrl-C.
fn on_terminal(folder: &Folder, arguments: &str) -> PtySession {
    let line = format!("exec env --default-signal=INT TERM=xterm k3brauer --threads 1 {arguments}");
    spawn_command(folder.terminal_command(&line), Some(20_000)).unwrap()
}

#[test]
fn each_long_job_shows_progress_with_an_estimate_where_it_has_a_total() {
    let estimate = r"[^\r\n]* \d+%[^\r\n]* left";
    let jobs = [
        ("sweep quartic --max-disc 1e9", "listing the fields", estimate),
        ("sweep quadratic --max-disc 1e12", "sweeping", estimate),
        ("verify Qi --degree 300", "verifying", estimate),
        ("ideals Qi --degree 1e9 --maximal --count", "counting", estimate),
        ("ideals Qzeta5 --degree 1e9 --count", "counting", estimate),
        ("ideals Qi --degree 1e9 --unsorted > /dev/null", "listing", estimate),
        ("bound Qzeta5 --degree 1..1e6 > /dev/null", "searching each degree", estimate),
        ("constants --delta 1e-9", "multiplying over primes", estimate),
        ("bound Qzeta128", "computing the field in gp", r" [^ ]+ \d+s"),
    ];
    for (job, stage, rest) in jobs {
        let folder = Folder::new();
        let shown = on_terminal(&folder, job).exp_regex(&format!("{stage}{rest}"));
        assert!(shown.is_ok(), "{job}: {shown:?}");
    }
}

#[test]
fn quiet_shows_no_progress_and_the_bar_leaves_results_whole() {
    let folder = Folder::new();
    folder.script("slow", r#"sleep 1; exec gp "$@""#);
    let job = "field 'x^4 + 113x^2 + 41' --gp ./slow --format jsonl";
    let result = folder.run(job).ok().replace('\n', "\r\n");
    assert_eq!(on_terminal(&folder, &format!("{job} --quiet")).exp_eof().unwrap(), result);
    let shown = on_terminal(&folder, job).exp_eof().unwrap();
    assert!(shown.contains("computing the field"));
    assert!(shown.ends_with(&format!("\x1b[2K{result}")), "{shown:?}");
}

#[test]
fn after_ctrl_c_a_sweep_says_how_to_resume_and_then_how_much_was_done() {
    let (folder, job) = (Folder::new(), "sweep quadratic --max-disc 1e12");
    let interrupt = |mut session: PtySession, advice: &str| {
        session.exp_regex(r"\d,\d\d\d,\d\d\d of").unwrap();
        session.send_control('c').unwrap();
        session.exp_string(advice).unwrap();
        assert!(format!("{:?}", session.process().wait().unwrap()).contains("SIGINT"));
    };
    interrupt(on_terminal(&folder, job), "nothing was saved; with --out FILE");
    let (job, advice) =
        (format!("{job} --out a.csv"), "in a.csv; run the same command again to resume");
    interrupt(on_terminal(&folder, &job), advice);

    let stored = folder.read("a.csv");
    let fields = stored.rsplit_once("\"attempted\":").unwrap().1.trim_end_matches(['}', '\n']);
    let mut resumed = on_terminal(&folder, &job);
    resumed.exp_string(&format!("resuming: {fields} fields were already done (0%)")).unwrap();
    interrupt(resumed, advice);
}

#[test]
fn a_sweep_that_was_told_to_ignore_ctrl_c_goes_on() {
    let job = "k3brauer sweep quadratic --max-disc 3e7 --out a.csv";
    let line =
        format!("trap '' INT; {job} & until [ -s a.csv ]; do :; done; kill -INT $!; wait $!");
    assert!(Folder::new().shell(&line).ok().contains("searched"));
}
