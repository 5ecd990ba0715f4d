//! The command `uniform`. Its values are tested in the library.

use crate::support::{Folder, column, json, project, run};
use serde_json::json;

fn prose(job: &str) -> String {
    run(&format!("uniform {job} --gp ./none")).ok().replace('\n', " ")
}

#[test]
fn it_ends_with_the_theorem() {
    assert!(prose("").ends_with(
        "Every K3 surface X over Q with CM by a maximal order has #(Br X / Br_1 X) ≤ 208. "
    ));
    assert!(
        prose("--field-degree 2 --order any")
            .ends_with("any order of a field of degree 2 has #(Br X / Br_1 X) ≤ 50. ")
    );
    assert!(
        prose("").contains("uniform bound) checked by an AI")
            && prose("").contains("GRH is not assumed")
    );
    let verbose = prose("--field-degree 8 --verbose");
    assert!(
        verbose.contains("13 from 13, ramified") && verbose.contains("No field need have"),
        "{verbose}"
    );
}

#[test]
fn rows_are_by_degree_and_then_by_field_degree() {
    let rows = json("uniform --degree 55..56 --field-degree 11..14");
    assert_eq!(column(&rows, "degree"), ["55", "55", "56", "56"]);
    assert_eq!(
        (&rows[3]["field_degree"], &rows[3]["bound"]),
        (&json!(14), &json!("295090346557440000000"))
    );
    assert_eq!(
        rows[3]["depends_on"],
        json!(["valloni_monnet", "order_formula", "descent", "uniform"])
    );
}

#[test]
fn an_unknown_bound_does_not_look_like_no_surface() {
    let job = "--degree 2 --field-degree 2..4 --order any";
    let rows = json(&format!("uniform {job}"));
    assert!(
        rows[0]["bound"] == "252" && rows[1]["bound"].is_null() && rows[1]["not_known"].is_string()
    );
    assert!(
        prose(job).contains("4  not known")
            && !prose(job).contains("Every K3")
            && !prose(job).contains("none")
    );
    assert!(prose(&format!("{job} --format csv")).contains("2,4,,\"for any order"));
}

#[test]
fn a_range_is_drawn() {
    let folder = Folder::new();
    folder.run("uniform --degree 1..9 --plot plot.svg").ok();
    assert!(
        ["[E : Q] = 2", "[E : Q] = 20", "Theorems 1 and 2"]
            .iter()
            .all(|words| folder.read("plot.svg").contains(words))
    );
}

#[test]
fn limits_and_bad_flags() {
    assert!(json("uniform --degree 1e9 --field-degree 2")[0]["bound"].is_string());
    for (flags, cause) in [
        ("--degree 1000000001", "at most 10^9"),
        ("--field-degree 22", "at most 20"),
        ("--field-degree 3", "even degree"),
        ("--order -27", "`maximal` or `any`"),
    ] {
        assert_eq!(run(&format!("uniform {flags}")).fails(2, cause).stdout, "");
    }
}

#[test]
fn the_table_of_the_readme() {
    let [readme, abelian] = ["README.md", "data/abelian-uniform.csv"]
        .map(|path| std::fs::read_to_string(project(path)).unwrap());
    let [any, maximal] = ["--order any", ""].map(|flags| json(&format!("uniform {flags}")));
    let rows = itertools::izip!(
        (2..).step_by(2),
        column(&any, "bound"),
        column(&maximal, "bound"),
        abelian.lines().skip(1)
    );
    for (n, any, maximal, abelian) in rows {
        let row = format!("| {n} | {any} | {maximal} | {} |", abelian.split(',').nth(5).unwrap());
        assert!(readme.contains(&row), "{row}");
    }
}
