//! Errors carry their kind and data, and name no flag of the command line.

use k3brauer::*;
use std::{fs, path::Path, time::Duration};

#[test]
fn below_the_command_line_only_the_wording_for_callers_names_a_flag() {
    let (mut waiting, mut files) = (vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("src")], 0);
    while let Some(path) = waiting.pop() {
        if path.ends_with("cli") || path.ends_with("caller.rs") {
        } else if path.is_dir() {
            waiting.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else {
            let text = fs::read_to_string(&path).unwrap();
            let is_flag = |rest: &&str| rest.chars().take(2).all(|c| c.is_ascii_lowercase());
            assert_eq!(
                text.split("--").skip(1).find(is_flag).and_then(|rest| rest.lines().next()),
                None,
                "{path:?}"
            );
            files += 1;
        }
    }
    assert!(files > 80);
}

#[test]
fn each_error_has_its_kind() {
    let (gaussian, options) = ("Q(i)".parse::<CmField>().unwrap(), Options::new());
    let limit = |error: Option<Error>| error.unwrap().limit().unwrap();
    let huge = Selection::new(&gaussian, &Base::degree(1_000_000_000).unwrap());
    assert_eq!(limit(ideals(&huge, &options).err()), Limit::SortedIdeals);
    assert_eq!(limit(bound_range(&gaussian, 1..=1_000_001, None, &options).err()), Limit::Degrees);
    assert_eq!(limit(Family::quadratic(u64::MAX).err()), Limit::QuadraticDiscriminant);
    assert_eq!(limit(Family::quartic(10_000_000_001).err()), Limit::QuarticDiscriminant);
    assert_eq!(limit(Shard::new(1, u32::MAX).err()), Limit::Shards);
    assert_eq!(limit(Control::new().threads(1025).err()), Limit::Threads);

    let sweep_at = |first, last| sweep(&Sweep::new(Family::cyclotomic(), first..=last), &options);
    assert_eq!(limit(sweep_at(1, 1001).err()), Limit::SweepDegrees);
    assert_eq!(limit(sweep_at(u128::MAX, u128::MAX).err()), Limit::Degree);
    assert_eq!(sweep_at(0, 1).unwrap_err().to_string(), "a degree must be at least 1");
    assert_eq!(sweep_at(3, 2).unwrap_err().to_string(), "the range 3..2 is empty");

    let ambiguous = "7".parse::<CmField>().unwrap_err().to_string();
    assert!(ambiguous.ends_with("Q(zeta7) with Reading::Conductor"), "{ambiguous}");
    let hasty = Options::new().timeout(Duration::from_millis(50));
    let error = CmField::parse_with("Q(zeta59)", &hasty).unwrap_err();
    assert_eq!(error.to_string(), "gp timed out after 0.05 s and was stopped");
}

#[test]
fn another_sweeps_file_is_named_with_the_setting_that_differs() {
    let folder = tempfile::tempdir().unwrap();
    let mut request = Sweep::new(Family::cyclotomic(), 1..=1);
    request.out = Some(folder.path().join("a.csv"));
    sweep(&request, &Options::new()).unwrap();
    let error = sweep(&request, &Options::new().certify()).unwrap_err();
    assert!(
        matches!(error, Error::DifferentSweep { setting: SweepSetting::Certify, file, .. } if file.ends_with("a.csv"))
    );
}

#[test]
fn an_ideal_of_another_field_is_not_explained() {
    let [gaussian, other] = ["Q(i)", "Q(sqrt(-23))"].map(|text| text.parse::<CmField>().unwrap());
    for text in ["s3", "1", "r23"] {
        let (ideal, base) = (other.ideal(text).unwrap(), Base::degree(1).unwrap());
        let error =
            explain(&gaussian, &ideal, &base, Detail::ClassField, &Options::new()).unwrap_err();
        assert!(error.to_string().contains("of another field"), "{error}");
    }
}
