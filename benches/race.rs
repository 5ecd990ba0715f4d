//! Races the tool against a plain PARI/GP program, and checks that their answers agree.
//!
//!     cargo bench --bench race [-- LIST]
//!
//! The program is in `baseline/`. LIST is a file of fields for one more job. Times are for whole
//! processes, on one thread.

use serde_json::{Value, json};
use std::{
    fs::{self, File},
    path::{Path, PathBuf},
    process::Command,
    time::{Duration, Instant},
};

const BASELINE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/baseline");

struct Race {
    scratch: tempfile::TempDir,
}

/// The least time of at least three runs, and what the last printed.
fn timed(output: &Path, command: impl Fn() -> Command) -> (Duration, String) {
    let mut times = Vec::new();
    while times.len() < 3 || times.iter().sum::<Duration>() < Duration::from_secs(3) {
        let mut command = command();
        command.stdout(File::create(output).unwrap());
        let start = Instant::now();
        assert!(command.status().unwrap().success(), "{command:?} failed");
        times.push(start.elapsed());
    }
    times.sort();
    (times[0], fs::read_to_string(output).unwrap())
}

impl Race {
    fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// The name of a sweep file.
    fn rows(&self) -> String {
        self.path("rows.jsonl").to_str().unwrap().into()
    }

    fn ours(&self, arguments: &[&str]) -> (Duration, String) {
        timed(&self.path("output"), || {
            // A finished sweep would only be read.
            let _ = fs::remove_file(self.rows());
            let mut command = Command::new(env!("CARGO_BIN_EXE_k3brauer"));
            command.args(arguments).args(["--threads", "1", "--quiet"]);
            command
        })
    }

    fn theirs(&self, expression: &str) -> (Duration, Value) {
        fs::write(self.path("job.gp"), format!("print({expression})\n")).unwrap();
        let (time, output) = timed(&self.path("output"), || {
            let mut command = Command::new("gp");
            command.args([
                "-q",
                "-f",
                "-D",
                "parisizemax=8G",
                "-D",
                "nbthreads=1",
                "-D",
                "debugmem=0",
            ]);
            command.args(["permissible.gp", "sweep.gp", "uniform.gp"]).current_dir(BASELINE);
            command.stdin(File::open(self.path("job.gp")).unwrap());
            command
        });
        (time, parse(&output))
    }

    /// The polynomials of a list, for gp, which cannot read the file itself.
    fn polynomials(&self, list: &str) -> String {
        let rows = self.path("rows.csv");
        self.ours(&["sweep", "file", list, "--all", "--out", rows.to_str().unwrap()]);
        let text = fs::read_to_string(rows).unwrap();
        let records = text.lines().skip(1).filter(|line| !line.starts_with('#'));
        records.filter_map(|line| line.split(',').nth(2)).collect::<Vec<_>>().join(",")
    }
}

fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_else(|error| panic!("{error}: {text}"))
}

fn number(value: &Value) -> Value {
    value.as_str().map_or(json!(0), parse)
}

/// [fields with a permissible ideal, largest norm] for each degree of a summary.
fn by_degree(summary: &str) -> Value {
    let row = |degree: &Value| json!([degree["permissible_fields"], number(&degree["largest"])]);
    parse(summary)["degrees"].as_array().unwrap().iter().map(row).collect()
}

fn report(job: &str, theirs: (Duration, &Value), ours: (Duration, Value)) {
    assert_eq!(theirs.1, &ours.1, "the answers to {job} differ");
    let ratio = theirs.0.div_duration_f64(ours.0);
    println!("| {job} | {:.2?} | {:.1?} | {ratio:.1}× |", theirs.0, ours.0);
}

fn main() {
    let race = Race { scratch: tempfile::tempdir().unwrap() };
    println!("| Job | Baseline | k3brauer | Ratio |\n|---|--:|--:|--:|");

    let (slow, answer) = race.theirs(r#"summary(cmfield(x^2+1), 10^5, "exact")"#);
    let (fast, count) = race.ours(&["ideals", "Q(i)", "--degree", "1e5", "--count"]);
    report("count", (slow, &answer[0]), (fast, parse(&count)));
    let (fast, csv) = race.ours(&["ideals", "Q(i)", "--degree", "1e5", "--format", "csv"]);
    let largest = csv.lines().last().and_then(|line| line.split(',').nth(1)).unwrap();
    report("list", (slow, &answer), (fast, json!([csv.lines().count() - 1, parse(largest)])));

    let (slow, answer) = race.theirs("[row[1..2] | row <- quadraticsweep(10^6, 2)]");
    let (fast, summary) = race.ours(&[
        "sweep",
        "quadratic",
        "--max-disc",
        "1e6",
        "--degree",
        "1..2",
        "--format",
        "json",
    ]);
    report("quadratic sweep", (slow, &answer), (fast, by_degree(&summary)));

    let (slow, answer) = race.theirs(r#"summary(cmfield(polcyclo(33)), 100, "exact")[2]"#);
    let (fast, bound) = race.ours(&["bound", "Q(zeta33)", "--degree", "100", "--format", "json"]);
    report("degree 20", (slow, &answer), (fast, number(&parse(&bound)["bounds"]["exact"])));

    let (slow, answer) = race.theirs("[Str(uniform(n, 5040)) | n <- 2 * [1..10]]");
    let (fast, rows) = race.ours(&["uniform", "--degree", "5040", "--format", "json"]);
    let bounds = parse(&rows).as_array().unwrap().iter().map(|row| row["bound"].clone()).collect();
    report("uniform", (slow, &answer), (fast, bounds));

    let Some(list) = std::env::args().skip(1).find(|argument| argument != "--bench") else {
        return;
    };
    let norms = format!(
        r#"[[summary(K, n, "exact")[2] | n <- [1..4]] | f <- [{}]; K <- [cmfield(f)]]"#,
        race.polynomials(&list)
    );
    let table =
        "norms -> vector(4, n, my(v = [r[n] | r <- norms]); [#select(m -> m, v), vecmax(v)])";
    let (slow, answer) = race.theirs(&format!("({table})({norms})"));
    let (job, rows) =
        (["sweep", "file", &list, "--degree", "1..4", "--format", "json"], race.rows());
    for (name, more) in [("list of fields", &[][..]), ("with --out", &["--out", &rows])] {
        let (fast, summary) = race.ours(&[&job[..], more].concat());
        report(name, (slow, &answer), (fast, by_degree(&summary)));
    }
}
