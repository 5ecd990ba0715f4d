//! How far the bounds of a finished sweep reach, in a sentence.

use super::job::{FamilyName, Job};

pub(super) const SEARCHED: &str = "This covers the fields searched and no others.";

/// A Galois group of such an order is abelian, if it has a central element of order 2.
const ALWAYS_ABELIAN: [usize; 6] = [2, 4, 6, 10, 14, 18];

macro_rules! theorem {
    ($fields:literal $(, $more:literal)?) => {
        concat!(
            "Under GRH these bounds hold for every imaginary ",
            $fields,
            ", with no bound on the discriminant. GRH is used only to show that the list of fields \
             is complete: each field's own bound is unconditional.",
            $($more,)?
            " The proofs are in the k3brauer manual, checked by a model and by no person."
        )
    };
}

/// What a whole sweep with no failure proves, if its list is complete.
pub(super) fn theorem(job: &Job) -> Option<&'static str> {
    let field_degrees = match job.family {
        FamilyName::CompleteQuadratic => return Some(theorem!("quadratic field")),
        FamilyName::CompleteAbelian { field_degrees } => field_degrees.range(),
        _ => return None,
    };
    let covers_all_over_q = ALWAYS_ABELIAN.iter().any(|degree| field_degrees.contains(degree));
    Some(if job.first_degree == 1 && covers_all_over_q {
        theorem!(
            "abelian field of the degrees searched",
            " Over Q the field E must be Galois, so in degrees 2, 4, 6, 10, 14 and 18 it is \
             abelian: in those of them that were searched, the bound over Q covers every CM field. \
             Left out are the non-abelian Galois fields of degrees 8, 12, 16 and 20, and over a \
             larger k all non-abelian fields."
        )
    } else {
        theorem!("abelian field of the degrees searched", " Non-abelian fields are left out.")
    })
}
