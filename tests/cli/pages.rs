//! Text fits a terminal, and LaTeX a page.

use crate::support::{Folder, run};

/// Each command, with its usual output and its widest.
const JOBS: [&str; 37] = [
    "uniform --degree 2 --order any",
    "uniform --degree 6 --verbose",
    "bound --order -652",
    "bound Qzeta28 --order-index 6 --degree 1..3",
    "sweep orders --complete --rung image",
    "bound Qi",
    "bound -23",
    "bound -14 --delta 0.1",
    "bound '[5,13,41]'",
    "bound Qi --over 'Q(2^(1/4))'",
    "bound Qzeta5 --relative-degree 100",
    "bound Qzeta44 --degree 735134400 --delta 1/3",
    "bound Qi --degree 1e18",
    "bound Qi --degree 1..12",
    "bound -23 --degree 1..50 --delta 1/3",
    "bound Qzeta7 --degree 10^12..10^12+2",
    "bound -999999999995 --degree 2",
    "bound 'x^6 + 11x^4 + 20x^2 + 7' --gp ./uncertifying",
    "ideals Qi --degree 20",
    "ideals -23",
    "ideals Qzeta8 --degree 2 --maximal --saturated --generators",
    "ideals Qzeta33 --degree 2 --generators",
    "ideals Qi --count",
    "groups Qzeta24 --degree 16 --saturated",
    "groups Qi --rung image",
    "groups '[5,13,41]' --rung descent",
    "explain Qi 10 --class-field --over 'Q(sqrt(2))'",
    "explain Qi 1009 --class-field",
    "explain Qzeta12 '3^9*i2^9*s13_1^3'",
    "field Qi",
    "field Qzeta19",
    "constants --delta 1e-3",
    "verify -7 --over Q",
    "sweep quadratic --max-disc 1e4 --degree 1..3 --rung descent",
    "sweep abelian --complete --field-degree 14 --degree 1..2 --rung image",
    "sweep file list.txt --degree 1..2",
    "sweep file list.txt --preview",
];

/// Numbers longer than a line, and a cell longer than a page.
const EXTREME_JOBS: [&str; 5] = [
    "bound Qi --degree 1e30 --delta 1",
    "bound Qzeta44 --degree 10^30-1..10^30",
    "explain Qi 'r2^900*s5^200'",
    "explain Qi 'r2^2*s5^2*i3' --class-field",
    "merge part.csv",
];

const LIST: &str = r#"x^12 - 3x^11 + 11x^10 - 12x^9 + 31x^8 - 23x^7 + 68x^6 - 23x^5 + 47x^4 - 18x^3 + 25x^2 - 5x + 1
[*\input{x}^^5c$%&_#~<é>√−`"]wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww
x^4 + 2
ℚ(√−5)
"#;

fn folder() -> Folder {
    let folder = Folder::new();
    folder.uncertifying_gp();
    folder.write("list.txt", LIST);
    folder.run("sweep quartic --max-disc 2000 --degree 1..2 --out part.csv").ok();
    folder
}

/// The bar of X̄ takes no room.
fn widest(text: &str) -> usize {
    text.lines().map(|line| line.chars().filter(|&c| c != '\u{304}').count()).max().unwrap()
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs Linux or GNU's tools")]
fn text_fits_the_terminal_and_loses_nothing() {
    let folder = folder();
    for job in JOBS {
        let [narrow, wide] =
            [80, 5000].map(|width| folder.shell(&format!("COLUMNS={width} k3brauer {job}")).stdout);
        assert!(widest(&narrow) <= 80, "{job}\n{narrow}");
        let numbers = |text: &str| -> std::collections::BTreeSet<String> {
            text.split(|c: char| !c.is_ascii_digit()).map(String::from).collect()
        };
        assert!(job.contains("--preview") || numbers(&narrow) == numbers(&wide), "{job}");
    }
    let [piped, wide] = ["", "COLUMNS=5000"]
        .map(|width| folder.shell(&format!("{width} k3brauer ideals Qzeta33 --generators")).ok());
    assert!(widest(&wide) > 80 && piped.split("\n\n").nth(1) == wide.split("\n\n").nth(1));
}

#[test]
fn the_usual_ladder_explains_itself_in_one_screen() {
    for field in ["Qi", "-3", "-7", "-23", "-163", "Qzeta5", "Qzeta12", "[5,13,41]"] {
        let text = run(&format!("bound '{field}'")).ok();
        assert!(widest(&text) <= 80 && text.lines().count() <= 24, "{text}");
    }
    let says = |job: &str, phrases: &[&str]| {
        let text = run(job).ok().replace('\n', " ");
        assert!(phrases.iter().all(|phrase| text.contains(phrase)), "{text}");
        text
    };
    let symbols = ["G_I is the K3 class group", "M_E = 16", "s5 is a split pair"];
    says("bound Qi --verbose", &symbols);
    says("explain Qi 10", &symbols);
    says("bound Qi --verbose", &["the 100 that Monnet quotes", "need not be attained"]);
    says("bound -23", &["h0 = 3", "The least is 3"]);
    for job in ["ideals -23", "groups -23 --relative-degree 4", "bound -23 --degree 1..4"] {
        says(job, &["h0 = 3", "from degree 3 on"]);
    }
    let theorem = "hold for every imaginary quadratic field";
    says("sweep quadratic --complete", &[theorem]);
    assert!(!says("sweep quadratic --max-disc 99", &["and no others"]).contains(theorem));
}

#[test]
#[ignore = "it needs pdflatex, so tests/run runs it"]
fn latex_compiles_with_no_package_and_no_overfull_box() {
    let folder = folder();
    let mut body = String::new();
    for job in JOBS.iter().chain(&EXTREME_JOBS) {
        let latex = folder.run(&format!("{job} --format latex")).stdout;
        assert!(!latex.is_empty() && latex.is_ascii(), "{job}");
        body += &format!("{latex}\n\\clearpage\n");
        // Outside math mode there is no symbol, and no letter that stands by itself.
        let prose = String::from_iter(latex.split('$').step_by(2));
        let is_letter = |word: &str| {
            word.len() == 1 && word.contains(|c: char| c.is_alphabetic() && !"aA".contains(c))
        };
        let has_symbols =
            prose.contains(['^', '*', '=']) || prose.split([' ', ',', '.']).any(is_letter);
        assert!(
            job.contains("--preview") || !has_symbols && !prose.contains("U+"),
            "{job}\n{latex}"
        );
    }
    for class in ["{article}", "{amsart}", "[12pt]{article}", "[12pt]{amsart}"] {
        let paper =
            format!("\\documentclass{class}\n\\begin{{document}}\n{body}\\end{{document}}\n");
        folder.write("paper.tex", &paper);
        let log = folder.shell("pdflatex -interaction=nonstopmode -halt-on-error paper.tex").ok();
        assert!(log.contains("Output written") && !log.contains("Overfull"), "{class}: {log}");
    }
}

#[test]
fn a_plot_is_small_and_hides_nothing() {
    let folder = Folder::new();
    let plot = |job: &str| {
        folder.run(&format!("{job} --plot plot.svg")).ok();
        folder.read("plot.svg")
    };
    let large = plot("sweep quadratic --max-disc 3e5 --degree 40..45");
    assert!(large.len() < 500_000 && large.matches("h.1").count() > 20_000, "{}", large.len());
    assert!(large.contains("[k : Q] = 45"));

    // Four rungs are 163 here, and each dot is wider than the next.
    let equal = plot("bound -163");
    let dots = equal.lines().filter(|line| line.ends_with("h.1\"/>"));
    let (mut widths, mut seen) = (std::collections::HashSet::new(), 0);
    for (_, dot) in dots.filter_map(|line| line.split_once("stroke-width")) {
        assert!(widths.insert(dot), "{dot}");
        seen += 1;
    }
    assert!(seen == 7 && equal.contains("degree [k : Q]"));
    assert!(plot("bound Qi --relative-degree 2").contains("degree [kE : E]"));

    let titled = plot(&format!("bound '{}'", LIST.lines().next().unwrap()));
    assert!(titled.contains("5x + 1") && !titled.contains("..."), "{titled}");
}
