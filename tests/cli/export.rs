//! The rows of a sweep as a plain table.

use crate::{support::Folder, sweeps::LIST};

/// Debian's pandas is for the system's Python, which may not be first on the `PATH`.
const PYTHON: &str =
    r#"$(python3 -c "import pandas" 2> /dev/null && echo python3 || echo /usr/bin/python3)"#;

const READ_WITH_PANDAS: &str = r#"
import pandas
for table in pandas.read_csv("rows.csv"), pandas.read_json("rows.jsonl", lines=True):
    print(table.shape, table.proof.value_counts().to_dict(), int(table.exact.max()), table.image.isna().sum())
texts = pandas.read_csv("rows.csv", dtype=str), pandas.read_json("rows.jsonl", lines=True, dtype=False)
print(texts[0].fillna("").equals(texts[1].fillna("").astype(str)))
"#;

#[test]
fn pandas_reads_an_export() {
    let folder = Folder::new();
    folder.write("list.txt", LIST);
    for syntax in ["csv", "jsonl"] {
        folder
            .run(&format!("sweep file list.txt --all --rung image --export rows.{syntax}"))
            .fails(1, "failed: line 4");
    }
    let table = "(6, 15) {'unconditional': 5, 'grh': 1} 448 2\n";
    let read = folder.shell(&format!("{PYTHON} - <<'END'{READ_WITH_PANDAS}END")).ok();
    assert_eq!(read, format!("{table}{table}True\n"));
}

#[test]
fn every_way_to_an_export_gives_the_rows_of_the_file() {
    let (folder, job) = (Folder::new(), "sweep quadratic --max-disc 2000 --degree 1..2");
    folder.run(&format!("{job} --shard 1/2 --out 1.csv")).ok();
    folder.run(&format!("{job} --shard 2/2 --out 2.jsonl")).ok();
    for syntax in ["csv", "jsonl"] {
        let export = |job: &str| {
            folder.run(&format!("{job} --export rows.{syntax}")).ok();
            let rows = folder.read(&format!("rows.{syntax}"));
            // A shorter one is left for the next to replace.
            folder.run(&format!("sweep quadratic --max-disc 9 --export rows.{syntax}")).ok();
            rows
        };
        let rows = export(job);
        for out in ["whole.csv", "whole.jsonl"] {
            assert!(export(&format!("{job} --out {out}")) == rows);
            assert!(export(&format!("merge {out} --out again-{out}")) == rows);
        }
        assert!(export("merge 1.csv 2.jsonl") == rows);
        assert!(syntax != "csv" || rows == folder.shell("grep -v '^#' whole.csv").ok());
    }
}

#[test]
fn an_export_replaces_nothing_else() {
    let folder = Folder::new();
    folder.write("notes.csv", "a,b\n");
    folder.run("sweep cyclotomic --out mine.csv").ok();
    folder.run("sweep cyclotomic --out mine.jsonl").ok();
    let before = folder.shell("ls -A; cat *").ok();
    for name in ["notes.csv", "mine.csv", "mine.jsonl"] {
        folder.run(&format!("merge mine.csv --export {name}")).fails(2, "left untouched");
    }
    folder.run("sweep cyclotomic --out new.csv --export ./new.csv").fails(2, "both");
    folder
        .run("sweep cyclotomic --out new.csv --export rows.xls")
        .fails(2, "an export must end in");
    folder.run("sweep cyclotomic --out new.csv --export no/rows.csv").fails(1, "cannot write");
    assert_eq!(folder.shell("ls -A; cat *").ok(), before);

    folder.write("edited.csv", folder.read("mine.csv").replace("Q(i)", "=cmd()"));
    folder.run("merge edited.csv --export rows.csv").fails(2, "damaged at line");
}
