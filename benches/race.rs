//! Races the tool against a plain PARI/GP program, and checks that their answers agree.
//!
//!     cargo bench --bench race [-- LIST]
//!     cargo bench --bench race -- --against COMMIT
//!
//! The program is in `baseline/`. LIST is a file of fields for one more job. The second form races
//! the sweeps that have a file or a rung over k, and builds an earlier commit to race too. Times
//! are for whole processes, on one thread unless a column says otherwise.

use itertools::Itertools;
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

/// The least time of at least three runs, or of one long one; and what the last printed.
fn timed(output: &Path, command: impl Fn() -> Command) -> (Duration, String) {
    let mut times = Vec::new();
    while times.len() < 3 || times.iter().sum::<Duration>() < Duration::from_secs(3) {
        let mut command = command();
        command.stdout(File::create(output).unwrap());
        let start = Instant::now();
        assert!(command.status().unwrap().success(), "{command:?} failed");
        times.push(start.elapsed());
        if times[0] > Duration::from_secs(15) {
            break;
        }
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
        self.release(Path::new(env!("CARGO_BIN_EXE_k3brauer")), "1", arguments)
    }

    fn release(&self, program: &Path, threads: &str, arguments: &[&str]) -> (Duration, String) {
        timed(&self.path("output"), || {
            // A finished sweep would only be read.
            let _ = fs::remove_file(self.rows());
            let mut command = Command::new(program);
            command.args(arguments).args(["--threads", threads, "--quiet"]);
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
            command
                .args(["permissible.gp", "sweep.gp", "uniform.gp", "orders.gp"])
                .current_dir(BASELINE);
            command.stdin(File::open(self.path("job.gp")).unwrap());
            command
        });
        (time, parse(&output))
    }

    /// The polynomials of the fields that have a row in a sweep, for gp, which cannot list them.
    fn polynomials(&self, sweep: &[&str]) -> String {
        let rows = self.path("rows.csv");
        self.ours(&[sweep, &["--out", rows.to_str().unwrap()]].concat());
        let text = fs::read_to_string(rows).unwrap();
        let records = text.lines().skip(1).filter(|line| !line.starts_with('#'));
        records.filter_map(|line| line.split(',').nth(2)).dedup().join(",")
    }

    /// Races the sweeps that people publish against an earlier commit, and against gp if it can.
    fn against(&self, commit: &str) {
        let folder = format!("{}/target/earlier/{commit}", env!("CARGO_MANIFEST_DIR"));
        let build =
            r#"mkdir -p "$1" && git archive "$0" | tar -xC "$1" && cd "$1" && cargo build -qr"#;
        let mut shell = Command::new("sh");
        assert!(
            shell
                .args(["-c", build, commit, &folder])
                .env_remove("CARGO_TARGET_DIR")
                .status()
                .unwrap()
                .success()
        );
        let (earlier, ours) = (
            Path::new(&folder).join("target/release/k3brauer"),
            Path::new(env!("CARGO_BIN_EXE_k3brauer")),
        );

        let quartic = self.polynomials(&["sweep", "quartic", "--max-disc", "1e6", "--degree", "8"]);
        let in_gp = |bound| Some(format!("listsweep([{quartic}], 8, (K, n) -> {bound})"));
        let jobs = [
            ("sweep abelian --max-conductor 300 --degree 1..4 --rung image", None),
            (
                "sweep quartic --max-disc 1e6 --degree 1..8 --rung image",
                in_gp("anyorder(K, n, 1)[3]"),
            ),
            (
                "sweep quadratic --max-disc 1e4 --degree 1..30 --out",
                Some("[row[1..2] | row <- quadraticsweep(10^4, 30)]".into()),
            ),
            (
                "sweep quartic --max-disc 1e6 --degree 1..8 --out",
                in_gp(r#"summary(K, n, "exact")[2]"#),
            ),
            ("bound Qi --degree 1..10000 --format csv", None),
            ("ideals Qi --degree 1e6 --unsorted --format csv", None),
        ];
        println!("| Job | GP | {commit} | One thread | Two |\n|---|--:|--:|--:|--:|");
        for (job, expression) in jobs {
            let (rows, mut arguments) = (self.rows(), job.split(' ').collect_vec());
            arguments.extend(job.ends_with("--out").then_some(&*rows));
            arguments.extend(job.starts_with("sweep").then_some("--format=json"));
            let (before, said) = self.release(&earlier, "1", &arguments);
            let [(one, answer), (two, _)] =
                ["1", "2"].map(|threads| self.release(ours, threads, &arguments));
            let slow = expression.map(|expression| self.theirs(&expression));
            if job.starts_with("sweep") {
                assert_eq!(parse(&said)["degrees"], parse(&answer)["degrees"], "{job}");
                assert!(slow.iter().all(|(_, found)| *found == by_degree(&answer)), "{job}");
            } else {
                // A later release may add columns.
                assert!(answer.lines().zip_eq(said.lines()).all(|(new, old)| new.starts_with(old)));
            }
            let slow = slow.map(|(time, _)| format!("{time:.1?}")).unwrap_or_default();
            println!("| `{job}` | {slow} | {before:.2?} | {one:.2?} | {two:.2?} |");
        }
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
    if let Some(commit) = std::env::args().skip_while(|flag| flag != "--against").nth(1) {
        return race.against(&commit);
    }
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
    let polynomials = race.polynomials(&["sweep", "file", &list, "--all"]);
    let (slow, answer) = race
        .theirs(&format!(r#"listsweep([{polynomials}], 4, (K, n) -> summary(K, n, "exact")[2])"#));
    let (job, rows) =
        (["sweep", "file", &list, "--degree", "1..4", "--format", "json"], race.rows());
    for (name, more) in [("list of fields", &[][..]), ("with --out", &["--out", &rows])] {
        let (fast, summary) = race.ours(&[&job[..], more].concat());
        report(name, (slow, &answer), (fast, by_degree(&summary)));
    }
}
