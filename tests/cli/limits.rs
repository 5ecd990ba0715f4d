//! Each limit, from just inside and from outside, under a cap on memory and time.

use crate::support::{Folder, Ran};

fn capped(arguments: &str) -> Ran {
    Folder::new().shell(&format!("ulimit -v 2000000; timeout 100 k3brauer --threads 2 {arguments}"))
}

#[test]
fn just_inside() {
    let nested = format!("{}x^2 + 1{}", "(".repeat(64), ")".repeat(64));
    let long = format!("x^2 + 1{}", "+0".repeat((64 * 1024 - 7) / 2));
    let jobs = [
        &format!("bound '{nested}'"),
        &format!("bound '{long}'"),
        "bound Qi --degree 1e30 --delta 1e9",
        "bound Qzeta44 --degree 1e30",
        "bound Qi --degree 1..1e6 --format csv | head -n 3",
        "bound Qi --relative-degree 1e9",
        "bound Qzeta5 --relative-degree 999999937",
        "ideals Qi --degree 1e9 --unsorted | head -n 3",
        "explain Qzeta33 1e18",
        "bound Qi --over x^64-x-1",
        "constants --delta 1e-9",
        "sweep quadratic --max-disc 1e12 --shard 1e6/1e6",
    ];
    for job in jobs {
        capped(job).ok();
    }
}

#[test]
fn outside() {
    let jobs = [
        ("bound 'x^66 + 1'", "at most 64"),
        ("bound 'x^99999999999999999999 + 1'", "at most 64"),
        ("bound Qzeta99999999999999999999999", "at most 64"),
        ("bound Qi --over 'Q(2^(1/65))'", "at most 64"),
        ("bound Qi --over 'Q(zeta61, 2^(1/64))'", "at most 64"),
        (&format!("bound '[{}1]'", "1,".repeat(9999)), "at most 64"),
        (&format!("bound '{}x{}'", "(".repeat(65), ")".repeat(65)), "64 deep"),
        (&format!("bound '{}'", "(".repeat(60_000)), "64 deep"),
        (&format!("bound '{}2'", "1^".repeat(30_000)), "64 deep"),
        (&format!("bound 'x^2 + 1{}'", " ".repeat(64 * 1024)), "64 KiB"),
        (&format!("bound '{}1'", "(x/3^20+5^9)^64+".repeat(4000)), "10^8 steps"),
        ("bound Qi --degree 10^30+1", "10^30"),
        ("bound Qi --degree 10^10^10", "10^30"),
        ("bound Qi --degree 1..1000001", "10^6 values"),
        ("bound Qi --degree 0", "at least 1"),
        ("bound Qi --relative-degree 1000000001", "10^9"),
        ("ideals Qi --degree 1000000001 --count", "10^9"),
        ("groups Qi --degree 1e30", "10^9"),
        ("ideals Qi --degree 1e9", "--unsorted or --count"),
        ("ideals Qi --degree 1.6e6", "--unsorted or --count"),
        ("groups Qi --degree 1e9", "10^7"),
        ("groups [5,13,41] --degree 1e9", "10^7"),
        ("ideals Qi --degree 1e9 --maximal", "10^7"),
        ("constants --delta 0.99e-9", "10^-9"),
        ("constants --delta 1e-999999", "limit"),
        ("constants --delta -1", "positive"),
        ("sweep quadratic --max-disc 10^12+1", "10^12"),
        ("sweep quartic --max-disc 1e99", "10^7"),
        ("sweep cyclotomic --degree 1..1001", "1000 degrees"),
        ("sweep cyclotomic --shard 3/2", "I from 1 to N"),
        ("explain Qi 'r2^99999999999'", "65536 bits"),
        ("explain Qi 1e19", "10^18"),
        ("verify Qi --degree 1e9", "10^5"),
    ];
    for (job, limit) in jobs {
        capped(job).fails(2, limit);
    }
}
