//! Each limit from both sides, under a cap on memory and time. No known field reaches the two
//! limits on a budget, so the tests of `search` try those.

use crate::support::{Folder, Ran};

/// Stand-ins for gp, where the real one would take minutes just inside a limit.
const GREETING: &str = "read -r line; echo 'k3brauer:[2, 15, 2]'";
const FINDS_TRIVIAL_GROUPS: &str = r#"grep --line-buffered -o '> k3_class_group\|> class_field_proof\|> groups_of' |
    sed -u 's/.*_of$/k3brauer:"out_of_memory"/; s/.*proof/k3brauer:{"value":"grh"}/; s/.*group/k3brauer:{"value":{"norm":"1","invariants":[]}}/'"#;

fn capped(arguments: &str) -> Ran {
    let folder = Folder::new();
    folder.script("trivial", &format!("{GREETING}; {FINDS_TRIVIAL_GROUPS}"));
    folder.shell(&format!(
        "ulimit -v 3000000; COLUMNS=5000 timeout 200 k3brauer --threads 2 {arguments}"
    ))
}

/// The job at the last size that is allowed prints `answer`, and at the next it states the limit.
#[track_caller]
fn both_sides(job: impl Fn(u128) -> String, last: u128, answer: &str, limit: &str) {
    let inside = capped(&job(last)).ok();
    assert!(inside.contains(answer), "no `{answer}` in {inside}");
    assert_eq!(capped(&job(last + 1)).fails(2, limit).fails(2, "over the limit").stdout, "");
}

const GAUSSIAN: &str = "≤ 10 for every K3 surface";

#[test]
fn of_spellings() {
    let times = |text: &str, n: u128| text.repeat(n as usize);
    both_sides(|n| format!("bound Qi --over x^{n}-x-1"), 64, "[kE : E] = 64", "degree at most 64");
    both_sides(|n| format!("bound 'x^2+1{}'", times(" ", n - 5)), 65_536, GAUSSIAN, "64 KiB");
    both_sides(
        |n| format!("bound '{}x^2+1{}'", times("(", n), times(")", n)),
        64,
        GAUSSIAN,
        "64 deep",
    );
    both_sides(|n| format!("bound '2^{n}/2^{n}*x^2+1'"), 4095, GAUSSIAN, "4096 bits");
    both_sides(
        |n| format!("bound '{}x^2+1'", times("0*(x/3^20+5^9)^64+", n)),
        29,
        GAUSSIAN,
        "10^8 steps",
    );
    let bytes = |n| format!("sweep file <(echo -4; head -c {} /dev/zero | tr '\\0' '#')", n - 3);
    both_sides(bytes, 1 << 28, "50  Q(i)", "256 MiB");
    capped("sweep file <(head -c 300M /dev/zero | gzip -1)").fails(2, "256 MiB");
    let keys = |n| {
        format!(
            r#"sweep file - <<< '{{"coeffs": [1, 0, 1]{}}}'"#,
            String::from_iter((1..n).map(|i| format!(r#", "k{i}": 0"#)))
        )
    };
    both_sides(keys, 1000, "50  Q(i)", "1000 keys");
}

#[test]
fn of_the_pieces_of_a_list() {
    let list = |start: &str, piece: &str, count: u128, end: &str| {
        format!(
            "sweep file <(echo -n '{start}'; yes -- '{piece}' | head -n {count} | tr -d '\\n'; echo '{end}')"
        )
    };
    both_sides(
        |n| format!("sweep file <(echo -4; yes '' | head -n {})", n - 1),
        4_000_000,
        "50  Q(i)",
        "4·10^6 lines",
    );
    both_sides(|n| list("-4", ",", n, ""), 4_000_000, "50  Q(i)", "cells in one row");
    both_sides(|n| list("[-4", ",", n - 1, "]"), 30_000_000, "50  Q(i)", "3·10^7 cells");
    let keys = String::from_iter((1..1000).map(|i| format!(r#", "k{i}": 0"#)));
    for (job, limit) in [
        (list("[", "-4,", 4_000_001, "]"), "4·10^6 fields"),
        (list("[-4]", "/**/", 4_000_001, ""), "4·10^6 fields"),
        (list(r#"{"D": -4}"#, "{}", 4_000_001, ""), "4·10^6 fields"),
        (list(r"\begin{tabular}", r"-4\\", 4_000_001, ""), "4·10^6 fields"),
        (list(&format!(r#"{{"disc": -4{keys}}}"#), r#"{"k999": 0}"#, 200_000, ""), "3·10^7 cells"),
    ] {
        capped(&job).fails(2, limit);
    }
}

#[test]
fn of_degrees() {
    // The order of the witness is at most N, and uses nearly all of it.
    let order = |n| {
        format!(
            "bound Qzeta44 --degree {n} --format jsonl | grep -o '\"exact\":{{.*' | grep -oE '\"order\":\"9[0-9]{{29}}\"'; exit ${{PIPESTATUS[0]}}"
        )
    };
    both_sides(order, 10u128.pow(30), "order", "--degree may be at most 10^30");
    let range = |n| format!("bound Qi --degree 1..{n} --format csv | head -n 2");
    both_sides(range, 1_000_000, "Q(i),-4,1,118098,9800,800,100,50,r2*s5,", "10^6 values");
    // #G_I is 10^9 = 2^9·5^9 for I = r2^18*s5^10.
    let relative = |n| format!("explain Qi 'r2^18*s5^10' --relative-degree {n} --format csv");
    both_sides(
        relative,
        1_000_000_000,
        "passes divides,true",
        "--relative-degree may be at most 10^9",
    );
    let listed = |n| format!("ideals Qi --degree {n} --unsorted --format csv | head -n 2");
    both_sides(listed, 1_000_000_000, "\n1,1,1,,false,", "10^9 for listing");
}

#[test]
fn of_the_rungs_over_k() {
    // Past a limit they are left out, with the reason, and that never looks like "no surface".
    let ends = |job: &str, inside: &str, outside: &str, row: &str, limit: &str| {
        let [within, past] = [inside, outside].map(|value| job.replace('#', value));
        let within = capped(&format!("bound {within} --format csv")).ok();
        let last = within.rsplit_once(',').unwrap().0;
        assert!(within.contains(",proof,descent,image,") && last.ends_with(row), "{within}");
        let csv = capped(&format!("bound {past} --format csv")).fails(0, limit).ok();
        assert!(csv.contains(",ideal,proof,depends_on\n") && !csv.contains("descent"));
        let json = capped(&format!("bound {past} --format jsonl")).ok();
        assert!(json.contains(r#""over_k_not_computed":"#) && !json.contains(r#""over_k":"#));
    };
    for past in ["Qzeta23", "Qi --degree 1000000000..1000000001"] {
        assert!(capped(&format!("bound {past}")).ok().contains("are not computed"));
    }
    ends("Qzeta#", "33", "23", ",1,1", "degree at most 20");
    ends(
        "Qi --degree #",
        "1e9",
        "1000000001",
        ",14395426462903861250,14395426462903861250",
        "at most 10^9",
    );
    ends("-23 --degree 1..#", "1e4", "10001", ",unconditional,,", "10^4 degrees");

    let swept = |n| format!("sweep file - --degree {n} --rung image <<< Qi");
    both_sides(swept, 1_000_000_000, "14395426462903861250  Q(i)", "at most 10^9");
    capped("groups Qzeta23 --rung descent").fails(2, "degree at most 20");
    capped("groups Qi --relative-degree 735134400 --rung descent").fails(2, "10^6 groups");
}

/// With no gp to be had, only a limit that is tested before the class group gives status 2.
#[test]
fn of_lists_before_the_field_is_worked_out() {
    for (job, limit) in [
        ("groups Qzeta61 --rung image", "degree at most 20"),
        ("groups 'x^6 + 11x^4 + 20x^2 + 7' --rung image --degree 1e10", "10^9"),
        ("ideals Qzeta61 --degree 1e10", "10^9"),
        ("verify Qzeta61 --degree 1e10", "10^9"),
    ] {
        capped(&format!("{job} --gp ./missing")).fails(2, limit);
    }
}

#[test]
fn of_sorting() {
    let count = |n: u32| {
        capped(&format!("ideals Qi --degree {n} --count")).ok().trim().parse::<u32>().unwrap()
    };
    assert!(count(1_513_471) <= 10_000_000 && count(1_513_472) > 10_000_000);
    let sorted = |n| format!("ideals Qi --degree {n} --format csv | head -n 4");
    both_sides(
        sorted,
        1_513_471,
        "\nr2,2,1,2,true,unconditional\nr2^2,4,",
        "--unsorted or --count",
    );
}

#[test]
fn of_verifying() {
    let verify = |n| capped(&format!("verify Qi --degree {n} --gp ./trivial --format jsonl"));
    let report: serde_json::Value = serde_json::from_str(&verify(769).fails(1, "").stdout).unwrap();
    assert!((99_500..=100_000).contains(&report["minimal_impermissible"].as_u64().unwrap()));
    verify(770).fails(2, "at most 10^5");
}

#[test]
fn of_ideals_and_delta() {
    both_sides(|n| format!("explain Qi {n}"), 10u128.pow(18), "I = r2^36*s5^18 ", "10^18");
    both_sides(|n| format!("explain Qi r2^{n}"), 65_536, "I = r2^65536 = (", "65536 bits");
    both_sides(|n| format!("constants --delta {n}"), 1_000_000_000, "29.897352855429", "and 10^9");
    // There are 50847534 primes below 10^9.
    both_sides(|n| format!("constants --delta 1/{n}"), 1_000_000_000, "50847532", "between 10^-9");
}

#[test]
fn of_sweeps_and_threads() {
    // 3/π² of the 983010 numbers of this shard are the |D| of a field.
    let quadratic = |n| format!("sweep quadratic --max-disc {n} --shard 1e6/1e6");
    both_sides(quadratic, 10u128.pow(12), "only: 298829 searched", "10^12 for quadratic");
    // These take minutes at the limit, so Ctrl-C stops them. Only a job that is at work can answer it.
    for (job, last, limit) in [
        ("quartic --max-disc", 10u64.pow(10), "10^10 for quartic"),
        ("abelian --max-conductor", 400_000, "at most 4·10^5"),
        ("quadratic --complete --degree", 80, "at most 80"),
        ("abelian --complete --degree", 8, "at most 8"),
    ] {
        let sweep = "timeout --foreground -s INT -k 60 1 env --default-signal=INT k3brauer sweep";
        let begin = |n: u64| Folder::new().shell(&format!("{sweep} {job} {n}"));
        begin(last).fails(124, "interrupted: nothing was saved");
        begin(last + 1).fails(2, limit);
    }
    let abelian = |n| format!("sweep abelian --max-conductor 25 --field-degree {n}");
    both_sides(abelian, 20, "Q(zeta25)", "--field-degree may be at most 20");
    let degrees = |n| {
        format!("sweep file - --degree 1..{n} --format csv <<< Qi | sed -n '2p;1001s/,.*/ too/p'")
    };
    both_sides(degrees, 1000, "order_formula\n1000 too", "1000 degrees");
    both_sides(|n| format!("sweep cyclotomic --shard 2/{n}"), 1_000_000, "50  Q(i)", "10^6 shards");
    let threads = |n| Folder::new().run(&format!("ideals Qi --degree 1e5 --count --threads {n}"));
    assert_eq!(threads(1024).ok(), "660989\n");
    threads(1025).fails(2, "at most 1024");
}

#[test]
fn far_outside() {
    let jobs = [
        ("bound 'x^66 + 1'", "at most 64"),
        ("bound 'x^99999999999999999999 + 1'", "at most 64"),
        ("bound Qzeta99999999999999999999999", "at most 64"),
        ("bound Qi --over 'Q(2^(1/65))'", "at most 64"),
        ("bound Qi --over 'Q(zeta61, 2^(1/64))'", "at most 64"),
        (&format!("bound '[{}1]'", "1,".repeat(9999)), "at most 64"),
        (&format!("bound '{}'", "(".repeat(60_000)), "64 deep"),
        (&format!("bound '{}2'", "1^".repeat(30_000)), "64 deep"),
        (&format!("bound '{}1'", "(x/3^20+5^9)^64+".repeat(4000)), "10^8 steps"),
        ("bound Qi --degree 10^10^10", "10^30"),
        ("bound Qi --degree 0", "at least 1"),
        ("groups Qi --degree 1e30", "10^9"),
        ("ideals Qi --degree 1e9", "--unsorted or --count"),
        ("groups Qi --degree 1e9", "10^7"),
        ("groups [5,13,41] --degree 1e9", "10^7"),
        ("ideals Qi --degree 1e9 --maximal", "10^7"),
        ("constants --delta 1e-999999", "limit"),
        ("constants --delta -1", "positive"),
        ("sweep quartic --max-disc 1e99", "10^10"),
        ("sweep cyclotomic --shard 3/2", "I from 1 to N"),
        ("explain Qi 'r2^99999999999'", "65536 bits"),
        ("explain Qi 1e19", "10^18"),
        ("verify Qi --degree 1e9", "10^5"),
    ];
    for (job, limit) in jobs {
        capped(job).fails(2, limit);
    }
}
