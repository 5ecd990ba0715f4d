//! The rows of a sweep as a plain table.

use crate::support::Folder;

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
        let plain = "grep -v '^#' whole.csv | sed '1s/$/,depends_on/; 2,$s/$/,valloni_monnet order_formula/'";
        assert!(syntax != "csv" || rows == folder.shell(plain).ok());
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
    folder.run("sweep cyclotomic --out new.csv --export ./new.csv").fails(2, "same file");
    folder
        .run("sweep cyclotomic --out new.csv --export rows.xls")
        .fails(2, "an export must end in");
    folder.run("sweep cyclotomic --out new.csv --export no/rows.csv").fails(1, "cannot write");
    assert_eq!(folder.shell("ls -A; cat *").ok(), before);

    folder.write("edited.csv", folder.read("mine.csv").replace("Q(i)", "=cmd()"));
    folder.run("merge edited.csv --export rows.csv").fails(2, "damaged at line");
}
