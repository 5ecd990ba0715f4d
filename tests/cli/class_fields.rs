//! Results that use the base field itself.

use crate::support::{Folder, column, gp, json, run};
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

/// The ring class field of conductor m holds the K3 class field of (m), and needs no `bnrclassfield`.
#[test]
fn class_fields_that_bnrclassfield_gets_wrong() {
    for (d, m) in [(-7, 16), (-7, 32), (-39, 16), (-55, 8), (-55, 12), (-15, 32)] {
        let explained = json(&format!("explain {d} {m} --class-field"));
        let (f, order) = (explained["class_field"].as_str().unwrap(), &explained["order"]);
        let check = format!(
            "f = {f}; H = polclass({d} * {m}^2); splits = ((g, p) -> #polrootsmod(g, p) == poldegree(g));
             P = [p | p <- primes(3000), kronecker({d}, p) == 1 && poldisc(f) % p && splits(H, p)];
             print([polisirreducible(f), poldegree(f) == 2 * eval({order}), #P > 0, #select(p -> !splits(f, p), P)])"
        );
        assert_eq!(gp(&check), "[1, 1, 1, 0]", "{d}, {m}");
    }
    let bound = json("bound -7 --over 'x^8+8x^6+20x^4+16x^2+18'");
    assert_eq!(
        (&bound["bounds"]["class_field"], bound.get("class_field_undecided")),
        (&json!("1024"), None)
    );
}

#[test]
fn every_small_hilbert_class_field_is_a_base_with_a_sharp_bound() {
    let list =
        gp("for(d = 3, 299, if(isfundamental(-d), print(-d, \";\", polredbest(polclass(-d)))))");
    assert_eq!(list.lines().count(), 94);
    for (d, k) in list.lines().filter_map(|line| line.split_once(';')) {
        let bound = json(&format!("bound {d} --over '{k}'"));
        assert!(bound["over_k"]["image"].is_object(), "{d}");
        assert_eq!(bound.get("class_field_undecided"), None, "{d}");
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs Linux or GNU's tools")]
fn an_ideal_is_kept_and_said_to_be_when_gp_is_slow_or_fails() {
    let folder = Folder::new();
    let faults = [
        ("slow", "/-> [a-z_]*_lies_in/d", "256"),
        ("failing", r#"s/-> [a-z_]*_lies_in.*/-> error("no"))/"#, "256"),
        ("stuck", "/-> has_witness/d", "578"),
    ];
    for (name, edit, bound) in faults {
        folder.script(name, &format!(r#"sed -u '{edit}' | gp "$@""#));
        let over = format!("Qi --over 'x^4 - 2' --gp ./{name} --timeout 0.5");
        let found: serde_json::Value =
            folder.run(&format!("bound {over} --format json")).ok().parse().unwrap();
        assert_eq!(found["bounds"]["class_field"], bound, "{name}");
        assert!(found["class_field_undecided"].as_u64() > Some(0));
        let jobs =
            ["bound F", "ideals F", "ideals F --count", "groups F --rung image", "explain F 16"];
        for (job, format) in jobs.iter().zip(["text", "csv", "text", "json", "latex"]) {
            let ran = folder.run(&format!("{} --format {format}", job.replace('F', &over)));
            let all = (ran.stderr.clone() + &ran.ok()).replace('\n', " ");
            assert!(all.contains("may not be sharp"), "{name}, {job}");
        }
    }
    folder.script("unbuilt", r#"sed -u 's/-> quoted(k3_class_field.*/-> error("no"))/' | gp "$@""#);
    let explained = folder.run("explain Qi 8 --class-field --gp ./unbuilt --format jsonl").ok();
    assert!(explained.contains(r#"["2"],"class_field":null,"class_field_not_built":"gp failed"#));
}
