//! Every command in every format, and every kind of error, byte for byte.
//!
//! After a change that is meant, run the tests with `INSTA_UPDATE=always` and read the diff.

use crate::{support::Folder, sweeps::LIST};

const FORMATS: [&str; 7] = ["text", "json", "jsonl", "csv", "markdown", "latex", "gp"];

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("list.txt", LIST);
    folder.uncertifying_gp();
    folder
}

/// Each shell line with its output, its standard error after `! `, and any exit status but 0.
fn transcript(folder: &Folder, lines: impl IntoIterator<Item = String>) -> String {
    let mut text = String::new();
    for line in lines {
        let ran = folder.shell(&line);
        text += &format!("$ {line}\n{}", ran.stdout);
        text.extend(
            ran.stderr.lines().map(|line| format!("! {line}").trim_end().to_owned() + "\n"),
        );
        text.extend(ran.code.filter(|&code| code != 0).map(|code| format!("? {code}\n")));
        text.push('\n');
    }
    text
}

fn in_every_format(name: &str, jobs: &[&str]) {
    let lines = jobs.iter().flat_map(|job| FORMATS.map(|f| format!("k3brauer {job} --format {f}")));
    insta::assert_snapshot!(name, transcript(&folder(), lines));
}

/// `k` stands for the program.
fn script(name: &str, folder: &Folder, script: &str) {
    let line = |line: &str| match line.trim().strip_prefix("k ") {
        Some(arguments) => format!("k3brauer {arguments}"),
        None => line.trim().to_owned(),
    };
    insta::assert_snapshot!(name, transcript(folder, script.lines().map(line)));
}

#[test]
fn bound() {
    in_every_format("bound", &["bound Qi", "bound -23", "bound -14 --delta 0.1"]);
    in_every_format("bound_range", &["bound -23 --degree 2..3 --delta 1/3"]);
    in_every_format(
        "bound_over",
        &[
            "bound Qzeta5 --relative-degree 2",
            "bound '[8,6,7]' --over '[8,6,7]'",
            "bound 'x^6 + 11x^4 + 20x^2 + 7' --gp ./uncertifying",
        ],
    );
}

#[test]
fn ideals_and_groups() {
    in_every_format(
        "ideals",
        &[
            "ideals -3",
            "ideals Qzeta8 --degree 2 --maximal --saturated --generators",
            "ideals -7 --unsorted --criterion totient",
            "ideals Qi --over 'Q(sqrt(2))' --maximal",
            "ideals -23",
            "ideals Qi --count",
            "ideals -23 --count",
        ],
    );
    in_every_format(
        "groups_over_k",
        &[
            "groups Qi --rung descent",
            "groups -23 --over 'x^3-x-1' --rung image",
            "groups '[5,13,41]' --rung image",
        ],
    );
    in_every_format("groups", &["groups Qzeta5", "groups Qi --saturated --over Q", "groups -23"]);
}

#[test]
fn explain() {
    in_every_format(
        "explain",
        &[
            "explain Qi 8 --class-field --over 'Q(sqrt(2))'",
            "explain Qzeta8 'r2*s17_2' --relative-degree 2",
            "explain Qi 9 --class-field --certify",
        ],
    );
    let others = "k explain Qi 1
        k explain Qi 9 --class-field
        k explain Qi 1009 --class-field
        k explain 'x^4+6x^2+7' 5 --class-field --format jsonl";
    script("explain_others", &folder(), others);
}

#[test]
fn field_constants_and_verify() {
    in_every_format("field", &["field Qi", "field '[5,13,41]'"]);
    in_every_format("constants", &["constants --delta 1/100"]);
    let folder = folder();
    folder.script(
        "wrong",
        r#"gp "$@" | sed -u 's/"100","invariants":\["2"\]/"100","invariants":[]/'"#,
    );
    folder.script("larger", r#"gp "$@" | sed -u 's/\["10"\]/["20"]/'"#);
    let jobs = [
        "verify -7 --relative-degree 2",
        "verify -3 --over Q",
        "verify Qi --gp ./wrong",
        "verify Qi --gp ./larger",
    ];
    let lines = jobs.iter().flat_map(|job| FORMATS.map(|f| format!("k3brauer {job} --format {f}")));
    insta::assert_snapshot!("verify", transcript(&folder, lines));
}

#[test]
fn preview() {
    in_every_format(
        "preview",
        &[
            "sweep file list.txt --preview",
            "sweep file - --preview <<< $'Name,Field\\nGauss,Qi # 1'",
        ],
    );
    let refusals = "k sweep file - <<< $'old,new\\n-4,-7'
        k sweep file - --column 3 <<< $'old,new\\n-4,-7'
        k sweep file - --column 0 <<< -4
        k sweep file - <<< $'5,13,41\\n8,4,3'
        k sweep file - <<< $'11 x^2+1\\n12 x^2+2'";
    script("refused_lists", &folder(), refusals);
}

#[test]
fn sweep_and_merge() {
    in_every_format(
        "sweep",
        &[
            "sweep quadratic --max-disc 1e3 --degree 1..2",
            "sweep quadratic --max-disc 2",
            "sweep cyclotomic --shard 2/3",
            "sweep quartic --max-disc 2000",
            "sweep catalogue",
            "sweep catalogue --degree 1..2 --rung descent",
            "sweep file list.txt",
        ],
    );
    let files = "k sweep file list.txt --out list.jsonl; cat list.jsonl
        k sweep quadratic --max-disc 24 --all --out all.csv; cat all.csv
        k sweep file list.txt --rung image --out image.csv; cat image.csv
        k sweep file - --out odd.csv <<< $'Name,disc\\na,7\\nb,-4'; cat odd.csv
        k sweep file - --out odd.jsonl <<< $'7\\n[5,3,1]\\nx^66+1'; cat odd.jsonl
        k sweep cyclotomic --shard 1/2 --out 1.jsonl --quiet
        k sweep cyclotomic --shard 2/2 --out 2.jsonl --quiet
        k merge 2.jsonl 1.jsonl --out merged.csv; cat merged.csv
        k sweep file list.txt --out list.jsonl";
    let merges = FORMATS.map(|format| format!("\nk merge list.jsonl --format {format}")).concat();
    script("sweep_files", &folder(), &(files.to_owned() + &merges));
}

/// Long tables are cut, realigned and made on several threads, so their digests are kept.
#[test]
fn long_output_and_plots() {
    let jobs = [
        "ideals Qzeta12 --degree 3000",
        "ideals '[5,13,41]' --degree 900 --unsorted --generators",
        "ideals -999999999995 --degree 2e8",
        "groups Qzeta8 --degree 4000",
        "bound Qi --degree 1..50",
    ];
    let digests =
        jobs.map(|job| FORMATS.map(|f| format!("k {job} --format {f} | cksum\n")).concat());
    let plots = "k bound Qi --degree 1..50 --plot a.svg | cksum; cksum a.svg
        k bound -47 --plot b.svg | cksum; cksum b.svg
        k sweep catalogue --degree 1..8 --plot c.svg --out c.csv | cksum; cksum c.svg c.csv
        k merge c.csv --plot d.svg | cksum; cksum d.svg
        k completions bash | cksum";
    script("digests", &folder(), &(digests.concat() + plots));
}

#[test]
fn help() {
    let commands = ",bound,ideals,groups,explain,field,constants,verify,sweep,sweep file,merge";
    let lines = commands.split(',').map(|command| format!("k3brauer {command} --help"));
    insta::assert_snapshot!("help", transcript(&folder(), lines));
}

#[test]
fn errors_of_input() {
    let errors = "k bound 'x^2 + 1 2'
        k bound 7
        k bound '[5,3,1]'
        k bound '[5,13,42]'
        k bound Qi --over 7
        k bound 'x^2 - 4'
        k bound 'x^3 - 2' --format json
        k bound 'x^4 - 2'
        k bound 'x^4 + 2'
        k bound 4.0.576.1
        k bound 2.0.5.1
        k bound 'x^66 + 1'
        k bound --quite
        k bound Qi --over 'x^2 - 4'
        k bound Qi --degree 0
        k bound Qi --degree 3..2
        k bound Qi --degree 1e31
        k bound Qi --degree 1..1e7
        k bound Qi --relative-degree 1e10
        k bound Qi --relative-degree 1..2
        k bound Qi --degree 2 --over Q
        k bound Qi --delta 1e-10
        k bound Qi --threads 2000
        k bound Qi --timeout 0
        k bound Qi --plot a.png
        k bound Qi --plot nowhere/a.svg
        k bound Qi > /dev/full
        k ideals Qi --degree 1..2
        k ideals Qi --degree 1e10
        k ideals Qi --degree 1e9
        k ideals Qi --criterion divides
        k groups Qi --criterion class-field
        k explain Qi s3
        k explain Qi s6
        k explain Qi t5
        k explain Qi 1e19
        k explain Qi 'r2 = (2)'
        k constants --delta 0
        k verify Qi --degree 1e9
        k sweep quadratic --max-disc 1e13
        k sweep quartic --max-disc 1e99
        k sweep cyclotomic --degree 1..1001
        k sweep cyclotomic --shard 3/2
        k sweep cyclotomic --shard 1/1..2
        k sweep file absent.txt
        k sweep file - <<< '# nothing'";
    script("errors_of_input", &folder(), errors);
}

#[test]
fn errors_of_gp_and_files() {
    let folder = folder();
    let greeting = "read -r line; echo 'k3brauer:[2, 15, 2]'";
    folder.script("old", "read -r line; echo 'k3brauer:[2, 13, 4]'; cat > /dev/null");
    folder.script("killed", &format!("{greeting}; kill -9 $$"));
    folder.script("stuck", &format!("{greeting}; sleep 60"));
    folder
        .script("failing", &format!(r#"{greeting}; echo 'k3brauer:{{"failed":"no"}}'; sleep 60"#));
    folder.script("slow", r#"sed -u '/-> quoted(k3_class_field/d' | gp "$@""#);
    let errors = "k field Qzeta23 --gp ./absent
        k field Qzeta23 --gp ./old
        k field Qzeta23 --gp ./killed
        k field Qzeta23 --gp ./stuck --timeout 0.2
        k field Qzeta23 --gp ./failing
        k field Qzeta23 --format jsonl | cksum
        k explain Qi 8 --class-field --gp ./slow --timeout 2 | grep class_field
        k sweep file - --gp ./stuck --timeout 0.2 --format jsonl <<< Qzeta23
        k sweep cyclotomic --out a.txt
        k sweep cyclotomic --out nowhere/a.csv
        echo a,b > notes.csv; k3brauer sweep cyclotomic --out notes.csv
        k sweep cyclotomic --shard 1/2 --out a.jsonl > /dev/null
        k sweep catalogue --out a.jsonl
        k sweep cyclotomic --degree 2 --out a.jsonl
        k sweep cyclotomic --all --out a.jsonl
        k sweep cyclotomic --certify --out a.jsonl
        k sweep cyclotomic --out a.jsonl
        flock a.jsonl k3brauer merge a.jsonl
        k sweep cyclotomic --shard 2/2 --out b.csv > /dev/null
        k sweep cyclotomic --shard 2/3 --out c.csv > /dev/null
        k sweep cyclotomic --shard 2/2 --all --out d.csv > /dev/null
        k merge a.jsonl
        k merge a.jsonl a.jsonl
        k merge a.jsonl c.csv
        k merge a.jsonl d.csv
        k merge a.jsonl b.csv --out e.jsonl
        k merge a.jsonl b.csv --out notes.csv
        k merge absent.csv
        head -n 3 a.jsonl > cut.jsonl; k3brauer merge cut.jsonl
        sed '3s/./?/' a.jsonl > damaged.jsonl; k3brauer merge damaged.jsonl
        sed '1s/:1,/:99,/' a.jsonl > later.jsonl; k3brauer merge later.jsonl";
    script("errors_of_gp_and_files", &folder, errors);
}
