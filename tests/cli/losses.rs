//! A lost row is noticed, and no file of the user's is lost.

use crate::support::{Folder, wait_until};
use std::os::unix::process::ExitStatusExt;

#[test]
fn an_altered_file_is_refused_and_left_untouched() {
    for syntax in ["csv", "jsonl"] {
        let (folder, job) = (Folder::new(), "sweep quadratic --complete");
        let summary = folder.run(&format!("{job} --out whole.{syntax}")).ok();
        let edited = |script: &str, command: &str| {
            folder
                .shell(&format!("sed '{script}' whole.{syntax} | tee copy > edited.{syntax}"))
                .ok();
            let ran = folder.run(&format!("{command} edited.{syntax}"));
            assert!(folder.read(&format!("edited.{syntax}")) == folder.read("copy"));
            ran
        };
        for command in ["merge", &format!("{job} --out"), &format!("{job} --retry-failed --out")] {
            edited("/sqrt(-163)/d", command).fails(2, "64 rows, and should have 65");
            edited(r#"/sqrt(-163)/d; s/"end":{/"progress":{"through":9000,/"#, command)
                .fails(2, "64 rows");
            edited("/sqrt(-163)/s/163/162/5", command).fails(2, "do not match their digest");
            let crlf = edited(r"s/$/\r/", command);
            assert!(!crlf.stderr.contains("not checked") && crlf.ok() == summary);
        }
    }
}

#[test]
fn no_output_is_the_same_file_as_another_or_as_an_input() {
    for (setup, job) in [
        ("ln -s out.csv ex.csv", "sweep cyclotomic --out out.csv --export ex.csv"),
        ("ln -s ex.csv b; ln -s b out.csv", "sweep cyclotomic --out out.csv --export ex.csv"),
        ("ln -s . here", "sweep cyclotomic --out out.csv --export here/out.csv"),
        ("ln -s out.csv p.svg", "sweep cyclotomic --out out.csv --plot p.svg"),
        ("ln rows.csv p.svg", "sweep cyclotomic --export rows.csv --plot p.svg"),
        ("", "sweep file rows.csv --column field --export rows.csv"),
        ("", "sweep file - --column field --export rows.csv < rows.csv"),
        ("", "sweep cyclotomic --out whole.csv >> whole.csv"),
        ("ln whole.csv p.svg", "merge whole.csv --plot p.svg"),
        ("ln whole.csv out.csv", "merge whole.csv --out out.csv"),
    ] {
        let folder = Folder::new();
        folder
            .shell(&format!("k3brauer sweep cyclotomic --out whole.csv --export rows.csv; {setup}"))
            .ok();
        let contents = || folder.shell("ls -A; cat whole.csv rows.csv").ok();
        let before = contents();
        folder.run(job).fails(2, "are the same file");
        assert!(contents() == before, "{job}");
    }
    // Where case matters, these are two files.
    Folder::new()
        .shell("k3brauer sweep cyclotomic --out a.csv --export A.csv && k3brauer merge a.csv")
        .ok();
}

#[test]
fn a_signal_leaves_no_temporary_file() {
    for (name, number) in [("INT", 2), ("TERM", 15), ("HUP", 1)] {
        let folder = Folder::new();
        let job = "sweep quadratic --max-disc 1e12 --degree 1..9 --export rows.csv 2> /dev/null";
        let mut child =
            folder.command(&format!("exec env --default-signal k3brauer {job}")).spawn().unwrap();
        wait_until(|| folder.shell("test -s .k3brauer-*.csv").code == Some(0));
        folder.shell(&format!("kill -{name} {}", child.id())).ok();
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(folder.shell("ls -A").ok(), "");
    }
}

#[test]
fn the_digest_is_that_of_the_lines_between_the_first_and_the_last() {
    let folder = Folder::new();
    folder.run("sweep file <(echo -4; echo x^2 - 2) --out a.jsonl").fails(1, "line 2");
    let digest = folder.shell("sed '1d;$d' a.jsonl | sha256sum | cut -c1-64").ok();
    let end = format!(r#"{{"end":{{"attempted":2,"rows":1,"digest":"{}"}}}}"#, digest.trim());
    assert_eq!(folder.read("a.jsonl").lines().last(), Some(&*end));
}

#[test]
fn an_old_file_is_checked_by_its_counts_and_says_that_it_has_no_digest() {
    for (samples, name, lost, cause) in [
        ("3", "complete-quadratic.csv", "4d", Some("and should have them for")),
        ("2", "cyclotomic.csv", "4d", Some("25 fields, and should have them for 26")),
        ("2", "descent.jsonl", "2,3d", Some("5 fields")),
        ("2", "descent.csv", "4d", Some("11 rows, and should have 12")),
        ("3", "abelian.jsonl", "4d", None),
    ] {
        let folder = Folder::with_released(samples);
        let merge =
            |edit: &str| folder.shell(&format!("sed -i '{edit}' {name}; k3brauer merge {name}"));
        let whole = merge("");
        assert!(
            whole.stderr.contains("not checked") || whole.stderr.contains("shards are missing")
        );
        merge(lost).fails(if cause.is_some() { 2 } else { 0 }, cause.unwrap_or("not checked"));
    }
    let folder = Folder::with_released("2");
    let job = "k3brauer sweep quadratic --max-disc 1e12 --rung descent --out unfinished.csv";
    let mut resumed = folder.command(&format!("exec {job} 2> notes")).spawn().unwrap();
    wait_until(|| folder.shell("grep 'resuming: 2246111 fields' notes").code == Some(0));
    resumed.kill().and_then(|()| resumed.wait()).unwrap();
    assert!(folder.read("notes").contains("not checked"));
}
