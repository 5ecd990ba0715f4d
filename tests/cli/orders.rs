//! The flags on the order that acts. The values are tested through the library.

use crate::support::{Folder, json, run, sweep_rows};
use serde_json::{Value, json};

fn last_line(job: &str) -> String {
    run(job).ok().lines().last().unwrap().into()
}

#[test]
fn the_verdict_states_the_hypothesis() {
    for (job, words) in [
        ("-3", "≤ 9 for every K3 surface X over k with CM by O_E."),
        ("-3 --order any", "≤ 49 for every K3 surface X over k with CM by any order of E."),
        ("-3 --order-index 2", "≤ 16 for X over k with CM by any order of index dividing 2."),
        ("--order -27 --gp ./none", "≤ 27 for X over k with CM by the order of discriminant -27."),
        ("27 --read-as order", "≤ 27 for X over k with CM by the order of discriminant -27."),
        ("-3 --order any --degree 1..2", "bound for CM by any order of E."),
    ] {
        assert!(last_line(&format!("bound {job}")).ends_with(words), "{job}");
    }
    let none = run("bound --order -652").ok().replace('\n', " ");
    for words in ["primitive form", "3 classes in each genus", "no K3 surface with CM by the order"]
    {
        assert!(none.contains(words), "{none}");
    }
}

#[test]
fn no_group_is_shown_and_nothing_is_said_to_be_attained() {
    for (flags, order, in_csv) in [
        ("--order any", json!("any"), "any"),
        ("--order-index 10", json!({"index": "10"}), "index 10"),
        ("--order -100", json!({"discriminant": "-100"}), "discriminant -100"),
    ] {
        let found = json(&format!("bound Qi {flags}"));
        assert_eq!((&found["cm_order"], &found["attained"]), (&order, &json!([])));
        assert_eq!(found["over_k"]["image"], json!({"bound": "50", "group": null, "ideal": null}));
        assert!(!found.to_string().contains(r#""group":["#));
        let row = format!(",50,50,{in_csv},valloni_monnet order_formula descent orders");
        assert!(last_line(&format!("bound Qi {flags} --format csv")).ends_with(&row));
        assert_eq!(json(&format!("verify Qi {flags}"))["cm_order"], order);
    }
    assert_eq!(
        run("bound Qi --order maximal --format csv").ok(),
        run("bound Qi --format csv").ok()
    );
}

#[test]
fn the_text_compares_with_any_order_where_that_differs() {
    let line = "With CM by any order of E the bound is";
    assert!(run("bound Qi").ok().contains(&format!("{line} 50:")));
    assert!(run("bound Qzeta28").ok().contains(&format!("{line} 64:")));
    assert!(!run("bound -163").ok().contains(line));
}

#[test]
fn the_discriminant_of_a_smaller_order_names_its_field_with_a_warning() {
    let warned = |job: &str| {
        let ran = run(job).fails(0, "");
        [ran.stdout, ran.stderr]
            .map(|text| text.replace('\n', " ").matches("use --order -").count())
    };
    assert!(last_line("bound -27").contains("≤ 9 "));
    for job in ["bound -27", "groups -12", "bound 16 --read-as discriminant --degree 1..2"] {
        assert_eq!(warned(job), [1, 0], "{job}");
        assert_eq!(warned(&format!("{job} --quiet"))[1], 1, "{job}");
        assert_eq!(warned(&format!("{job} --format csv")), [0, 1], "{job}");
    }
    for job in [
        "-20",
        "-5",
        "-45",
        "'Q(sqrt(-27))'",
        "--order -27",
        "-27 --order -27",
        "12 --read-as conductor",
    ] {
        assert_eq!(warned(&format!("bound {job}")), [0, 0], "{job}");
    }
    let notes = |list: &str| {
        run(&format!("sweep file - <<< '{list}'")).stderr.matches("--read-as order").count()
    };
    assert_eq!((notes("-3, -12, -27"), notes("-3, -20, -5")), (1, 0));
}

/// Runs a sweep whole, in shards and cut short, and gives the rows of its file.
fn swept_in_every_way(job: &str) -> Vec<Value> {
    let folder = Folder::new();
    let sweep = |flags: &str| folder.run(&format!("sweep {job} {flags}")).ok();
    let summary = sweep("--plot plot.svg --export rows.csv");
    assert!(
        folder.read("rows.csv").contains(",cm_order,depends_on\n")
            && folder.read("plot.svg").contains("orders")
    );
    for syntax in ["csv", "jsonl"] {
        assert_eq!(sweep(&format!("--out whole.{syntax}")), summary, "{job}");
        let whole = folder.read(&format!("whole.{syntax}"));
        folder.write(&format!("cut.{syntax}"), &whole.as_bytes()[..whole.len() / 2]);
        assert_eq!(sweep(&format!("--out cut.{syntax}")), summary, "{job}");
        (1..=2).for_each(|i| drop(sweep(&format!("--shard {i}/2 --out {i}.{syntax}"))));
        assert_eq!(folder.run(&format!("merge ?.{syntax} --out merged.{syntax}")).ok(), summary);
        assert!(
            ["cut", "merged"].iter().all(|name| folder.read(&format!("{name}.{syntax}")) == whole)
        );
        assert!(whole.contains(r#""version":4"#));
    }
    sweep_rows(&folder.read("whole.jsonl"))
}

#[test]
fn each_family_takes_an_order() {
    for family in [
        "quadratic --max-disc 99",
        "quartic --max-disc 999",
        "abelian --max-conductor 13",
        "file <(echo -4 Qzeta28)",
    ] {
        for order in ["--order any", "--order-index 2"] {
            let row = swept_in_every_way(&format!("{family} --degree 2 --rung image {order}"))
                .pop()
                .unwrap();
            let alone = json(&format!("bound {} --degree 2 {order}", row["field"]["polynomial"]));
            assert!(
                ["over_k", "cm_order", "bounds"].iter().all(|key| row[key] == alone[key]),
                "{family}"
            );
        }
    }
    assert_eq!(json("sweep cyclotomic --rung image --order any")["degrees"][0]["largest"], "6859");
    let folder = Folder::new();
    folder.run("sweep cyclotomic --out a.csv").ok();
    folder.run("sweep cyclotomic --out a.csv --order any").fails(2, "order maximal");
}

#[test]
fn the_complete_list_of_orders_is_what_a_search_with_no_sieve_finds() {
    let with_a_bound = |rows: Vec<Value>| {
        Vec::from_iter(rows.into_iter().filter(|row| !row["bounds"]["exact"].is_null()))
    };
    let complete = swept_in_every_way("orders --complete --rung image");
    assert_eq!((complete.len(), &complete[100]["position"]), (101, &json!(7392)));
    assert!(swept_in_every_way("orders --max-disc 8000 --rung image") == complete);
    let folder = Folder::new();
    let rows = |job: &str, name: &str| {
        folder.run(&format!("sweep orders {job} --degree 3 --out {name}")).ok();
        sweep_rows(&folder.read(name))
    };
    let (sieved, complete) = (rows("--max-disc 3e5", "a.jsonl"), rows("--complete", "b.jsonl"));
    let plain = with_a_bound(rows("--max-disc 4000 --all", "c.jsonl"));
    assert!(
        sieved == complete
            && sieved.starts_with(&plain)
            && sieved[plain.len()]["position"].as_u64() > Some(4000)
    );

    let summary = json("sweep orders --complete --rung image");
    let over_q = &summary["degrees"][0];
    assert_eq!(
        (&over_q["largest"], &over_q["cm_order"]["discriminant"], &summary["proof"]),
        (&json!("50"), &json!("-100"), &json!("grh"))
    );
    assert_eq!(json("sweep orders --max-disc 1000")["fields"], 500);
}

#[test]
fn a_list_of_orders() {
    let rows = swept_in_every_way(
        "file <(printf 'D,h\\n-27,1\\n-100,2\\n-652,3\\n') --read-as order --rung descent",
    );
    assert_eq!(
        Vec::from_iter(rows.iter().map(|row| &row["over_k"]["descent"]["bound"])),
        ["27", "50"]
    );
    assert!(run("sweep file - --read-as order <<< '12, 27'").ok().contains("discriminant -27"));
    let failed = run("sweep file - --read-as order <<< '-27, -5, Q(i)'")
        .fails(1, "-5 is not the discriminant");
    assert!(
        failed.stderr.contains("each entry is a discriminant")
            && failed.stdout.contains("1 searched, 2 failed")
    );
}

#[test]
fn bad_orders_are_refused_by_name() {
    for (job, cause) in [
        ("bound Qi --order -27", "-27 does not belong to the field"),
        ("verify Qzeta12 --order -27", "-27 does not belong to the field"),
        ("bound Qi --order -27 --degree 1..3", "-27 does not belong to the field"),
        ("bound --order -5", "-5 is not the discriminant"),
        ("bound --order 12", "12 is not the discriminant"),
        ("bound --order -1000000000004", "at most 10^12"),
        ("bound --order any", "no field is given"),
        ("bound Qi --order some", "`maximal`, `any`, or a discriminant"),
        ("bound Qi --order-index 0", "cannot be 0"),
        ("bound Qi --order-index 1/2", "whole number"),
        ("sweep cyclotomic --order -27", "the family `orders`"),
        ("sweep orders --complete --order any", "over orders already"),
        ("groups Qi --order any", "not its structure"),
        ("groups Qi --rung image --order-index 2", "not its structure"),
        ("ideals Qi --order -16", "not its structure"),
    ] {
        run(job).fails(2, cause);
    }
}
