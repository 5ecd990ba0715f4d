//! When gp is missing, old, killed or stuck.

use crate::support::{Folder, gp, json, project, run, wait_until};
use std::fs;

const NEEDS_GP: &str = "'x^6 + 11x^4 + 20x^2 + 7'";
const ANSWER_VERSION: &str = "read -r line; echo 'k3brauer:[2, 15, 2]'";

fn is_running(pid: &str) -> bool {
    fs::read_to_string(format!("/proc/{}/stat", pid.trim()))
        .is_ok_and(|stat| !stat.contains(") Z "))
}

#[test]
fn quadratic_and_catalogue_fields_need_no_gp() {
    for job in [
        "bound -999999999995",
        "bound Qzeta44 --over Q",
        "ideals '[5,13,41]' --generators",
        "sweep catalogue",
        "sweep cyclotomic",
    ] {
        run(&format!("{job} --gp /no/such/gp")).ok();
    }
}

#[test]
fn each_fault_is_named_with_its_cure() {
    let folder = Folder::new();
    folder.script("old", "read -r line; echo 'k3brauer:[2, 13, 4]'; cat > /dev/null");
    folder.script("killed", &format!("{ANSWER_VERSION}; kill -9 $$"));
    folder.script("silent", "exit 3");
    let faults = [
        ("./absent", "was not found"),
        ("./old", "too old: version 2.13.4"),
        ("./killed", "was killed"),
        ("./silent", "before it answered"),
    ];
    for (program, cause) in faults {
        folder
            .run(&format!("bound {NEEDS_GP} --gp {program}"))
            .fails(1, cause)
            .fails(1, "apt install pari-gp");
    }
    folder.run(&format!("sweep file - --gp ./absent <<< {NEEDS_GP}")).fails(1, "was not found");
}

#[test]
fn a_stuck_gp_is_stopped_with_its_children() {
    let folder = Folder::new();
    folder.script("stuck", &format!("{ANSWER_VERSION}; sleep 600 & echo $! > pid; wait"));
    folder.run(&format!("bound {NEEDS_GP} --gp ./stuck --timeout 1")).fails(1, "timed out");
    wait_until(|| !is_running(&folder.read("pid")));
}

/// A script that stays between us and gp, as those of Sage and conda do.
const WRAPPER: &str =
    r#"echo 'activating' >&2; bash -c 'echo $$ > new; mv new pid; exec gp "$@"' - "$@"; true"#;

#[test]
fn gp_does_not_outlive_its_parent_even_inside_a_script() {
    for signal in ["INT", "TERM", "HUP", "KILL"] {
        let folder = Folder::new();
        folder.script("wrapper", WRAPPER);
        let job = "exec env --default-signal k3brauer bound Qzeta61 --gp ./wrapper --timeout 600";
        let mut parent = folder.command(job).spawn().unwrap();
        wait_until(|| folder.path("pid").exists());
        std::thread::sleep(std::time::Duration::from_millis(300));
        assert!(is_running(&folder.read("pid")));
        folder.shell(&format!("kill -{signal} {}", parent.id())).ok();
        assert!(!parent.wait().unwrap().success());
        wait_until(|| !is_running(&folder.read("pid")));
    }
}

#[test]
fn what_a_script_wrote_is_in_the_error() {
    let folder = Folder::new();
    folder.script("wrapper", WRAPPER);
    folder.run("bound Qzeta61 --gp ./wrapper --timeout 1").fails(1, "it wrote `activating`");
    wait_until(|| !is_running(&folder.read("pid")));
    for (name, rest) in [("early", "exit 1"), ("mute", "sleep 60"), ("late", ANSWER_VERSION)] {
        folder.script(name, &format!("echo 'no such' >&2; echo environment >&2; {rest}"));
        let job = format!("bound {NEEDS_GP} --gp ./{name} --timeout 1");
        folder.run(&job).fails(1, "it wrote `no such environment`");
    }
}

#[test]
fn the_advice_after_a_time_out_names_the_slow_step() {
    for job in ["field F", "sweep file - <<< F"] {
        let advice = |field| run(&format!("{} --certify --timeout 3", job.replace('F', field)));
        let certifying = advice("Qzeta29").fails(1, "The slow step was --certify").stderr;
        let before_that = advice("Qzeta61").fails(1, "allow more with --timeout").stderr;
        assert!(
            !before_that.contains("certify") && !(certifying + &before_that).contains("nstall")
        );
    }
}

#[test]
fn listing_a_family_has_a_time_out_too() {
    let folder = Folder::new();
    folder.script("stuck", &format!("{ANSWER_VERSION}; sleep 600"));
    for job in [
        "sweep abelian --max-conductor 99 --degree 2 --rung image --timeout 0.2",
        "rebuild-catalogue --timeout 0.005",
    ] {
        folder.run(&format!("{job} --gp ./stuck")).fails(1, "timed out");
    }
}

#[test]
fn an_alarm_inside_a_request_leaves_the_requests_own() {
    let protocol = fs::read_to_string(project("src/gp/protocol.gp")).unwrap();
    for inner in ["1", "while(1, )"] {
        let request = format!("reply(2, () -> within(1, () -> {inner}); for(i = 1, 10^9, ); 0)");
        assert!(gp(&format!("{protocol}\n{request}")).contains("alarm"), "{inner}");
    }
}

#[test]
fn one_gp_serves_many_fields_and_sees_no_text_of_the_user() {
    let folder = Folder::new();
    folder.script("logged", "echo >> starts; tee -a input | gp \"$@\"");
    folder.write(
        "list.txt",
        "ω^4 + 113ω^2 + 41\nx^6 + 11x^4 + 20x^2 + 7 # marker\nmarker(1)\n[7, 0, 20, 0, 12, 0, 1]\n",
    );
    folder
        .run("sweep file list.txt --gp ./logged --threads 1 --all --out rows.csv")
        .fails(1, "line 3");
    assert_eq!(folder.read("starts"), "\n");
    assert!(
        folder.read("input").contains("x^6 + 11*x^4 + 20*x^2 + 7")
            && folder.read("input").is_ascii()
            && !folder.read("input").contains("marker")
    );
}

#[test]
fn one_field_is_certified_by_default_and_a_sweep_on_request() {
    assert_eq!(json(&format!("field {NEEDS_GP}"))["proof"], "unconditional");
    assert_eq!(json(&format!("sweep file - <<< {NEEDS_GP}"))["proof"], "grh");
    assert_eq!(json(&format!("sweep file - --certify <<< {NEEDS_GP}"))["proof"], "unconditional");
}

#[test]
fn a_quartic_field_needs_no_class_group_and_verify_checks_it_against_one() {
    let folder = Folder::new();
    folder.script("logged", "tee -a input | gp \"$@\"");
    let quartic = "'x^4 + 113x^2 + 41'";
    for job in [format!("bound {quartic} --timeout 1"), format!("sweep file - <<< {quartic}")] {
        assert!(folder.run(&format!("{job} --gp ./logged")).ok().contains("GRH is not assumed"));
    }
    let input = folder.read("input");
    assert!(input.contains("-> ring(") && !input.contains("-> class_numbers("));
    // The ideal (1), whose order is h0 = 56, is the only one to check.
    let verified = json(&format!("verify {quartic}"));
    assert_eq!(
        (&verified["checked"], &verified["field"]["k3_class_number"]),
        (&1.into(), &"56".into())
    );
}

#[test]
fn a_sweep_asks_for_no_class_group_that_a_small_split_place_makes_needless() {
    let folder = Folder::new();
    folder.script("logged", "tee -a input | gp \"$@\"");
    let job = "sweep file - --gp ./logged <<< '(x^2 + 999)^3 - 3(x^2 + 999) - 1'";
    let summary = folder.run(job).ok();
    assert!(summary.contains("1 searched") && summary.contains("GRH is not assumed"));
    assert!(!folder.read("input").contains("-> class_numbers("));
    assert!(folder.run(&format!("{job} --all --out all.csv")).ok().contains("assumes GRH"));
}

#[test]
fn the_try_at_certifying_gets_five_seconds_or_half_the_time_out() {
    let folder = Folder::new();
    folder.script("logged", "tee input | gp \"$@\"");
    for (flags, seconds) in [("", "5"), ("--timeout 7.5", "3"), ("--certify", "oo")] {
        folder.run(&format!("field {NEEDS_GP} --gp ./logged {flags}")).ok();
        wait_until(|| folder.read("input").contains("-> class_numbers("));
        assert!(folder.read("input").ends_with(&format!(", {seconds}))\n")), "{flags}");
    }
}

#[test]
fn a_field_too_large_for_a_k3_surface_gets_an_answer_and_a_note() {
    let ran = run("field Qzeta23 --timeout 6");
    assert!(ran.stderr.contains("no K3 surface has this CM field"));
    assert!(ran.ok().contains("E = Q(zeta23)"));
}

#[test]
fn verify_exits_1_on_a_mismatch_and_names_what_timed_out() {
    let folder = Folder::new();
    folder.script(
        "wrong",
        r#"gp "$@" | sed -u 's/"norm":"100","invariants":\["2"\]/"norm":"100","invariants":[]/'"#,
    );
    let ran = folder.run("verify Qi --gp ./wrong").fails(1, "");
    assert!(ran.stdout.contains("MISMATCH on 1 of") && ran.stdout.contains("r2^2*s5"), "{ran:?}");
    folder.script("slow", r#"gp "$@" | sed -u '/"norm":"50"/d'"#);
    let report: serde_json::Value =
        serde_json::from_str(&folder.run("verify Qi --gp ./slow --timeout 1.5 --format json").ok())
            .unwrap();
    assert_eq!(report["skipped"], serde_json::json!(["r2*s5"]));
}

#[test]
fn quiet_does_not_hide_grh() {
    let folder = Folder::new();
    folder.uncertifying_gp();
    for job in ["ideals --count", "ideals --format json", "groups --format csv"] {
        assert!(
            folder
                .run(&format!("{job} {NEEDS_GP} --gp ./uncertifying --quiet"))
                .stderr
                .contains("assumes GRH"),
            "{job}"
        );
    }
    assert_eq!(run("ideals Qi --count --quiet").stderr, "");
}

#[test]
fn the_rungs_over_k_need_gp_only_outside_the_catalogue_and_only_where_a_surface_may_exist() {
    let folder = Folder::new();
    for job in [
        "-999999999995 --degree 1e9",
        "-5 --degree 6",
        "Qzeta48 --degree 8",
        "[5,13,41] --relative-degree 4",
        "Qzeta8 --over Q",
    ] {
        let found = folder.run(&format!("bound {job} --gp ./absent --format jsonl")).ok();
        assert!(found.contains(r#""over_k":{"descent":"#), "{job}");
    }
    folder.script("asymmetric", r#"sed -u 's/-> symmetry(.*/-> error("no"))/' | gp "$@""#);
    let output =
        |base: &str| folder.run(&format!("bound 'Q(i, sqrt(101))' {base} --gp ./asymmetric")).ok();
    assert!(output("--degree 1").contains("h0 = 7 must divide"));
    assert!(output("--relative-degree 7").contains("\ndescent "));
    for base in ["--degree 7", "--degree 1..7"] {
        let text = output(base);
        assert!(text.contains("not computed: gp failed") && text.contains("exact"), "{text}");
    }
}
