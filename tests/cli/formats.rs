//! Each command, in each format.

use crate::support::{Folder, column, gp, json, records, run};
use itertools::Itertools;
use serde_json::{Value, json};

/// One job for each command, with F for the field, and the least number of rows in its table.
const JOBS: [(&str, usize); 11] = [
    ("bound F", 1),
    ("bound F --degree 1..3 --delta 0.1", 3),
    ("bound F --over 'x^2 - 3'", 1),
    ("ideals F --degree 360 --generators", 5),
    ("groups F --degree 360", 5),
    ("groups F --degree 360 --rung image", 2),
    ("explain F 2 --class-field", 20),
    ("field F", 20),
    ("verify F", 5),
    ("sweep file - --degree 1..2 --rung image <<< F", 2),
    ("sweep file - --degree 1..2 <<< F", 2),
];

#[test]
fn the_gaussian_ladder_has_the_promised_keys() {
    let bound = json("bound 'Q(i)'");
    assert_eq!(
        bound["bounds"],
        json!({"simple": "118098", "closed_form": "9800", "totient": "800", "valloni": "100", "exact": "50"})
    );
    let field = json!({"name": "Q(i)", "polynomial": "x^2 + 1", "degree": 2, "discriminant": "-4", "class_number": "1",
        "real_class_number": "1", "unit_index": 1, "roots_of_unity": 4, "k3_class_number": "1", "m_squared": "256",
        "label": "2.0.4.1", "proof": "unconditional"});
    assert_eq!((&bound["field"], &bound["degree"]), (&field, &json!("1")));
    let witness = json!({"ideal": "r2*s5", "norm": "50", "order": "1", "saturated": true, "group": ["5", "10"], "factors": [
        {"place": "r2", "p": "2", "q": "2", "kind": "ramified", "exponent": 1},
        {"place": "s5", "p": "5", "q": "5", "kind": "split", "exponent": 1}]});
    assert_eq!(bound["witnesses"]["exact"], witness);
    assert_eq!(column(&json("bound -1 --degree 2..3"), "degree"), ["2", "3"]);
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs Linux or GNU's tools")]
fn every_format_is_well_formed_and_says_what_it_assumes() {
    let folder = Folder::new();
    folder.uncertifying_gp();
    for (field, assumes_grh) in
        [("-7", false), ("'x^6 + 11x^4 + 20x^2 + 7' --gp ./uncertifying", true)]
    {
        for (job, least_rows) in JOBS.map(|(job, rows)| (job.replace('F', field), rows)) {
            let output = |format| {
                let ran = folder.shell(&format!("COLUMNS=5000 k3brauer {job} --format {format}"));
                let all = (ran.stdout.clone() + &ran.stderr).to_lowercase();
                let all = all.replace("grh is not assumed", "unconditional");
                assert_eq!(
                    (all.contains("grh"), all.contains("unconditional")),
                    (assumes_grh, !assumes_grh),
                    "{job} in {format}"
                );
                ran.ok()
            };
            let cells: Result<Vec<_>, _> =
                csv::Reader::from_reader(output("csv").as_bytes()).records().collect();
            let rows = cells.unwrap().len();
            assert!(rows >= least_rows, "{job} has {rows} rows");
            let check = "print([#data, [#row | row <- data] == vector(#data, i, #columns)])";
            assert_eq!(gp(&(output("gp") + check)), format!("[{rows}, 1]"), "{job}");

            let objects = records(&output("jsonl"));
            match output("json").parse().unwrap() {
                Value::Array(array) => assert!(array == objects && array.len() == rows, "{job}"),
                object => assert!(object.get("proof").is_some() && objects == [object], "{job}"),
            }

            // For people, one ladder has a row for each rung, the two over k included.
            let rungs = objects[0]["bounds"]
                .as_object()
                .filter(|_| rows == 1)
                .map(|bounds| bounds.len() + 2);
            let (rows, latex) = (rungs.unwrap_or(rows), output("latex"));
            assert!(
                latex.is_ascii() && !latex.contains("U+") && latex.matches('$').count() % 2 == 0,
                "{latex}"
            );
            // A wide table is written as two, each with every row.
            let heads = latex.matches(r"\begin{tabular}").count();
            let lines = latex.lines().filter(|line| line.ends_with(r"\\")).count() - heads;
            assert!((rows..=2 * rows).contains(&lines), "{job}");
            let in_markdown = output("markdown").matches("\n| ").count();
            let in_text = output("text").split("\n\n").nth(1).unwrap().lines().count();
            assert_eq!([in_markdown, in_text], [rows + 1; 2], "{job}");
        }
    }
}

#[test]
fn no_permissible_ideal_is_a_result() {
    let bound = json("bound -14");
    assert_eq!(
        (&bound["bounds"]["exact"], &bound["bounds"]["valloni"]),
        (&Value::Null, &json!("8"))
    );
    assert!(json("bound -47")["bounds"].as_object().unwrap().values().all(Value::is_null));
    for command in ["bound", "ideals", "groups"] {
        assert!(
            run(&format!("{command} -23")).ok().contains("no K3 surface with CM by O_E exists")
        );
    }
    assert_eq!((json("ideals -23"), json("ideals -23 --count")), (json!([]), json!(0)));
}

#[test]
fn explain_shows_h1_beside_its_bound() {
    let ten = json("explain 'Q(i)' 10");
    assert_eq!([&ten["terms"]["h1"], &ten["terms"]["h1_bound"], &ten["order"]], ["2", "4", "2"]);
    assert_eq!(ten["verdicts"], json!({"totient": true, "valloni": true, "exact": false}));
}

#[test]
fn explain_takes_each_ideal_as_it_is_printed() {
    for listed in json("ideals Qzeta8 --degree 4").as_array().unwrap() {
        let explained = json(&format!("explain Qzeta8 '{}'", listed["ideal"].as_str().unwrap()));
        assert!(
            ["ideal", "norm", "order", "group"].iter().all(|key| explained[key] == listed[key])
        );
    }
    assert_eq!(json("explain Qi 'r2^2*s5 = (10)'")["norm"], "100");
    run("explain Qzeta8 s17").fails(2, "it has s17_1, s17_2");
    for pair in ["[10, 5*a + 5]", "(10, 5\\,a + 5)", r#"["10","5*a + 5"]"#, "[20, 15a^3 + 5]"] {
        assert_eq!(json(&format!("explain Qi '{pair}'"))["ideal"], "r2*s5");
    }
    run("explain Qi '[5, a + 2]'").fails(2, "not invariant under complex conjugation");
    run("explain Qi '[2, a/2]'").fails(2, "algebraic integer");
    run("explain 'x^2 + 4' '[2, x]'").fails(2, "where a^2 + 1 = 0");
    run("explain Qi '[a, 2]'").fails(2, "m is a positive integer");
    run("explain Qi 0").fails(2, "positive integer");
}

#[test]
fn a_range_in_another_notation_is_pointed_out() {
    for range in ["1-5", "1:5", "1...5", "'1 to 5'", "1–5"] {
        run(&format!("bound Qi --degree {range}")).fails(2, "a range is written 1..5");
    }
    run("sweep cyclotomic --degree 2:1e2").fails(2, "a range is written 2..1e2");
    assert_eq!(json("bound Qi --degree 2^3-1")["degree"], "7");
}

#[test]
fn filters_and_groups() {
    assert_eq!(column(&json("ideals Qi --maximal"), "ideal"), ["r2^4", "r2*i3", "r2*s5"]);
    assert_eq!(
        column(&json("groups Qi --saturated"), "name"),
        ["Z/2", "(Z/2)^2", "(Z/4)^2", "Z/3 × Z/6", "Z/5 × Z/10"]
    );
    assert!(run("groups Qi --format latex").ok().contains(r"$\mathbf{Z}/5 \times \mathbf{Z}/10$"));
    let groups = |command| {
        let rows = records(&run(&format!("{command} Qzeta12 --degree 50 --format jsonl")).ok());
        rows.into_iter().map(|row| row["group"].to_string()).sorted()
    };
    assert_eq!(groups("ideals").dedup().collect_vec(), groups("groups").collect_vec());
    run("ideals Qi --criterion divides").fails(2, "--relative-degree");
    run("ideals Qi --relative-degree 2 --criterion class-field").fails(2, "--over");
    run("ideals Qi --degree 2 --over Q").fails(2, "cannot be used with");
}

/// With generators, each row takes the general way through cells.
#[test]
fn the_fast_csv_of_ideals_is_the_plain_one() {
    for job in [
        "Qi --degree 700",
        "-7 --degree 300 --unsorted",
        "-1365 --degree 99 --criterion totient",
        "Qzeta8 --degree 200",
        "Qzeta9 --degree 99 --saturated",
        "Qzeta32 --degree 300",
        "Qzeta11 --relative-degree 5040",
        "Qi --over 'Q(2^(1/4))'",
        "-23",
    ] {
        let plain = run(&format!("ideals {job} --format csv --generators")).ok();
        let without_generators = |line: &str| {
            let cells = Vec::from_iter(line.split(','));
            format!("{},{}\n", cells[..5].join(","), cells[cells.len() - 1])
        };
        let plain: String = plain.lines().map(without_generators).collect();
        assert!(run(&format!("ideals {job} --format csv")).ok() == plain, "{job}");
    }
}

#[test]
fn generators_load_into_gp_and_have_the_printed_norms() {
    for field in ["-5", "-7", "Qzeta12", "Qzeta21", "[5,13,41]", "x^6+10x^4+21x^2+4"] {
        let listing = run(&format!("ideals '{field}' --degree 60 --generators --format gp")).ok();
        let check = "nf = nfinit(polynomial); ideals = [idealhnf(nf, row[6][1], row[6][2]) | row <- data];
            print([#data > 20, #Set(ideals) == #data, [idealnorm(nf, H) | H <- ideals] == [row[2] | row <- data]])";
        assert_eq!(gp(&(listing + check)), "[1, 1, 1]", "{field}");
    }
}

#[test]
fn a_long_list_loads_into_gp_with_its_default_stack() {
    let (folder, job) = (Folder::new(), "ideals Qi --degree 2e4");
    folder.run(&format!("{job} --format gp > rows.gp")).ok();
    let csv = folder.run(&format!("{job} --format csv")).ok();
    let norms = csv.lines().skip(1).map(|line| line.split(',').nth(1).unwrap().parse().unwrap());
    let weighted: u128 = norms.zip(1..).map(|(norm, i): (u128, u128)| norm * i).sum();
    let count = csv.lines().count() - 1;
    assert!(count > 100_000);
    let check = "print([type(data), #data, sum(i = 1, #data, i * data[i][2])])";
    for (file, read) in [("rows.gp", ""), ("", "read(\"rows.gp\");"), ("", "\\r rows.gp")] {
        let loaded = folder.shell(&format!("gp -q -f {file} 2>&1 <<< '{read}\n{check}'")).ok();
        assert_eq!(loaded, format!("[\"t_VEC\", {count}, {weighted}]\n"));
    }
}

#[test]
fn labels_of_like_places_never_change() {
    let generators = |field: &str, degree, ideal: &str| {
        let list = json(&format!("ideals '{field}' --degree {degree} --generators"));
        list.as_array().unwrap().iter().find(|row| row["ideal"] == ideal).unwrap()["generators"]
            .clone()
    };
    assert_eq!(generators("Qzeta8", 2, "s17_1"), json!(["17", "a^2 - 6*a + 1"]));
    assert_eq!(generators("x^4 + 6x^2 + 1", 2, "s17_2"), json!(["17", "a^2 + 6*a + 1"]));
}

#[test]
fn output_does_not_depend_on_threads() {
    for job in [
        "ideals Qi --degree 2e4 --format csv",
        "ideals Qzeta8 --degree 1e4 --unsorted",
        "bound -5 --degree 1..99",
        "groups Qi --degree 9e3",
    ] {
        assert!(
            run(&format!("{job} --threads 1")).ok() == run(&format!("{job} --threads 3")).ok(),
            "{job}"
        );
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs Linux or GNU's tools")]
fn a_closed_pipe_ends_the_program_quietly() {
    let ran = run("ideals Qi --degree 1e9 --unsorted --format csv | head -n 2");
    assert_eq!((ran.code, ran.stdout.lines().count(), ran.stderr.as_str()), (Some(0), 2, ""));
    run("bound Qi > /dev/full").fails(1, "cannot write");
}

#[test]
fn plots_are_svg_with_their_rungs_and_records() {
    let folder = Folder::new();
    for (job, words) in [
        (
            "bound Qi --degree 1..50",
            &["<svg", "closed_form", "valloni", "exact", "GRH is not assumed", "Theorems 1 and 2"]
                [..],
        ),
        ("sweep quadratic --max-disc 1e4 --degree 1..2", &["Q(√−163): 163", "Q(√−253): 506"]),
        ("bound -47", &["No such surface exists"]),
    ] {
        folder.run(&format!("{job} --plot plot.svg")).ok();
        assert!(words.iter().all(|word| folder.read("plot.svg").contains(word)), "{job}");
    }
    folder.run("bound Qi --plot ladder.png").fails(2, ".svg");
}
