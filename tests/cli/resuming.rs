//! A sweep that is stopped in any way ends with the bytes of one that was not.

use crate::{
    support::{Folder, wait_until},
    sweeps::LIST,
};
use std::{
    fs::{self, File},
    process::{Child, Stdio},
};

const LONG: &str = "sweep quadratic --max-disc 3e6 --degree 1..4";

fn size(folder: &Folder, name: &str) -> u64 {
    fs::metadata(folder.path(name)).map_or(0, |metadata| metadata.len())
}

fn start(folder: &Folder, arguments: &str) -> Child {
    // A shell's background jobs ignore Ctrl-C, and the tests may be run as one.
    folder
        .command(&format!("exec env --default-signal=INT k3brauer {arguments}"))
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap()
}

#[test]
fn after_ctrl_c_and_after_sigkill() {
    for (signal, syntax) in [("INT", "csv"), ("KILL", "jsonl")] {
        let (folder, name) = (Folder::new(), format!("broken.{syntax}"));
        let summary = folder.run(&format!("{LONG} --out whole.{syntax}")).ok();
        let (whole, mut stops) = (folder.read(&format!("whole.{syntax}")), 0);
        for eighth in 0..8 {
            let mut child = start(&folder, &format!("{LONG} --out {name}"));
            wait_until(|| size(&folder, &name) > whole.len() as u64 * eighth / 8);
            folder.shell(&format!("kill -{signal} {}", child.id())).ok();
            stops += usize::from(!child.wait().unwrap().success());
        }
        assert!(stops > 0);
        assert_eq!(folder.run(&format!("{LONG} --out {name} --threads 1")).ok(), summary);
        assert!(folder.read(&name) == whole);
    }
}

#[test]
fn after_a_stop_in_the_middle_of_any_line() {
    for job in [
        "quadratic --max-disc 60 --degree 1..2",
        "file list.txt --degree 1..2",
        "abelian --max-conductor 12",
    ] {
        for syntax in ["jsonl", "csv"] {
            let folder = Folder::new();
            folder.write("list.txt", LIST);
            let unbroken = folder.run(&format!("sweep {job} --out whole.{syntax}"));
            let whole = folder.read(&format!("whole.{syntax}"));
            let line_ends = whole.match_indices('\n').map(|(at, _)| at);
            for length in
                line_ends.enumerate().map(|(i, end)| end + 1 - [0, 1, 9][i % 3]).chain([0, 5])
            {
                folder.write(&format!("cut.{syntax}"), &whole.as_bytes()[..length]);
                let resumed = folder.run(&format!("sweep {job} --out cut.{syntax}"));
                assert_eq!(
                    (resumed.code, &resumed.stdout),
                    (unbroken.code, &unbroken.stdout),
                    "{job} cut at {length}"
                );
                assert!(folder.read(&format!("cut.{syntax}")) == whole, "{job} cut at {length}");
            }
        }
    }
}

/// A limit on the size of files fails a write part of the way through, as a full disk does.
#[test]
fn after_a_full_disk() {
    let (folder, job) = (Folder::new(), "sweep quadratic --max-disc 1e4 --degree 1..2");
    folder.run(&format!("{job} --out whole.jsonl")).ok();
    for kibibytes in [0, 1, 7, 40, 41, 200] {
        folder
            .shell(&format!("trap '' XFSZ; ulimit -f {kibibytes}; k3brauer {job} --out full.jsonl"))
            .fails(1, "cannot write full.jsonl");
        assert_eq!(size(&folder, "full.jsonl"), kibibytes * 1024);
    }
    folder.run(&format!("{job} --out full.jsonl")).ok();
    assert!(folder.read("full.jsonl") == folder.read("whole.jsonl"));
    folder
        .shell(&format!("ln -s /dev/full none.csv; k3brauer {job} --out none.csv"))
        .fails(1, "No space left");
}

#[test]
fn work_that_gave_no_row_is_not_done_again() {
    let (folder, job) = (Folder::new(), "sweep quadratic --max-disc 1e12 --out endless.csv");
    let through = || {
        let text = fs::read_to_string(folder.path("endless.csv")).unwrap_or_default();
        text.rsplit_once("\"through\":")
            .and_then(|(_, rest)| rest.split(',').next()?.parse::<u64>().ok())
            .unwrap_or(0)
    };
    let mut reached = 0;
    for _ in 0..2 {
        let mut child = start(&folder, job);
        wait_until(|| {
            assert!(through() >= reached);
            through() > reached + 3_000_000
        });
        folder.run(job).fails(2, "another process");
        folder.run("merge endless.csv").fails(2, "another process");
        child.kill().unwrap();
        child.wait().unwrap();
        reached = through();
    }
}

#[test]
fn other_files_are_refused_and_left_untouched() {
    let folder = Folder::new();
    folder.write("list.txt", "-3\n-4\n");
    folder.run("sweep file list.txt --out mine.jsonl").ok();
    folder.write("notes.csv", "a,b");
    folder.write("other.txt", "-3\n-7\n");
    let before = folder.read("mine.jsonl");
    for job in [
        "file other.txt",
        "file list.txt --degree 2",
        "file list.txt --all",
        "file list.txt --certify",
        "file list.txt --shard 1/2",
        "cyclotomic",
    ] {
        folder.run(&format!("sweep {job} --out mine.jsonl")).fails(2, "different sweep");
    }
    let held = File::open(folder.path("mine.jsonl")).unwrap();
    held.lock().unwrap();
    folder.run("sweep file list.txt --out mine.jsonl").fails(2, "another process");
    folder.run("sweep cyclotomic --out notes.csv").fails(2, "not a sweep file");
    folder.run("sweep cyclotomic --out list.txt").fails(2, ".jsonl or .csv");
    assert_eq!((folder.read("mine.jsonl"), folder.read("notes.csv")), (before, "a,b".into()));
}

#[test]
fn a_file_system_with_no_locks_stops_nothing() {
    let folder = Folder::new();
    for errno in [libc::ENOLCK, libc::ENOSYS, libc::EOPNOTSUPP, 524] {
        let failing = format!(
            "#include <errno.h>\nint flock(int f, int o) {{ errno = {errno}; return -1; }}"
        );
        folder.write("flock.c", failing);
        let ran = folder.shell(&format!(
            "cc -shared -fPIC flock.c -o flock.so && export LD_PRELOAD=$PWD/flock.so &&
             k3brauer sweep cyclotomic --out {errno}.csv && k3brauer merge {errno}.csv"
        ));
        assert_eq!(ran.stderr.matches("used unlocked").count(), 2, "{ran:?}");
        assert_eq!(ran.ok().matches("26 searched").count(), 2);
    }
}

#[test]
fn a_file_system_that_cannot_flush_stops_nothing_but_a_failed_write_does() {
    let with_errno = |errno: i32| {
        let folder = Folder::new();
        folder.write(
            "sync.c",
            format!("#include <errno.h>\nint fdatasync(int f) {{ errno = {errno}; return -1; }}"),
        );
        folder.shell(
            "cc -shared -fPIC sync.c -o sync.so && export LD_PRELOAD=$PWD/sync.so &&
             k3brauer sweep cyclotomic --out a.csv --export b.csv && k3brauer merge a.csv --out c.csv",
        )
    };
    for errno in [libc::ENOTSUP, libc::ENOSYS, libc::EINVAL, 524] {
        assert_eq!(with_errno(errno).fails(0, "").stderr.matches("cannot flush").count(), 2);
    }
    with_errno(libc::EIO).fails(1, "cannot write a.csv");
}

#[test]
fn failed_fields_are_tried_again_on_request() {
    let folder = Folder::new();
    folder.write("list.txt", format!("{LIST}x^6 + 9x^4 + 16x^2 + 7\n"));
    // It dies of the first field that assumes GRH, so the mention of that has to move.
    folder
        .script("fickle", r#"exec gp "$@" < <(sed -u 's/.*x^6 + 11\*x^4 + 20\*x^2 + 7.*/quit/')"#);
    for syntax in ["jsonl", "csv"] {
        let job =
            |flags| folder.run(&format!("sweep file list.txt --degree 1..4 {flags}.{syntax}"));
        let (unbroken, read) =
            (job("--out whole"), |name| folder.read(&format!("{name}.{syntax}")));
        job("--gp ./fickle --out flawed").fails(1, "add --retry-failed");
        let flawed = read("flawed");
        assert!(job("--out flawed").stdout.contains("3 failed"));
        assert!(read("flawed") == flawed && unbroken.stdout.contains("2 failed"));

        let lines = flawed.match_indices('\n').map(|(end, _)| &flawed[..=end]);
        let paused = flawed.replace(r#""end":{"#, r#""progress":{"through":9,"#);
        for start in lines.step_by(3).chain([&*paused, &flawed]) {
            folder.write(&format!("mended.{syntax}"), start);
            assert_eq!(job("--retry-failed --out mended").stdout, unbroken.stdout);
            assert!(read("mended") == read("whole"), "{start}");
        }
        job("--retry-failed --out flawed").fails(1, "1 of 3 now succeed");
    }
    folder.run("sweep cyclotomic --retry-failed").fails(2, "--out");
}
