//! The constants of Theorem 1.5 and Example 1.8.

use crate::{
    commands::Constants,
    report::{Facts, Output, Sheet, Table},
    support::Result,
};

const EXAMPLE: &str = "Example 1.8: for E = Q(sqrt(d)) with d squarefree and d ≤ -5, \
                       #(Br X / Br_1 X) ≤ C · |d| · (N · 2^{omega(d)})^(2 + 2η).";

pub(crate) fn write(out: &mut Output, found: &Constants) -> Result<()> {
    let mut facts = Facts::default();
    facts.number("delta", &found.delta, "δ");
    facts.number("l_delta", found.l_delta, "L_δ (Theorem 1.5)");
    facts.number("psi", &found.psi, "Ψ(L_δ), rounded up");
    facts.number("eta", &found.eta, "η = log2(1 + δ), rounded up");
    facts.number("constant", &found.constant, "C, the constant of Example 1.8, rounded up");
    let note = out.format.is_for_reading().then(|| EXAMPLE.into());
    let heading = vec!["The constants of Monnet, arXiv:2502.08723".into()];
    let table = Table::new(heading, Facts::columns(), found.depends_on);
    Sheet::write(out, table, &facts.rows, note.as_slice(), found)
}
