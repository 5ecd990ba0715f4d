//! Families, lists and shards.

use crate::support::{Folder, column, json, sweep_rows as rows};
use serde_json::{Value, json};

/// Good fields with and without gp, and two bad ones.
pub const LIST: &str =
    "Q(i)\nx^6 + 11x^4 + 20x^2 + 7\n-7\n=cmd(\"a,=b\")\nQ(zeta7)\nx^4 + 2\nx^4 + 20x^2 + 50\n-23\n";

#[test]
fn quadratic_fields_up_to_a_million() {
    let summary = json("sweep quadratic --max-disc 1e6 --degree 1..2");
    let expected = json!([
        {"degree": "1", "permissible_fields": 65, "largest": "163", "field": "Q(sqrt(-163))"},
        {"degree": "2", "permissible_fields": 226, "largest": "506", "field": "Q(sqrt(-253))"}]);
    assert_eq!(
        (&summary["degrees"], &summary["fields"], &summary["failed"]),
        (&expected, &json!(303_968), &json!(0))
    );
}

#[test]
fn quadratic_fields_up_to_a_million_over_k() {
    for (rung, largest) in
        [("descent", ["163", "506", "929", "1724"]), ("image", ["28", "140", "36", "420"])]
    {
        let summary = json(&format!("sweep quadratic --max-disc 1e6 --degree 1..4 --rung {rung}"));
        assert_eq!(column(&summary["degrees"], "largest"), largest);
        assert_eq!(column(&summary["degrees"], "exact")[..2], ["163", "506"]);
        let fields =
            summary["degrees"].as_array().unwrap().iter().map(|d| &d["permissible_fields"]);
        assert_eq!(Vec::from_iter(fields), [65, 226, 403, 724]);
    }
}

#[test]
fn a_rung_over_k_adds_to_the_rows_and_changes_nothing_in_them() {
    let folder = Folder::new();
    folder.write("list.txt", format!("{LIST}Q(zeta23)\n"));
    let job = "sweep file list.txt --degree 3..4";
    for (name, flag) in [("plain", ""), ("exact", "--rung exact"), ("image", "--rung image")] {
        folder.run(&format!("{job} {flag} --out {name}.jsonl"));
    }
    assert_eq!(folder.read("plain.jsonl"), folder.read("exact.jsonl"));
    folder.run(&format!("{job} --out image.jsonl")).fails(2, "another rung");
    // No K3 surface has the last field, of degree 22.
    assert!(folder.read("image.jsonl").contains("need E of degree at most 20"));
    let (plain, image) = (rows(&folder.read("plain.jsonl")), rows(&folder.read("image.jsonl")));
    assert_eq!((plain.len(), image.len()), (12, 10));
    for (plain, mut row) in plain.into_iter().zip(image) {
        let job = format!("bound {} --degree {}", row["field"]["polynomial"], row["degree"]);
        assert_eq!(row["over_k"], json(&job)["over_k"]);
        row.as_object_mut().unwrap().retain(|key, _| !key.starts_with("over_k"));
        assert_eq!(row, plain);
    }
}

#[test]
fn a_summary_from_ceilings_is_the_one_from_every_ring() {
    let folder = Folder::new();
    for family in [
        "quartic --max-disc 2e4",
        "abelian --max-conductor 40",
        "quartic --max-disc 2e4 --shard 2/3",
    ] {
        for flags in ["--rung image", "--rung descent", "--rung image --order any"] {
            let job = format!("sweep {family} --degree 1..6 {flags} --format json");
            assert_eq!(folder.run(&job).ok(), folder.run(&format!("{job} --export rows.csv")).ok());
        }
    }
}

#[test]
fn the_size_of_each_family() {
    for (family, fields) in [
        ("quadratic --max-disc 1e4", 3043),
        ("quadratic --max-disc 2", 0),
        ("cyclotomic", 26),
        ("quartic --max-disc 1e4", 72),
        ("catalogue", 734),
    ] {
        assert_eq!(json(&format!("sweep {family}"))["fields"], fields);
    }
}

#[test]
fn rows_are_bound_objects_and_the_sieve_drops_none() {
    let folder = Folder::new();
    let job = "sweep quadratic --max-disc 3000 --degree 2..3";
    let summary = folder.run(job).ok();
    assert_eq!(folder.run(&format!("{job} --out some.jsonl")).ok(), summary);
    assert_eq!(folder.run(&format!("{job} --all --out all.jsonl")).ok(), summary);
    let (mut some, mut all) = (rows(&folder.read("some.jsonl")), rows(&folder.read("all.jsonl")));
    assert_eq!(all.len(), 2 * 911);
    all.retain(|row| !row["bounds"]["exact"].is_null());
    assert!(all == some);
    some[0].as_object_mut().unwrap().remove("position");
    let mut bound = json("bound -3 --degree 2");
    let only_in_bound = ["over_k", "attained", "depends_on", "cm_order"];
    bound
        .as_object_mut()
        .unwrap()
        .retain(|key, _| !only_in_bound.iter().any(|k| key.starts_with(k)));
    assert_eq!(some[0], bound);
}

#[test]
fn a_bad_or_slow_field_is_reported_and_the_rest_go_on() {
    let folder = Folder::new();
    folder.write("list.txt", format!("{LIST}Q(zeta61)\n-8\n"));
    let ran = folder
        .run("sweep file list.txt --timeout 1.5 --quiet --format json --out rows.csv")
        .fails(1, "line 6: `x^4 + 2`: the field is totally complex but not CM");
    let summary: Value = serde_json::from_str(&ran.stdout).unwrap();
    assert_eq!(
        (&summary["fields"], &summary["failed"], &summary["degrees"][0]["largest"]),
        (&json!(7), &json!(3), &json!("448"))
    );
    assert!(column(&summary["failures"], "cause")[2].contains("timed out"));
    assert!(!folder.read("rows.csv").contains('='), "a spreadsheet could find a formula");
    folder.run("sweep file absent.txt").fails(2, "absent.txt");
}

#[test]
fn merged_shards_are_the_unsharded_file() {
    let folder = Folder::new();
    folder.write("list.txt", LIST);
    let is_same = |a: &str, b: &str| folder.read(a) == folder.read(b);
    for (name, job) in [
        ("q", "quadratic --max-disc 2e4 --degree 1..2"),
        ("r", "quadratic --max-disc 3e3 --degree 1..2 --rung image"),
        ("d", "file list.txt --degree 1..3 --all --rung descent"),
        ("a", "abelian --max-conductor 40 --degree 1..2"),
        ("b", "abelian --complete --field-degree 10 --rung image"),
        ("c", "quadratic --complete --degree 2"),
        ("e", "quartic --max-disc 3e3"),
        ("f", "file list.txt --degree 1..3 --all"),
    ] {
        for syntax in ["jsonl", "csv"] {
            let whole = folder.run(&format!("sweep {job} --out {name}.{syntax} --threads 1"));
            for index in 1..=3 {
                folder.run(&format!("sweep {job} --shard {index}/3 --out {name}-{index}.{syntax}"));
            }
            let merged = folder
                .run(&format!("merge {name}-{{3,1,2}}.{syntax} --out merged-{name}.{syntax}"));
            assert_eq!((merged.code, merged.stdout), (whole.code, whole.stdout));
            assert!(is_same(&format!("merged-{name}.{syntax}"), &format!("{name}.{syntax}")));
        }
        folder.run(&format!("merge {name}-?.jsonl --out converted-{name}.csv"));
        assert!(is_same(&format!("converted-{name}.csv"), &format!("{name}.csv")));
    }
}

#[test]
fn shards_are_even() {
    for index in 1..=4 {
        let fields = json(&format!("sweep quadratic --max-disc 1e5 --shard {index}/4"))["fields"]
            .as_u64()
            .unwrap();
        assert!(fields.abs_diff(30_392 / 4) < 300, "{fields}");
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs Linux or GNU's tools")]
fn merge_refuses_shards_that_do_not_make_one_sweep() {
    let folder = Folder::new();
    let shards = [
        ("a", "--shard 1/2"),
        ("b", "--shard 2/2"),
        ("third", "--shard 2/3"),
        ("other", "--shard 2/2 --degree 2"),
        ("image", "--shard 2/2 --rung image"),
    ];
    for (name, flags) in shards {
        folder.run(&format!("sweep quadratic --max-disc 1000 {flags} --out {name}.jsonl")).ok();
    }
    folder.shell("head -n -1 b.jsonl > cut.jsonl; sed '3s/./?/' b.jsonl > damaged.jsonl; sed '1s/\"version\":1/\"version\":5/' b.jsonl > later.jsonl").ok();
    let refusals = [
        ("", "missing, 1 in all: 2/2"),
        ("a.jsonl b.jsonl", "1/2 is repeated"),
        ("cut.jsonl", "unfinished"),
        ("third.jsonl", "one of 3 shards"),
        ("other.jsonl", "another range of degrees"),
        ("image.jsonl", "another rung"),
        ("damaged.jsonl", "damaged at line 3"),
        ("later.jsonl", "format version 5"),
    ];
    for (more, cause) in refusals {
        folder.run(&format!("merge a.jsonl {more} --out all.jsonl")).fails(2, cause);
        assert!(!folder.path("all.jsonl").exists());
    }
    let before = folder.read("a.jsonl");
    folder.run("merge a.jsonl b.jsonl --out a.jsonl").fails(2, "left untouched");
    assert_eq!(folder.read("a.jsonl"), before);
}

#[test]
fn a_field_of_degree_above_20_has_a_row_and_is_not_counted() {
    let folder = Folder::new();
    folder.write("list", "Qzeta23\n-4\n");
    for job in
        ["sweep file list --degree 3", "sweep file list --degree 3 --out a.csv", "merge a.csv"]
    {
        let summary = folder.run(&format!("{job} --format csv")).fails(0, "The list has 1 with");
        assert!(summary.ok().contains("\n3,1,338,Q(i),"), "{job}");
    }
    assert!(folder.read("a.csv").contains("Q(zeta23)"));
}

#[test]
fn files_of_format_1_still_merge_and_resume() {
    let folder = Folder::with_released("1");
    let jobs = [
        ("list", "file list.txt --degree 1..2"),
        ("shard", "quadratic --max-disc 6000 --shard 2/3"),
    ];
    for syntax in ["jsonl", "csv"] {
        let merged = folder.run(&format!("merge list.{syntax} --format json")).fails(1, "line 6");
        let summary: Value = serde_json::from_str(&merged.stdout).unwrap();
        assert_eq!(
            (&summary["fields"], &summary["proof"], &summary["degrees"][0]["largest"]),
            (&json!(6), &json!("grh"), &json!("448"))
        );
        for (name, job) in jobs {
            folder.shell(&format!("head -n 6 {name}.{syntax} > resumed-{name}.{syntax}")).ok();
            let summary = |file| folder.run(&format!("sweep {job} --out {file}.{syntax}")).stdout;
            assert_eq!(summary(format!("resumed-{name}")), summary(name.into()));
            assert!(summary(name.into()).contains("searched"));
        }
    }
}

#[test]
fn files_of_format_2_still_merge_and_resume() {
    let folder = Folder::with_released("2");
    for syntax in ["jsonl", "csv"] {
        let summary = folder.run(&format!("merge descent.{syntax} --format csv")).ok();
        for row in ["\n1,6,14,Q(sqrt(-7)),unconditional,50,", "\n2,6,50,Q(i),unconditional,169,"] {
            assert!(summary.contains(row), "{summary}");
        }
        let job = "sweep quadratic --max-disc 15 --degree 1..2 --rung descent --all --format csv";
        for bytes in [0, 150, 700, 900, 1100] {
            folder.shell(&format!("head -c {bytes} descent.{syntax} > resumed.{syntax}")).ok();
            assert_eq!(folder.run(&format!("{job} --out resumed.{syntax}")).ok(), summary);
        }
    }
}

#[test]
fn more_shards_than_can_be_open_are_merged_too() {
    let (folder, job) = (Folder::new(), "sweep quadratic --max-disc 9000 --degree 1..2");
    let whole = folder.run(&format!("{job} --out whole.csv")).ok();
    let each = format!("k3brauer {job} --shard $i/300 --out part$i.jsonl || exit");
    folder.shell(&format!("for i in $(seq 300); do {each}; done")).ok();
    for out in ["", "--out merged.csv", "--out merged.csv", "--out merged.jsonl"] {
        let line = format!("ulimit -n 150; TMPDIR=. k3brauer merge part*.jsonl {out}");
        assert_eq!(folder.shell(&line).ok(), whole);
    }
    assert!(folder.read("merged.csv") == folder.read("whole.csv"));
    folder
        .run("merge part[2-9]*.jsonl --out no.csv")
        .fails(2, "missing, 111 in all: 1/300, 10/300");
    assert_eq!(folder.shell("ls -A | grep -v ^part").ok(), "merged.csv\nmerged.jsonl\nwhole.csv\n");
}
