//! The command `rebuild-catalogue`, which makes the catalogue from nothing but gp.

use crate::{
    arith::Polynomial,
    field::{
        Integers, MaximalOrder, Options, Record, catalogue,
        quartic::{self, list::reduced_polynomials},
        ring::symmetry_from_gp,
    },
    gp::Certification,
    run::{Stage, parallel},
    support::{Error, Result},
};
use num_bigint::BigInt;

const HEADER: &str = r#"{"format":"k3brauer-catalogue","version":1}"#;
const QUARTIC_MAX_DISC: u64 = 100_000;
const SEXTIC_MAX_DISC: u64 = 1_000_000_000;
/// The LMFDB's table of cyclotomic fields gives Q(ζ_n) the index 1 for each n up to this.
const LAST_LABELLED_CONDUCTOR: u64 = 21;

/// The text of data/catalogue.jsonl.
pub(crate) fn catalogue(options: &Options) -> Result<String> {
    let pari = options.pari.for_fields(100);
    let sextic: Vec<(u64, String)> = pari.call(&format!("cyclic_sextic_cm({SEXTIC_MAX_DISC})"))?;
    let mut polynomials =
        reduced_polynomials(&quartic::list::up_to(QUARTIC_MAX_DISC, options.handle())?, options)?;
    for (_, text) in sextic {
        polynomials.push(text.parse().map_err(Error::GpFailed)?);
    }
    polynomials.extend(catalogue::cyclotomic_conductors().into_iter().map(Polynomial::cyclotomic));

    let certified = |polynomial| {
        let order = MaximalOrder::new(&pari.reduce_cm_polynomial(polynomial)?, &pari)?;
        let record = order.record_from_gp(&pari, Certification::Required)?;
        Ok(Record { symmetry: Some(symmetry_from_gp(&record.integers, &pari)?), ..record })
    };
    let (control, mut records) = (options.handle(), Vec::<Record>::new());
    parallel::in_order(control, polynomials.iter(), 256, certified, |record| {
        records.push(record);
        control.advance(Stage::Sweep, records.len() as u64, polynomials.len() as u64)
    })?;
    records.sort_by_cached_key(|Record { integers, .. }| {
        let Integers { polynomial, discriminant, .. } = integers;
        (polynomial.degree(), discriminant.magnitude().clone(), polynomial.to_string())
    });
    records.dedup_by(|a, b| a.integers.polynomial == b.integers.polynomial);

    let quartic: Vec<u64> =
        pari.call(&format!("complex_quartic_discriminants({QUARTIC_MAX_DISC})"))?;
    let mut text = format!("{HEADER}\n");
    for mut record in records {
        let Integers { polynomial, discriminant, .. } = &record.integers;
        let degree = polynomial.degree();
        let is_first = match degree {
            2 => true,
            4 => quartic.iter().filter(|&&d| &BigInt::from(d) == discriminant).count() == 1,
            _ => (3..=LAST_LABELLED_CONDUCTOR).any(|n| &Polynomial::cyclotomic(n) == polynomial),
        };
        record.label = is_first.then(|| format!("{degree}.0.{}.1", discriminant.magnitude()));
        text += &format!(
            "{}\n",
            serde_json::to_string(&record).expect("every key of ours is a string")
        );
    }
    Ok(text)
}
