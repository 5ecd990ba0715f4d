//! The families that need no class group: quartic, abelian and complete.

use crate::support::{Folder, column, gp, json, project, records, run, sweep_rows};
use serde_json::{Value, json};
use std::fs;

/// The rows of a sweep, as `bound` objects.
fn rows(job: &str) -> Vec<Value> {
    let folder = Folder::new();
    folder.run(&format!("sweep {job} --out rows.jsonl")).ok();
    sweep_rows(&folder.read("rows.jsonl"))
}

#[test]
fn a_row_with_no_ring_of_integers_is_the_row_with_one() {
    for job in [
        "quartic --max-disc 2e5 --degree 12 --shard 1/3",
        "abelian --max-conductor 130 --field-degree 4..12 --degree 12 --all",
    ] {
        let (plain, with_rings) = (rows(job), rows(&format!("{job} --rung descent")));
        assert!(plain.len() > 250 && plain.len() == with_rings.len());
        for (plain, mut row) in plain.into_iter().zip(with_rings) {
            row.as_object_mut().unwrap().retain(|key, _| !key.starts_with("over_k"));
            assert_eq!((&plain, &plain["proof"]), (&row, &json!("unconditional")));
        }
    }
}

#[test]
fn a_summary_alone_names_the_fields_that_the_rows_do() {
    let folder = Folder::new();
    folder.write("list.txt", String::from_iter((21..70).map(|a| format!("x^4 + {a}x^2 + 19\n"))));
    for (i, job) in
        ["quartic --max-disc 3e5", "abelian --max-conductor 60", "file list.txt"].iter().enumerate()
    {
        let job = format!("sweep {job} --degree 1..12");
        assert_eq!(folder.run(&job).ok(), folder.run(&format!("{job} --out {i}.csv")).ok());
    }
}

#[test]
fn an_abelian_row_is_what_bound_gives_with_a_conductor() {
    let mut unknown = 0;
    for mut row in rows("abelian --max-conductor 45 --field-degree 2..12 --degree 4 --rung image")
        .into_iter()
        .step_by(4)
    {
        let mut theirs = json(&format!("bound {} --degree 4", row["field"]["polynomial"]));
        let field = row["field"].as_object_mut().unwrap();
        let conductor = gp(&format!(
            "rnfconductor(bnfinit(y), {})[1][1][1, 1]",
            field["polynomial"].as_str().unwrap()
        ));
        assert_eq!(field.remove("conductor").unwrap(), conductor);
        if field["class_number"].is_null() {
            unknown += 1;
            for key in ["class_number", "real_class_number", "unit_index"] {
                theirs["field"][key] = Value::Null;
            }
        }
        row.as_object_mut().unwrap().remove("position");
        theirs
            .as_object_mut()
            .unwrap()
            .retain(|key, _| !["attained", "depends_on", "cm_order"].contains(&key.as_str()));
        assert_eq!(row, theirs);
    }
    assert!(unknown > 3);
}

/// The examples in data/README.md make these two files again.
#[test]
fn the_table_over_q_has_the_reference_fields_and_bounds() {
    let cells = |path: &str, columns: &[usize]| -> Vec<String> {
        let text = fs::read_to_string(project(path)).unwrap().replace(' ', "");
        let rows = text.lines().skip(1).filter(|line| !line.starts_with('#'));
        rows.map(|row| {
            Vec::from_iter(columns.iter().map(|&i| row.split(',').nth(i).unwrap())).join(",")
        })
        .collect()
    };
    let ours = cells("data/abelian-over-q.csv", &[2, 16, 15, 3]).join("],[");
    let theirs = cells("tests/reference/families/abelian-h0-1.csv", &[0, 1, 2, 3]).join("],[");
    let same = format!(
        "my(a = [concat(polredabs(r[1]), r[2..4]) | r <- [[{ours}]], r[2] > 2]); print([#a, Set(a) == Set([[{theirs}]])])"
    );
    assert_eq!(gp(&same), "[409, 1]");
    assert_eq!(cells("data/abelian-uniform.csv", &[5]).join(" "), "28 68 26 32 11 13 7 17 19 5");
}

#[test]
fn only_a_whole_complete_sweep_states_a_theorem() {
    let standing = |summary: &Value| json!([summary["complete"], summary["proof"]]);
    let complete = json("sweep quadratic --complete --degree 1..2");
    assert_eq!((standing(&complete), &complete["fields"]), (json!([true, "grh"]), &json!(226)));
    assert_eq!(
        complete["degrees"],
        json("sweep quadratic --max-disc 1e6 --degree 1..2")["degrees"]
    );
    for job in [
        "quadratic --max-disc 1e6",
        "quadratic --complete --shard 1/2",
        "abelian --max-conductor 50",
    ] {
        let summary = json(&format!("sweep {job}"));
        assert_eq!(standing(&summary), json!([false, "unconditional"]));
        assert_eq!(summary["scope"], "This covers the fields searched and no others.");
    }

    let scope =
        |flags: &str| json(&format!("sweep abelian --complete {flags}"))["scope"].to_string();
    assert!(scope("--field-degree 6").contains("covers every CM field"));
    for flags in ["--field-degree 8", "--field-degree 6 --degree 2"] {
        assert!(scope(flags).contains("Non-abelian fields are left out"));
    }
    let text = run("sweep quadratic --complete").ok().replace('\n', " ");
    assert!(text.contains("no bound on the discriminant") && !text.contains("--certify"), "{text}");
    run("sweep quadratic --complete --certify").fails(2, "only GRH shows");
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs Linux or GNU's tools")]
fn a_failed_field_spoils_the_theorem_until_it_is_tried_again() {
    let folder = Folder::new();
    folder.script("faulty", r#"sed -u 's/abelian_polynomial(43,/error(43,/' | gp "$@""#);
    let job = "sweep abelian --complete --field-degree 14 --format json";
    let ran = folder
        .run(&format!("{job} --out rows.csv --gp ./faulty"))
        .fails(1, "degree 14 and conductor 43");
    assert_eq!(serde_json::from_str::<Value>(&ran.stdout).unwrap()["complete"], false);
    let mended = folder.run(&format!("{job} --out rows.csv --retry-failed")).ok();
    assert_eq!(mended, folder.run(&format!("{job} --out whole.csv")).ok());
    assert_eq!(folder.read("rows.csv"), folder.read("whole.csv"));
}

#[test]
fn an_export_has_the_conductors() {
    let folder = Folder::new();
    for name in ["rows.csv", "rows.jsonl", "rows.csv"] {
        folder
            .run(&format!("sweep abelian --max-conductor 8 --export {name} --plot plot.svg"))
            .ok();
    }
    let rows = Value::from(records(&folder.read("rows.jsonl")));
    assert_eq!(column(&rows, "conductor"), ["3", "4", "5", "7", "7", "8", "8"]);
    assert!(
        folder
            .read("rows.csv")
            .contains(",unconditional,8,4,valloni_monnet order_formula l_values pari\n")
    );
    assert!(folder.read("plot.svg").contains("448"));
}

#[test]
fn bad_flags_are_refused() {
    for (flags, cause) in [
        ("quadratic", "--max-disc <X>|--complete"),
        ("quadratic --complete --max-disc 9", "cannot be used with"),
        ("abelian", "--max-conductor <X>|--complete"),
        ("quartic --complete", "--complete"),
        ("abelian --complete --field-degree 3", "even degree"),
        ("abelian --complete --field-degree 6..4", "empty"),
        ("abelian --complete --field-degree 4-6", "written 4..6"),
    ] {
        run(&format!("sweep {flags}")).fails(2, cause);
    }
    assert_eq!(json("sweep abelian --max-conductor 2")["fields"], 0);
    assert_eq!(json("sweep abelian --max-conductor 100 --field-degree 3..7")["fields"], 65 + 39);
}

/// These were written with PARI's list of fields, and its class groups.
#[test]
fn released_quartic_shards_keep_their_positions() {
    let (folder, job) = (Folder::with_released("quartic"), "sweep quartic --max-disc 104000");
    folder.shell("head -n 60 1.csv > cut.csv").ok();
    folder.run(&format!("{job} --out new.csv")).ok();
    folder.run(&format!("{job} --shard 1/2 --out cut.csv")).ok();
    let rows = |name: &str| {
        folder.shell(&format!("grep -v '^#' {name} | sed 's/,grh/,unconditional/'")).ok()
    };
    for first in ["1", "cut"] {
        folder.run(&format!("merge {first}.csv 2.csv --out with-{first}.csv")).ok();
        assert!(rows(&format!("with-{first}.csv")) == rows("new.csv"));
    }
}

#[test]
fn files_of_format_3_still_merge_and_resume() {
    let folder = Folder::with_released("3");
    for (name, job) in [
        ("abelian.csv", "abelian --max-conductor 120 --field-degree 8 --shard 2/3"),
        ("complete-abelian.jsonl", "abelian --complete --field-degree 14 --rung image"),
        ("complete-quadratic.csv", "quadratic --complete --shard 1/4"),
    ] {
        let (whole, summary) =
            (folder.read(name), folder.run(&format!("sweep {job} --out {name}")).ok());
        folder.write(&format!("cut-{name}"), &whole.as_bytes()[..whole.len() * 2 / 3]);
        assert_eq!(folder.run(&format!("sweep {job} --out cut-{name}")).ok(), summary);
        // The prose of a row may be reworded, and the last line may gain keys.
        let rows =
            |name: &str| folder.shell(&format!("sed '$d; s/checked by [^\"]*//' {name}")).ok();
        assert!(rows(&format!("cut-{name}")) == rows(name) && folder.read(name) == whole, "{name}");
    }
    assert!(folder.run("merge complete-abelian.jsonl --format csv").ok().contains(",grh,43,"));
}
