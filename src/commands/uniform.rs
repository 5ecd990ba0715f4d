//! The command `uniform`: one bound for all CM fields of a degree.

use crate::{
    field::Options,
    run::{Batch, Rows, Stage},
    rungs::{CmOrder, Rung, UniformWitness, base, uniform::largest},
    support::{Dependencies, Dependency, Error, Limit, OptionalText, Proof, Result, Text},
};
use itertools::{Itertools, iproduct};
use num_bigint::BigUint;
use serde::Serialize;
use std::ops::RangeInclusive;

const NOT_KNOWN: &str = "for any order, a bound is known only if the field degree is 2 or is coprime to the degree; a surface may well exist";

/// A bound on #(Br X / Br₁ X) for each degree of k and each even degree of E, whatever the fields.
///
/// It needs no list of fields, no gp and no GRH. The rows are by degree, and then by field degree.
///
/// # Errors
///
/// If a degree is above 10^9, a field degree is above 20, a range is empty, or the order is neither
/// [`CmOrder::MAXIMAL`] nor [`CmOrder::ANY`].
///
/// ```
/// use k3brauer::{CmOrder, Options, uniform};
///
/// let rows: Vec<_> = uniform(1..=1, 2..=20, CmOrder::MAXIMAL, &Options::new())?.collect::<Result<_, _>>()?;
/// assert_eq!(rows.iter().filter_map(|row| row.bound.clone()).max(), Some(208u32.into()));
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn uniform(
    degrees: RangeInclusive<u128>,
    field_degrees: RangeInclusive<usize>,
    order: CmOrder,
    options: &Options,
) -> Result<Rows<UniformBound>> {
    Limit::UniformDegree.check(*degrees.end())?;
    Limit::UniformFieldDegree.check(*field_degrees.end())?;
    let field_degrees = field_degrees.filter(|&n| n > 0 && n % 2 == 0).collect_vec();
    let total = base::count_degrees(&degrees, Limit::Degrees)? * field_degrees.len() as u64;
    if total == 0 {
        return Err(Error::invalid(
            "a CM field has even degree, and the range of field degrees holds none",
        ));
    }
    if ![CmOrder::MAXIMAL, CmOrder::ANY].contains(&order) {
        return Err(Error::invalid("a bound for all fields is for the order `maximal` or `any`"));
    }
    let depends_on = Rung::Image.theorems() | order.theorems() | Dependency::Uniform;
    let control = options.handle().unwatched();
    let batches =
        (1..).zip(iproduct!(degrees, field_degrees)).map(move |(done, (degree, field_degree))| {
            let control = control.clone();
            Batch::new(done, move |found| {
                let (n, is_maximal) = (field_degree as u32, order.is_maximal());
                let is_known = is_maximal || n == 2 || num_integer::gcd(n, degree as u32) == 1;
                let (bound, witness) = is_known
                    .then(|| largest(n, degree as u32, is_maximal, &control))
                    .transpose()?
                    .unzip();
                let (not_known, proof) = ((!is_known).then_some(NOT_KNOWN), depends_on.proof());
                found(UniformBound {
                    degree,
                    field_degree,
                    bound,
                    not_known,
                    witness,
                    cm_order: order,
                    proof,
                    depends_on,
                });
                Ok(())
            })
        });
    Ok(Rows::new(batches, (Stage::Degrees, total), options.handle(), depends_on))
}

/// A row of [`uniform`](crate::uniform).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct UniformBound {
    /// The degree \[k : Q\]. The bound is for exactly this degree, and not for smaller ones.
    #[serde(with = "Text")]
    pub degree: u128,
    /// The degree \[E : Q\].
    pub field_degree: usize,
    /// The bound on #(Br X / Br₁ X), or `None` if none is known. That does not rule out a surface.
    #[serde(with = "OptionalText")]
    pub bound: Option<BigUint>,
    /// Why no bound is known, if none is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub not_known: Option<&'static str>,
    /// The shapes that reach the bound.
    pub witness: Option<UniformWitness>,
    /// What is supposed of the CM order.
    pub cm_order: CmOrder,
    /// These bounds never assume GRH.
    pub proof: Proof,
    /// What the bound rests on.
    pub depends_on: Dependencies,
}
