//! The command `constants`: the constants of Monnet's Theorem 1.5 and Example 1.8.

use crate::{
    field::Options,
    rungs::Delta,
    support::{Dependencies, Dependency, Proof, Result, Text},
};
use serde::Serialize;

/// The constants of Monnet's Theorem 1.5 and Example 1.8 for one δ.
///
/// # Errors
///
/// Only if the call is cancelled. For the least δ it takes seconds.
///
/// ```
/// let found = k3brauer::constants(&"1/12".parse()?, &k3brauer::Options::new())?;
/// assert_eq!((found.l_delta, found.psi.as_str()), (3, "4.812500000000"));
/// # Ok::<(), k3brauer::Error>(())
/// ```
pub fn constants(delta: &Delta, options: &Options) -> Result<Constants> {
    let control = options.handle();
    control.check()?;
    Ok(Constants {
        delta: delta.clone(),
        l_delta: delta.l_delta(control)?,
        psi: delta.psi_decimal(control)?,
        eta: delta.eta_decimal()?,
        constant: delta.quadratic_constant_decimal(control)?,
        proof: Proof::Unconditional,
        depends_on: Dependency::ValloniMonnet.into(),
    })
}

/// What [`constants`](crate::constants) returns. Each decimal has 12 places, and is rounded up.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Constants {
    /// The δ that the constants are for.
    #[serde(with = "Text")]
    pub delta: Delta,
    /// The index L_δ of Monnet's Theorem 1.5.
    pub l_delta: i64,
    /// The product Ψ(L_δ) of p/(p − 1) over the first L_δ + 2 primes.
    pub psi: String,
    /// The exponent η = log₂(1 + δ).
    pub eta: String,
    /// The constant of Example 1.8.
    pub constant: String,
    /// The constants never assume GRH.
    pub proof: Proof,
    /// The constants rest on Monnet's paper alone.
    pub depends_on: Dependencies,
}
