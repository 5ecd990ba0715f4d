//! The Kummer surfaces of data/kummer.csv test Theorem 2, and show where it is sharp.

use crate::support::{Folder, json, project, run};
use serde_json::{Value, json};

fn factors(group: &str) -> Vec<u64> {
    group.split(' ').map(|n| n.parse().unwrap()).filter(|&n| n > 1).collect()
}

fn listed(job: &str) -> Vec<Vec<u64>> {
    let factors = |row: &Value| {
        row["group"]
            .as_array()
            .unwrap()
            .iter()
            .map(|n| n.as_str().unwrap().parse().unwrap())
            .collect()
    };
    json(&format!("groups {job}")).as_array().unwrap().iter().map(factors).collect()
}

fn embeds(small: &[u64], large: &[u64]) -> bool {
    small.len() <= large.len()
        && small.iter().rev().zip(large.iter().rev()).all(|(a, b)| b % a == 0)
}

#[test]
fn the_groups_of_each_surface_are_allowed_for_its_degree_and_over_its_field() {
    let mut table = csv::Reader::from_path(project("data/kummer.csv")).unwrap();
    let mut rows =
        Vec::from_iter(table.records().map(Result::unwrap).filter(|row| row[0] == row[1]));
    assert_eq!(rows.len(), 101);
    rows.sort_by_key(|row| [&row[0], &row[2]].map(String::from));
    for rows in rows.chunk_by(|a, b| (&a[0], &a[2]) == (&b[0], &b[2])) {
        let (field, k) = (&rows[0][0], &rows[0][2]);
        let degree = k.split(['+', '-']).next().unwrap().strip_prefix("x^").unwrap_or("1");
        for base in [format!("--degree {degree}"), format!("--over '{k}'")] {
            let [descent, image] =
                ["descent", "image"].map(|rung| listed(&format!("{field} {base} --rung {rung}")));
            for row in rows {
                assert!(descent.contains(&factors(&row[6])), "{row:?}, {base}");
                assert!(
                    image.iter().any(|group| embeds(&factors(&row[5]), group)),
                    "{row:?}, {base}"
                );
            }
        }
    }
}

#[test]
fn the_program_confirms_the_rows_over_q_and_catches_a_wrong_one() {
    let [table, program] = ["data/kummer.csv", "data/kummer.gp"].map(project);
    let line = format!(
        r#"(grep -E '^field|^[^,]*,[^,]*,x,' {table:?}; echo '-3,-3,x,0 0 0 0 6,0 0 0 0 486,3,9') > table.csv
        echo 'checktable("table.csv")' | gp -q -f -D parisizemax=2G {program:?}"#
    );
    assert!(Folder::new().shell(&line).ok().ends_with("but found [-3, [9], [9]]\n[24, 1]\n"));
}

fn claim(job: &str, rung: &str) -> Option<Value> {
    json(&format!("bound {job}"))["attained"]
        .as_array()
        .unwrap()
        .iter()
        .find(|claim| claim["rung"] == rung)
        .cloned()
}

#[test]
fn image_is_attained_where_a_row_shows_it() {
    let curves = ["y^2 = x^3 + 6", "y^2 = x^3 + 486"];
    let expected = json!({"rung": "image", "by": "kummer", "curves": curves, "z_is_a_root_of": null, "proof": "unconditional"});
    assert_eq!(claim("-3", "image"), Some(expected));
    for flags in ["", "--verbose"] {
        let text = run(&format!("bound -3 {flags}")).ok();
        let text = Vec::from_iter(text.split_whitespace()).join(" ");
        assert!(
            text.contains("attained by") && curves.iter().all(|curve| text.contains(curve)),
            "{text}"
        );
    }
    for job in [
        "-3 --degree 6",
        "-11 --degree 4",
        "-163",
        "-163 --degree 3",
        "-43 --degree 43",
        "-59 --degree 3",
        "Qzeta44",
    ] {
        assert!(claim(job, "image").is_some(), "{job}");
    }
    // The first three are even, and no surface is known for the others.
    for job in ["Qi", "-7", "-8 --degree 2", "-3 --degree 5", "-3 --order any", "-1411 --degree 2"]
    {
        assert_eq!(claim(job, "image"), None, "{job}");
    }
    assert_eq!(claim("-11 --degree 2", "descent").unwrap()["by"], "kummer");
}

#[test]
fn over_a_field_the_surface_must_be_defined_there() {
    let row = claim("-11 --degree 2", "image").unwrap();
    assert!(claim(&format!("-11 --over {}", row["z_is_a_root_of"]), "image").is_some());
    // Over this field the bound is that over Q, which a surface over Q attains.
    assert!(claim("-11 --over 'x^2 - 1009'", "image").unwrap()["z_is_a_root_of"].is_null());
}
