//! The values in tests/reference, which benches/baseline/regenerate.sh computes with PARI/GP alone.

use crate::support::{Folder, gp, json, project};
use k3brauer::{Base, Bound, CmField, Criterion, Rung};
use serde_json::Value;
use std::collections::{BTreeSet, HashMap};

fn rows(name: &str) -> Vec<HashMap<String, String>> {
    let reader = csv::Reader::from_path(project(&format!("tests/reference/{name}.csv"))).unwrap();
    let rows: Vec<_> = reader.into_deserialize().map(Result::unwrap).collect();
    assert!(rows.len() > 5);
    rows
}

/// As the files write it: none is empty, and a list has spaces.
fn plain(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(plain).collect::<Vec<_>>().join(" "),
        other => other.to_string(),
    }
}

#[test]
fn fields() {
    for row in rows("fields") {
        let field = json(&format!("field '{}'", row["polynomial"]));
        for (key, expected) in row.iter().filter(|(key, _)| *key != "polynomial") {
            assert_eq!(&plain(&field[key]), expected, "{key} of {row:?}");
        }
    }
}

#[test]
fn bounds_and_counts() {
    let mut fields = HashMap::new();
    for row in rows("bounds") {
        let field: &CmField = fields
            .entry(row["polynomial"].clone())
            .or_insert_with(|| row["polynomial"].parse().unwrap());
        let base = Base::relative_degree(row["degree"].parse().unwrap()).unwrap();
        let ladder = field.ladder(&base).unwrap();
        assert_eq!(ladder.rungs().count(), 6);
        for (rung, bound) in ladder.rungs() {
            let expected = row[&rung.to_string()].parse().map_or(Bound::NoSurface, Bound::AtMost);
            assert_eq!(bound, &expected, "{rung} of {row:?}");
        }
        let criteria =
            [Criterion::Totient, Criterion::Valloni, Criterion::Exact, Criterion::Divides];
        for (criterion, rung) in
            criteria.into_iter().zip([Rung::Totient, Rung::Valloni, Rung::Exact, Rung::Divides])
        {
            let expected: usize = row[&format!("{rung}_count")].parse().unwrap();
            assert_eq!(
                field.count_ideals(&base, criterion).unwrap(),
                expected as u128,
                "{rung} of {row:?}"
            );
            assert_eq!(
                field.ideals(&base, criterion).unwrap().count(),
                expected,
                "{rung} of {row:?}"
            );
        }
    }
}

#[test]
fn delta() {
    for row in rows("delta") {
        let constants = json(&format!("constants --delta {}", row["delta"]));
        assert_eq!(plain(&constants["l_delta"]), row["L"]);
        // The file rounds to the nearest last digit, and we round up.
        let [ours, theirs] = [plain(&constants["psi"]), row["psi"].clone()]
            .map(|psi| psi.replace('.', "").parse::<u64>().unwrap());
        assert!(ours == theirs || ours == theirs + 1, "{row:?}");
        let bound = json(&format!("bound Qi --delta {}", row["delta"]));
        assert_eq!(bound["bounds"]["asymptotic"], row["asymptotic_for_Q(i)_at_degree_1"]);
    }
}

#[test]
fn class_field_bounds() {
    for row in rows("over") {
        let job = format!("'{}' --over '{}'", row["polynomial"], row["base_field"]);
        assert_eq!(
            plain(&json(&format!("bound {job}"))["bounds"]["class_field"]),
            row["class_field"],
            "{row:?}"
        );
        assert_eq!(
            plain(&json(&format!("ideals {job} --count"))),
            row["class_field_count"],
            "{row:?}"
        );
    }
}

#[test]
fn class_groups() {
    for row in rows("class-groups") {
        let ideal =
            json(&format!("explain '{}' {} --class-field", row["polynomial"], row["modulus"]));
        assert_eq!(
            (&plain(&ideal["order"]), &plain(&ideal["class_group"])),
            (&row["order"], &row["invariants"]),
            "{row:?}"
        );
        if row["order"].parse::<u32>().unwrap() % 13 == 0 {
            assert!(plain(&ideal["class_field_not_built"]).contains("E(zeta13)"));
            continue;
        }
        let degree = format!("poldegree({}) * {}", row["polynomial"], row["order"]);
        let check = format!(
            "f = {}; print([polisirreducible(f), poldegree(f) == {degree}])",
            plain(&ideal["class_field"])
        );
        assert_eq!(gp(&check), "[1, 1]", "{row:?}");
    }
}

/// The whole of `bounds.csv` takes minutes, so only the first rows of each table are redone.
#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs Linux or GNU's tools")]
fn the_script_regenerates_the_tables() {
    let folder = Folder::new();
    let [baseline, tables] = ["benches/baseline", "tests/reference"].map(project);
    let line = format!(
        r#"mkdir benches tests; cp -r {baseline:?} benches; cp -r {tables:?} kept; cd kept
        sed -i '13,$d' *.csv; sed -i '4,$d' families/*-{{counts,complete}}.csv
        sed -Ei '/^[^,]*,[^,]*,[0-9]{{3,}},/d' families/abelian-h0-1.csv; cd ..
        cp -r kept tests/reference; find tests -name '*.csv' | xargs sed -i '2,$s/[^,]*$/?/'
        benches/baseline/regenerate.sh && diff -r kept tests/reference"#
    );
    assert_eq!(folder.shell(&line).ok(), "");
}

#[test]
fn rungs_over_k() {
    for row in rows("descent").into_iter().chain(rows("descent-over")) {
        let base = match row.get("degree") {
            Some(degree) => format!("--degree {degree}"),
            None => format!("--over '{}'", row["base_field"]),
        };
        let found = json(&format!("bound '{}' {base}", row["polynomial"]));
        assert!(found["over_k"].is_object(), "{row:?}");
        for rung in ["descent", "image"] {
            assert_eq!(plain(&found["over_k"][rung]["bound"]), row[rung], "{rung} of {row:?}");
        }
        if let Some(groups) = row.get("descent_groups").filter(|groups| !groups.is_empty()) {
            let found = json(&format!("groups '{}' {base} --rung descent", row["polynomial"]));
            let found = found.as_array().unwrap().iter().map(|group| plain(&group["group"]));
            let expected =
                groups.split('|').map(|group| if group == "1" { "" } else { group }.to_owned());
            assert_eq!(BTreeSet::from_iter(found), BTreeSet::from_iter(expected), "{row:?}");
        }
    }
}
