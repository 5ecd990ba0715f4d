//! Each result names just what it used.

use crate::support::{Folder, column, gp, json, records, run};
use itertools::Itertools;
use serde_json::Value;

fn keys(object: &Value) -> String {
    object["depends_on"].as_array().unwrap().iter().map(|key| key.as_str().unwrap()).join(" ")
}

/// The keys, with V, O, D, L, S, P and G standing for them.
fn spelled(letters: &str) -> String {
    let all = ["valloni_monnet", "order_formula", "descent", "l_values", "surfaces", "pari", "grh"];
    letters.chars().map(|c| all["VODLSPG".find(c).unwrap()]).join(" ")
}

#[test]
fn of_one_field() {
    for (job, used) in [
        ("bound Qi", "VODS"),
        ("bound -23", "VOD"),
        ("bound -23 --over Q", "VOD"),
        ("bound -23 --over 'x^3 - x - 1'", "VODP"),
        ("bound Qi --degree 1e10", "VO"),
        ("bound 'x^4 + 13x^2 + 41'", "VODP"),
        ("bound 'x^4 + 113x^2 + 41' --degree 56", "VODLP"),
        ("bound 'x^4 + 113x^2 + 41' --degree 56 --certify", "VODP"),
        ("bound 'x^6 + 11x^4 + 20x^2 + 7' --timeout 1.9", "VODPG"),
        ("groups Qi --criterion valloni", "V"),
        ("groups Qi", "VO"),
        ("groups Qzeta5 --rung image", "VODP"),
        ("explain Qi 10", "VO"),
        ("explain Qi 10 --class-field", "VOP"),
        ("verify Qi", "VODP"),
        ("field Qi", ""),
        ("constants --delta 1", "V"),
    ] {
        let found = json(job);
        let found = found.get(0).unwrap_or(&found);
        assert_eq!(keys(found), spelled(used), "{job}");
        assert_eq!(found["proof"] == "grh", used.contains('G'), "{job}");
    }
}

#[test]
fn of_a_sweep_its_file_and_its_shards() {
    for (job, used) in [
        ("quadratic --max-disc 100", "VO"),
        ("quadratic --complete --rung image", "VODLG"),
        ("quartic --max-disc 2000", "VOLP"),
        ("abelian --max-conductor 9", "VOLP"),
        ("file <(echo -3 -4)", "VO"),
        ("file <(echo -3 Qzeta7)", "VOP"),
        ("file <(echo -3; echo 'x^4 + 113x^2 + 41')", "VOLP"),
        ("file <(echo 'x^4 + 113x^2 + 41') --degree 56 --certify", "VOP"),
        ("file <(echo -3; echo -4; echo 'x^6 + 11x^4 + 20x^2 + 7') --degree 4", "VOPG"),
    ] {
        let folder = Folder::new();
        let summary = |line: String| records(&folder.run(&format!("{line} --format jsonl")).ok());
        for flags in ["", "--out whole.jsonl", "--out whole.jsonl"] {
            assert_eq!(keys(&summary(format!("sweep {job} {flags}"))[0]), spelled(used), "{job}");
        }
        assert_eq!(keys(&records(&folder.read("whole.jsonl"))[0]), spelled(used), "{job}");
        (1..=2).for_each(|i| drop(summary(format!("sweep {job} --shard {i}/2 --out {i}.jsonl"))));
        assert_eq!(keys(&summary("merge ?.jsonl --out merged.jsonl".into())[0]), spelled(used));
        assert!(folder.read("merged.jsonl") == folder.read("whole.jsonl"), "{job}");
    }
}

#[test]
fn every_format_names_them() {
    let printed = |job: &str| run(&format!("{job} --quiet")).ok();
    assert!(printed("bound Qi --format csv").ends_with(&format!(",10,10,{}\n", spelled("VODS"))));
    let range = printed("bound -163 --degree 1..3 --format csv");
    let of_rows =
        json("bound -163 --degree 1..3").as_array().unwrap().iter().map(keys).collect_vec();
    assert_eq!(
        range.lines().skip(1).map(|row| row.rsplit(',').next().unwrap()).collect_vec(),
        of_rows
    );
    assert_eq!(
        printed("sweep quartic --max-disc 200 --format csv"),
        format!(
            "degree,permissible_fields,largest,field,proof,rung,depends_on\n\
             1,2,169,Q(zeta12),unconditional,exact,{}\n",
            spelled("VOLP")
        )
    );
    let script = printed("groups Qi --format gp");
    assert_eq!(gp(&format!("{script}print(strjoin(depends_on, \" \"))")), spelled("VO"));
    for format in ["text", "markdown", "latex"] {
        let prose =
            printed(&format!("sweep abelian --max-conductor 9 --rung image --format {format}"));
        let prose = prose.split_whitespace().join(" ");
        for words in ["L-values", "an AI language model", "GRH is not assumed"] {
            assert_eq!(prose.matches(words).count(), 1, "{prose}");
        }
    }
}

#[test]
fn a_ladder_has_five_lines_of_notes_unless_more_are_asked_for() {
    let notes =
        |job: &str| run(&format!("bound {job}")).ok().rsplit("\n\n").next().unwrap().to_owned();
    for job in ["Qi", "Qi --degree 2", "-163", "Qzeta7", "'x^4 + 113x^2 + 41' --degree 112"] {
        assert!(
            notes(job).lines().filter(|line| !line.contains("any order")).count() <= 5
                && notes(job).contains("--verbose"),
            "{job}"
        );
        assert_eq!(notes(job).contains("Why exact is not"), job == "Qi");
    }
    assert!(notes("Qi --verbose").contains("attained by") && !notes("Qi -v").contains("--verbose"));
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs Linux or GNU's tools")]
fn certifying_fails_if_pari_and_the_series_differ() {
    let folder = Folder::new();
    folder.script("wrong", r#"gp "$@" | sed -u 's/"class_number": *"/&7/'"#);
    folder.run("bound 'x^4 + 113x^2 + 41' --gp ./wrong").ok();
    for job in [
        "bound 'x^4 + 113x^2 + 41'",
        "sweep file <(echo 'x^4 + 113x^2 + 41')",
        "sweep quartic --max-disc 104000",
    ] {
        folder
            .run(&format!("{job} --degree 56 --certify --gp ./wrong"))
            .fails(1, "differ from those of our series");
    }
}

#[test]
fn each_row_of_an_export_names_its_own() {
    let folder = Folder::with_released("2");
    folder.write("list", "-4\nQzeta7\nx^4 + 113x^2 + 41\nx^6 + 11x^4 + 20x^2 + 7\n");
    let expected = ["VO", "VOP", "VOLP", "VOPG"].map(spelled);
    // The first replaces an export of an earlier release.
    for name in ["export.csv", "export.csv", "export.jsonl"] {
        folder.run(&format!("sweep file list --degree 56 --export {name}")).ok();
    }
    let csv = folder.read("export.csv");
    assert_eq!(
        csv.lines().skip(1).map(|row| row.rsplit(',').next().unwrap()).collect_vec(),
        expected
    );
    assert_eq!(column(&records(&folder.read("export.jsonl")).into(), "depends_on"), expected);
}

#[test]
fn an_old_file_of_a_list_may_rest_on_anything() {
    let merged = Folder::with_released("1").run("merge list.csv --format jsonl");
    assert_eq!(keys(&records(&merged.stdout)[0]), spelled("VOLPG"));
}
