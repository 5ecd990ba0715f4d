//! Results that use the base field itself.

use crate::support::{column, gp, json, run};
use serde_json::json;

#[test]
fn gaussian_class_fields() {
    for (modulus, expected) in [(8, "x^4 + 1"), (10, "x^4 + 3*x^2 + 1")] {
        let explained = json(&format!("explain Qi {modulus} --class-field"));
        assert_eq!(
            (&explained["class_group"], &explained["class_field"]),
            (&json!(["2"]), &json!(expected))
        );
    }
    for (k, bound) in
        [("Q(√2)", "64"), ("Q(√5)", "100"), ("Q(2^(1/4))", "256"), ("2.2.8.1", "64"), ("Q", "50")]
    {
        assert_eq!(json(&format!("bound Qi --over '{k}'"))["bounds"]["class_field"], bound);
    }
}

#[test]
fn every_compositum_counts() {
    let bound = json("bound '[8,6,7]' --over '[8,6,7]'");
    assert_eq!(bound["relative_degrees"], json!([1, 1, 2]));
    let divides = |degree| {
        json(&format!("bound '[8,6,7]' --relative-degree {degree}"))["bounds"]["divides"].clone()
    };
    assert_eq!(bound["bounds"]["divides"], divides(2));
    assert_ne!(divides(1), divides(2));
}

/// The plain way: build every class field, and look for it in the compositum.
#[test]
fn cheap_proofs_agree_with_building_every_class_field() {
    for (field, k) in
        [("x^2+1", "x^4-2"), ("x^2+2", "x^4-x^2-1"), ("x^2+x+1", "x^6-2"), ("x^4+1", "x^2-3")]
    {
        let candidates = json(&format!("ideals '{field}' --over '{k}' --criterion divides"));
        let lies_in_compositum = |ideal: &&str| {
            let explained =
                json(&format!("explain '{field}' '{ideal}' --class-field --over '{k}'"));
            let class_field = explained["class_field"].as_str().unwrap();
            let found = gp(&format!(
                "print(#select(K -> nfisincl({class_field}, K) != 0, polcompositum({field}, {k})) > 0)"
            ));
            assert_eq!(
                explained["verdicts"]["class_field"],
                found == "1",
                "{field}, {k}, {ideal}: {found}"
            );
            found == "1"
        };
        let expected: Vec<&str> =
            column(&candidates, "ideal").into_iter().filter(lies_in_compositum).collect();
        assert_eq!(column(&json(&format!("ideals '{field}' --over '{k}'")), "ideal"), expected);
    }
}

#[test]
fn verify_counts_what_it_checked_and_names_what_it_skipped() {
    let report = json("verify Qi");
    assert_eq!(
        (&report["permissible"], &report["mismatches"], &report["skipped"]),
        (&json!(9), &json!([]), &json!([]))
    );
    assert!(report["minimal_impermissible"].as_u64().unwrap() > 5);
    assert_eq!(json("verify -23")["checked"], 1);
    assert!(run("verify Qzeta9 --relative-degree 6").ok().contains("agrees with the definition"));
}

#[test]
fn a_class_field_that_needs_a_larger_class_group_says_so() {
    assert_eq!(json("explain Qi 8 --class-field")["proof"], "unconditional");
    assert_eq!(json("explain Qi 9 --class-field")["proof"], "grh");
    let certified = json("explain Qi 9 --class-field --certify");
    assert_eq!(
        (&certified["proof"], &certified["class_group"]),
        (&json!("unconditional"), &json!(["3"]))
    );
    assert!(certified["class_field"].is_null());
}
