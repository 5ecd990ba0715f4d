//! The commands in the README, docs/, data/README.md and `--help` do what they show.
//!
//! In a `console` block, a line after `$ ` is run, and the lines under it, if any, are its whole
//! standard output. A block marked `file=NAME` is saved under that name first, and one marked
//! `from=PATH` is quoted from that file.

use crate::support::{Folder, project, run};
use std::fs;

/// What a `sh` block may hold: commands that build, install or take minutes. CI runs most of them.
const NOT_RUN_HERE: [&str; 13] = [
    "web/build",
    "python/build-wheel",
    "cargo test",
    "tests/run",
    "cargo install",
    "pip install",
    ".ci/run",
    "cargo bench",
    "cargo fuzz",
    "benches/scaling.sh",
    "benches/baseline/regenerate.sh",
    "k3brauer rebuild-catalogue",
    "k3brauer sweep quadratic --max-disc 1e9",
];

/// Stands in for Slurm: runs each task of a job array in turn.
const SBATCH: &str = r#"for task in $(seq $(sed -n 's/.*--array=\(.*\)-/\1 /p' "${!#}")); do
  SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_PER_TASK=2 bash "${!#}" > /dev/null || exit
done"#;

fn check_page(name: &str, text: &str) -> usize {
    let (folder, mut commands) = (Folder::new(), 0);
    folder.script("sbatch", SBATCH);
    folder.shell(&format!("cp -r '{}' data", project("data").display())).ok();
    for block in text.split("\n```").skip(1).step_by(2) {
        let (kind, body) = block.split_once('\n').unwrap();
        if let Some((_, file)) = kind.split_once("file=") {
            folder.write(file, format!("{body}\n"));
        } else if let Some((_, source)) = kind.split_once("from=") {
            assert!(fs::read_to_string(project(source)).unwrap().contains(body), "{name}: {body}");
        } else if kind == "sh" {
            for line in body.lines() {
                assert!(NOT_RUN_HERE.iter().any(|start| line.starts_with(start)), "{name}: {line}");
            }
        } else if kind == "console" {
            for example in format!("\n{body}").split("\n$ ").skip(1) {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                let command = command.replace("cargo run --release --", "k3brauer");
                let printed = folder.shell(&format!("PATH=$PWD:$PATH; {command}")).ok();
                assert!(
                    shown.is_empty() || printed.trim_end() == shown.trim_end(),
                    "{name}: {command}\n{printed}"
                );
                commands += 1;
            }
        }
    }
    commands
}

/// Checks the pages that call GNU parallel, or else the others, and counts their commands.
fn check_pages(with_parallel: bool) -> usize {
    let folders =
        [".", "data", "docs", "docs/guides", "docs/proofs", "docs/reference"].map(project);
    let files = folders.iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    let paths = files.map(|entry| entry.unwrap().path().display().to_string());
    let pages = paths
        .filter(|path| path.ends_with(".md"))
        .map(|path| (fs::read_to_string(&path).unwrap(), path));
    let chosen = pages.filter(|(text, _)| text.contains("$ parallel") == with_parallel);
    chosen.map(|(text, path)| check_page(&path, &text)).sum()
}

#[test]
fn every_page_that_needs_only_gp() {
    assert!(check_pages(false) > 15);
}

#[test]
#[ignore = "it needs GNU parallel, so tests/run runs it"]
fn every_page_on_clusters() {
    assert!(check_pages(true) > 5);
}

#[test]
fn every_help_page_ends_with_examples_that_run() {
    let folder = Folder::new();
    folder.run("sweep quartic --max-disc 1e4 --shard 2/2 --out part2.jsonl").ok();
    let commands = [
        "",
        "bound",
        "uniform",
        "ideals",
        "groups",
        "explain",
        "field",
        "constants",
        "verify",
        "sweep",
        "merge",
        "completions",
    ];
    let families = ["quadratic", "orders", "cyclotomic", "quartic", "abelian", "catalogue", "file"]
        .map(|family| format!("sweep {family}"));
    for command in commands.map(String::from).iter().chain(&families) {
        let help = folder.run(&format!("{command} --help")).ok();
        let (_, examples) = help.split_once("\nExamples:\n").unwrap();
        assert!(examples.contains("k3brauer"));
        examples.lines().for_each(|example| drop(folder.shell(example).ok()));
    }
    assert!(folder.read("k3brauer.bash").contains("--relative-degree"));
    assert_eq!(run("--version").ok(), format!("k3brauer {}\n", env!("CARGO_PKG_VERSION")));
}

/// The whole table takes minutes. Its first rows are reached by small fields already.
#[test]
fn the_uniform_bounds_begin_as_a_short_sweep_does() {
    for (rung, suffix) in [("exact", ""), ("descent", "-descent"), ("image", "-image")] {
        let short = run(&format!(
            "sweep quadratic --max-disc 1e7 --degree 1..4 --rung {rung} --format csv"
        ))
        .ok();
        let table = project(&format!("data/quadratic-uniform{suffix}.csv"));
        assert!(fs::read_to_string(table).unwrap().starts_with(&short));
    }
}
