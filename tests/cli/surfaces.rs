//! The table of explicit surfaces, and what `bound` says of it.

use crate::support::{Folder, json, project, run};
use serde_json::{Value, json};

/// Each rung with what attains it.
fn attained(job: &str) -> Vec<String> {
    let claim = |claim: &Value| format!("{} {}", claim["rung"], claim["by"]).replace('"', "");
    json(&format!("bound {job}"))["attained"].as_array().unwrap().iter().map(claim).collect()
}

#[test]
fn the_checking_program_confirms_each_row_and_catches_a_wrong_one() {
    let folder = Folder::new();
    let [table, program] = ["data/surfaces.csv", "data/surfaces.gp"].map(project);
    let line = format!(
        r#"(cat {table:?}; echo 'Q(i),y^4 = x^4 + t^4 - 5,Q,,5 10,5') > table.csv
        echo 'checktable("table.csv")' | gp -q -f -D parisizemax=2G {program:?}"#
    );
    assert!(folder.shell(&line).ok().ends_with("5 10,5\n    found [\"5 10\", \"10\"]\n[198, 1]\n"));
}

#[test]
fn the_groups_of_each_surface_are_in_our_lists() {
    let mut table = csv::Reader::from_path(project("data/surfaces.csv")).unwrap();
    let rows: Vec<_> = table.records().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 197);
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        for (base, column) in [("--relative-degree 1", 4), ("--degree 1", 5)] {
            let list = json(&format!("groups '{}' {base} --rung descent", &rows[0][0]));
            for row in rows.iter().filter(|row| !row[column].is_empty()) {
                let group: Vec<_> = row[column].split(' ').filter(|&n| n != "1").collect();
                assert!(
                    list.as_array().unwrap().iter().any(|listed| listed["group"] == json!(group)),
                    "{row:?}"
                );
            }
        }
    }
}

#[test]
fn over_e_a_surface_of_the_table_attains_exact_for_each_of_its_32_fields() {
    let table = std::fs::read_to_string(project("data/surfaces.csv")).unwrap();
    let mut fields: Vec<_> =
        table.lines().skip(1).filter_map(|row| row.split(',').next()).collect();
    fields.dedup();
    assert_eq!(fields.len(), 32);
    for field in fields {
        assert_eq!(
            attained(&format!("'{field}' --relative-degree 1"))[0],
            "exact surface",
            "{field}"
        );
    }
}

#[test]
fn a_short_equation_is_shown() {
    let text = run("bound Qi --verbose").ok();
    assert!(text.contains("exact and descent are attained by the surface y^4 = x^4 + t^4 - 5.\n"));
    let claim = json!({"rung": "descent", "by": "surface", "equation": "y^4 = x^4 + t^4 - 5",
        "z_is_a_root_of": null, "proof": "unconditional"});
    assert_eq!(json("bound Qi")["attained"][1], claim);
}

#[test]
fn over_q_descent_is_attained_for_21_fields() {
    let cyclotomic =
        [5, 7, 8, 9, 11, 12, 13, 15, 16, 17, 19, 20, 21, 24, 25, 27, 28, 32, 33, 36, 40, 44, 48];
    let is_claimed = |field: &String| {
        let claims = attained(field);
        assert!(!claims.iter().any(|claim| claim.ends_with("twist")));
        claims.contains(&"descent surface".into())
    };
    let open: Vec<_> =
        cyclotomic.into_iter().filter(|n| !is_claimed(&format!("Qzeta{n}"))).collect();
    assert_eq!(open, [7, 8, 11, 13, 16, 17, 19, 20, 21, 32, 48]);
    assert!([3, 4, 7, 8, 11, 19, 43, 67, 163].iter().all(|d| is_claimed(&format!("-{d}"))));
}

#[test]
fn a_surface_over_e_or_a_twist_needs_a_field_that_can_contain_e() {
    assert_eq!(attained("Qzeta44"), ["descent surface", "image surface"]);
    assert_eq!(attained("Qzeta44 --degree 20"), ["descent surface"]);
    assert_eq!(
        attained("Qzeta5 --relative-degree 1"),
        ["exact surface", "divides surface", "descent surface"]
    );
    assert_eq!(
        attained("Qi --relative-degree 7"),
        ["exact twist", "divides twist", "descent twist"]
    );
    assert_eq!(attained("Qi --degree 4"), ["descent twist"]);
    assert_eq!(attained("Qi --over Qzeta8"), ["class_field twist", "descent twist"]);
    assert_eq!(attained("Qi --degree 3"), ["descent kummer"]);
    for job in ["Qi --over 'Q(sqrt(2))'", "Qzeta60 --relative-degree 1", "-5", "-23"] {
        assert_eq!(attained(job), [""; 0], "{job}");
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs Linux or GNU's tools")]
fn a_twist_is_not_claimed_for_an_ideal_that_was_kept_in_doubt() {
    let folder = Folder::new();
    folder.script("keeping", r#"sed -u 's/-> has_witness(.*/-> "false")/; s/-> class_field_lies_in(.*/-> "true")/' | gp "$@""#);
    let found: Value =
        folder.run("bound Qi --over Qzeta8 --gp ./keeping --format json").ok().parse().unwrap();
    assert_eq!(
        (&found["over_k"]["descent"]["bound"], &found["attained"]),
        (&json!("100"), &json!([]))
    );
}
