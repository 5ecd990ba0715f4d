//! Lists as people keep them. Each case of tests/lists/cases.txt is model-written, and starts with
//!
//!     === name | flags | outcome | digest
//!
//! The outcome is each entry's discriminant, with `!` for an error, and then `?` and the line of each
//! doubt; or it is `refused:` and a part of the message.
//! The digest is given if the first release read the file rightly, and is what it wrote.

use crate::support::{Folder, column, project};
use k3brauer::CmField;
use serde_json::{Value, json};

#[test]
fn every_case_gives_its_fields_or_says_why_not() {
    let (folder, text) =
        (Folder::new(), std::fs::read_to_string(project("tests/lists/cases.txt")).unwrap());
    let cases: Vec<_> = format!("\n{text}").split("\n=== ").skip(1).map(String::from).collect();
    assert!(cases.len() > 100);
    for case in cases {
        let (head, body) = case.split_once('\n').unwrap();
        let head: Vec<&str> = head.split('|').map(str::trim).collect();
        folder.write("list", format!("{body}\n"));
        let ran = folder.run(&format!("sweep file list {} --preview --format json", head[1]));
        if let Some(cause) = head[2].strip_prefix("refused: ") {
            assert_eq!(ran.fails(2, cause).stdout, "");
            continue;
        }
        let rows: Vec<Value> = serde_json::from_str(&ran.stdout).expect(head[0]);
        let outcome = |row: &Value| match row["polynomial"].as_str() {
            Some(polynomial) => {
                Some(polynomial.parse::<CmField>().unwrap().discriminant().to_string())
            }
            None => row.get("error").map(|_| "!".into()),
        };
        let doubt = |row: &Value| row.get("doubt").map(|_| format!("?{}", row["line"]));
        let found = rows.iter().filter_map(outcome).chain(rows.iter().filter_map(doubt));
        assert_eq!(Vec::from_iter(found).join(" "), head[2], "{}", head[0]);
        assert_eq!(ran.code, Some(head[2].contains('!').into()), "{}", head[0]);
        if let Some(digest) = head.get(3) {
            folder
                .shell(&format!(
                    "rm -f out.csv; k3brauer sweep file list {} --out out.csv",
                    head[1]
                ))
                .ok();
            assert!(
                folder.read("out.csv").contains(&format!(r#""digest":"{digest}"#)),
                "{}",
                head[0]
            );
        }
    }
}

#[test]
fn a_preview_accounts_for_each_line_and_writes_no_file() {
    let folder = Folder::new();
    folder.write(
        "list.csv",
        "Two fields\nlabel,Polynomial\n2.0.7.1,x^2 + 7 # Klein\n2.0.4.1,x^2 + 2\n",
    );
    let ran = folder.run("sweep file list.csv --preview --format json --out rows.csv").fails(1, "");
    let mismatch = "mismatch: its row gives the label 2.0.4.1, but this is a field of degree 2 and discriminant -8";
    let expected = json!([
        {"line": 1, "text": "Two fields", "skipped": "a title"},
        {"line": 2, "text": "label, Polynomial", "skipped": "the header"},
        {"line": 3, "text": "x^2 + 7", "polynomial": "x^2 - x + 2"},
        {"line": 3, "text": "# Klein", "skipped": "a comment"},
        {"line": 4, "text": "x^2 + 2", "error": mismatch}]);
    assert_eq!(ran.stdout.parse::<Value>().unwrap(), expected);
    assert!(!folder.path("rows.csv").exists());
    let swept = folder.run("sweep file list.csv --format json").fails(1, "line 4");
    assert_eq!(column(&swept.stdout.parse::<Value>().unwrap()["failures"], "cause"), [mismatch]);
}

const DOUBTED: &str = "L = [-4, -7]\nL.add(-163)\n";

#[test]
fn doubts_stand_above_the_result_in_every_format() {
    let folder = Folder::new();
    folder.write("list", DOUBTED);
    for format in ["text", "markdown", "latex", "gp", "json", "jsonl"] {
        let said = folder.run(&format!("sweep file list -q --format {format}")).fails(0, "").stdout;
        let place = |part| said.find(part).unwrap_or_else(|| panic!("no {part} in {said}"));
        assert!(place("could be a field") < place("50"), "{said}");
    }
    let csv = folder.run("sweep file list -q --format csv").fails(0, "DOUBT at line 2").stdout;
    assert!(csv.contains(",doubts,depends_on\n") && csv.contains("line 2, \"\"-163"), "{csv}");
    folder.run("sweep file list --strict").fails(1, "");
    folder.run("sweep file list --strict --preview").fails(1, "");
    let sound = folder.shell("echo -7 | k3brauer sweep file - --strict --format json").ok();
    assert_eq!(sound.parse::<Value>().unwrap()["doubts"], json!([]));
}

#[test]
fn doubts_are_stored_and_counted() {
    let folder = Folder::new();
    folder.write("list", format!("L = [-4, -7]\n{}", "L.add(-163)\n".repeat(1002)));
    for name in ["a.csv", "a.jsonl"] {
        let swept = folder.run(&format!("sweep file list --out {name}")).ok();
        assert!(swept.contains("line 6, ") && swept.contains("Further doubts: 997."), "{swept}");
        assert_eq!(folder.run(&format!("merge {name} --strict")).fails(1, "").stdout, swept);
    }
    let summary: Value =
        folder.run("merge a.csv --format json").fails(0, "").stdout.parse().unwrap();
    let why = "this could be a field, but was not read";
    assert_eq!(summary["doubts"][999], json!({"line": 1001, "text": "-163", "why": why}));
    assert_eq!(summary["more_doubts"], 2);
}

#[test]
fn a_file_that_was_written_with_no_doubts_takes_them_up() {
    let folder = Folder::new();
    folder.write("plain", "L = [-4, -7]\n");
    folder.write("list", DOUBTED);
    let whole = folder.run("sweep file list --out whole.csv").ok();
    folder.run("sweep file plain --out old.csv").ok();
    assert_eq!(folder.run("sweep file list --out old.csv").fails(0, "").stdout, whole);
    assert_eq!(folder.read("old.csv"), folder.read("whole.csv"));
    folder.run("sweep file plain --shard 1/2 --out 1.csv").ok();
    folder.run("sweep file list --shard 2/2 --out 2.csv").ok();
    assert_eq!(folder.run("merge 1.csv 2.csv").ok(), whole);
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs Linux or GNU's tools")]
fn a_gzipped_list_is_the_same_sweep() {
    let folder = Folder::new();
    folder.shell("printf 'Q(i)\\n-163\\n' > list; (head -n 1 list | gzip; tail -n 1 list | gzip) > list.gz").ok();
    let summary = folder.run("sweep file list --out rows.csv").ok();
    assert_eq!(folder.run("sweep file - --out rows.csv < list.gz").ok(), summary);
    folder.shell("head -c -9 list.gz | k3brauer sweep file -").fails(2, "damaged or cut short");
}

#[test]
fn a_header_is_quoted_as_it_is_written() {
    let folder = Folder::new();
    folder.write("list.csv", "my Column A,Reading::Triple\n-4,-7\n");
    let choices = "--column 1 (my Column A), as in `-4`\n  --column 2 (Reading::Triple)";
    folder.run("sweep file list.csv").fails(2, choices);
    folder.write("list.txt", "My `best` fields\n-4\n");
    folder.run("sweep file list.txt").fails(0, "My `best` fields");
}
