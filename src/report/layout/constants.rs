//! The constants of Theorem 1.5 and Example 1.8.

use crate::report::{
    Output,
    sheet::Sheet,
    table::{Cell, Facts, Table},
};
use crate::{Delta, Proof, error::Result};

const EXAMPLE: &str = "Example 1.8: for E = Q(sqrt(d)) with d squarefree and d ≤ -5, \
                       #(Br X / Br_1 X) ≤ constant · |d| · (N · 2^omega(d))^(2 + 2η).";

pub(crate) fn write(out: &mut Output, delta: &Delta, control: &crate::Control) -> Result<()> {
    let mut facts = Facts::default();
    facts.number("delta", delta, "δ");
    let l_delta = delta.l_delta(control)?;
    facts.json.insert("l_delta".into(), l_delta.into());
    facts.show("l_delta", Cell::number(l_delta), "L_δ (Theorem 1.5)");
    facts.number("psi", delta.psi_decimal(control)?, "Ψ(L_δ), rounded up");
    facts.number("eta", delta.eta_decimal()?, "η = log2(1 + δ), rounded up");
    facts.number(
        "constant",
        delta.quadratic_constant_decimal(control)?,
        "the constant of Example 1.8, rounded up",
    );
    let proof = Proof::Unconditional;
    facts.json.insert("proof".into(), proof.key().into());
    let notes = if out.format.is_for_reading() { vec![EXAMPLE.into()] } else { Vec::new() };
    let table = Table {
        heading: vec!["The constants of Monnet, arXiv:2502.08723".into()],
        columns: Facts::columns(),
        proof,
        polynomial: None,
    };
    Sheet::write(out, table, &facts.rows, &notes, &facts.json)
}
