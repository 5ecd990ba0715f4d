//! The constants of Theorem 1.5 and Example 1.8.

use crate::{Constants, Delta, Options, Proof, support::Result};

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
    })
}
