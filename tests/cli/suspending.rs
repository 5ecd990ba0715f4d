//! Time in which a job is suspended, as by Slurm or Ctrl-Z, does not count.

use crate::support::{Folder, wait_until};
use std::{fs, process::Child, thread, time::Duration};

const SEXTIC: &str = "'x^6 + 11x^4 + 20x^2 + 7'";
/// The targets of `kill`: the job alone, or the job and the process group of its gp.
const CTRL_Z: &str = "$JOB";
const SLURM: &str = "$JOB -$(cat group)";
/// In gp, `hold()` says that it was reached, and is then busy until the gate is opened.
const HOLD: &str = r#"hold() = warning("held"); while(!#readstr("gate"), );"#;

/// A script that runs gp with the requests and programs edited by sed.
fn edited(edit: &str) -> String {
    format!(r#"(echo '{HOLD}'; sed -u '{edit}') | gp "$@" 2>> log"#)
}

/// Starts a job whose gp is the script given, and waits until that is held.
fn start(script: &str, job: &str) -> (Folder, Child) {
    let folder = Folder::new();
    folder.script("held", &format!("cut -d ' ' -f 5 /proc/$$/stat > group\n{script}"));
    folder.write("gate", "");
    folder.write("log", "");
    let line = format!("exec k3brauer {job} --gp ./held --threads 1 > out 2> err");
    let child = folder.command(&line).spawn().unwrap();
    wait_until(|| folder.read("log").contains("held"));
    (folder, child)
}

fn signal(folder: &Folder, child: &Child, name: &str, targets: &str) {
    folder.shell(&format!("JOB={}; kill -s {name} -- {targets}", child.id())).ok();
}

#[track_caller]
fn survives_a_stop(script: &str, job: &str, targets: &str, seconds: u64) -> String {
    let (folder, mut child) = start(script, job);
    signal(&folder, &child, "STOP", targets);
    thread::sleep(Duration::from_secs(seconds));
    folder.write("gate", "open\n");
    signal(&folder, &child, "CONT", targets);
    assert!(child.wait().unwrap().success(), "{}", folder.read("err"));
    assert_eq!(folder.read("out"), folder.run(job).ok());
    folder.read("out")
}

#[test]
fn a_field_survives_a_stop_longer_than_the_time_out_and_the_alarm_of_gp() {
    let script = &edited("s/-> class_numbers(/-> hold(); class_numbers(/");
    let job = &format!("sweep file - --timeout 2 --format json <<< {SEXTIC}");
    thread::scope(|scope| {
        for (targets, seconds) in [(SLURM, 3), (SLURM, 8), (CTRL_Z, 8)] {
            scope.spawn(move || survives_a_stop(script, job, targets, seconds));
        }
    });
}

#[test]
fn the_greeting_survives_a_stop() {
    let script = r#"echo held > log; until [ -s gate ]; do sleep 0.05; done; exec gp "$@""#;
    survives_a_stop(script, &format!("field {SEXTIC} --timeout 2"), SLURM, 3);
}

#[test]
fn a_stop_while_certifying_does_not_bring_in_grh() {
    let script = edited("s/!bnfcertify(bnf)/hold() || &/");
    let job = format!("field {SEXTIC} --timeout 6 --format json");
    assert!(survives_a_stop(&script, &job, SLURM, 4).contains("unconditional"));
}

#[test]
fn a_stop_leaves_no_ideal_undecided() {
    let script = edited("s/-> norm_group_lies_in(/-> hold(); norm_group_lies_in(/");
    let job = "bound Qi --over 'x^4 - 2' --timeout 4 --format json";
    assert!(!survives_a_stop(&script, job, SLURM, 5).contains("undecided"));
}

#[test]
fn a_gp_that_is_busy_or_asleep_still_times_out_after_a_stop() {
    let asleep = "read -r line; echo 'k3brauer:[2, 15, 2]'; echo held > log; sleep 600";
    for script in [&edited("s/() -> .*/() -> hold())/"), asleep] {
        let (folder, mut child) = start(script, &format!("field {SEXTIC} --timeout 2"));
        signal(&folder, &child, "STOP", SLURM);
        thread::sleep(Duration::from_millis(500));
        signal(&folder, &child, "CONT", SLURM);
        assert!(!child.wait().unwrap().success() && folder.read("err").contains("timed out"));
    }
}

#[test]
fn a_gp_that_left_its_group_ends_after_we_do() {
    let script = edited("s/() -> .*/() -> hold())/")
        .replace("| gp", r#"| setsid bash -c 'echo $$ > pid; exec gp "$@"' -"#);
    let (folder, mut child) = start(&script, &format!("field {SEXTIC} --timeout 1"));
    child.kill().unwrap();
    child.wait().unwrap();
    let stat = format!("/proc/{}/stat", folder.read("pid").trim());
    wait_until(|| !fs::read_to_string(&stat).is_ok_and(|stat| !stat.contains(") Z ")));
}
