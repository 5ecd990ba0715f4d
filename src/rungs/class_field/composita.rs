//! The criteria that need k itself: the K3 class field of I lies in K = kE, so #G_I divides [K : E]
//! (Monnet, Theorem 2.8). K can be any field in k ⊗ E, so each is tried.

use super::{
    containment::{Compositum, Containment},
    in_gp::ClassFields,
};
use crate::{
    field::{Options, Ring},
    ideal::Ideal,
    run::Stage,
    rungs::{Criterion, NumberField},
    search::{Condition, Filter, Listing},
    support::{Dependencies, Result},
};
use itertools::Itertools;
use std::sync::Arc;

pub(crate) struct Composita<'a> {
    class_fields: ClassFields<'a>,
    k: &'a NumberField,
    /// [K : E] for each compositum K, in gp's order.
    degrees: Vec<u32>,
}

/// The ideals that pass a criterion over a field k.
pub(crate) struct Kept {
    /// [K : E] and the ideals of each compositum K, in gp's order.
    pub by_compositum: Vec<(u32, Vec<Ideal>)>,
    /// What dropping the other ideals rests on.
    pub depends_on: Dependencies,
    /// How many ideals were kept only because gp gave no verdict.
    pub undecided: usize,
}

impl Kept {
    /// The ideals that pass for some compositum, by ascending norm.
    pub fn union(&self) -> Vec<Ideal> {
        let all = self.by_compositum.iter().flat_map(|(_, ideals)| ideals);
        all.sorted_by(|a, b| a.by_norm(b)).dedup().cloned().collect()
    }
}

/// For each compositum, the indices of the automorphisms of E that extend to it and fix k.
pub(crate) fn stabilisers(
    ring: &Arc<Ring>,
    k: &NumberField,
    options: &Options,
) -> Result<Vec<Vec<usize>>> {
    let automorphisms = &ring.symmetry(options)?.automorphisms;
    if k.polynomial.degree() == 1 {
        return Ok(vec![(0..automorphisms.len()).collect()]);
    }
    let (in_gp, maps) = (ClassFields::new(ring, options).in_gp, automorphisms.iter().join(", "));
    options.pari.call(&format!("stabilisers({in_gp}, {}, [{maps}])", k.polynomial))
}

impl<'a> Composita<'a> {
    pub fn new(ring: &'a Arc<Ring>, k: &'a NumberField, options: &'a Options) -> Result<Self> {
        let class_fields = ClassFields::new(ring, options);
        let degrees = match k.polynomial.degree() {
            1 => vec![1],
            _ => {
                options.handle().begin(Stage::ClassFields)?;
                let field = &class_fields.in_gp;
                options.pari.call(&format!("relative_degrees({field}, {})", k.polynomial))?
            }
        };
        Ok(Self { class_fields, k, degrees })
    }

    /// The ideals that pass `Divides` or `ClassField`.
    pub fn ideals(&self, criterion: Criterion) -> Result<Kept> {
        self.keep(criterion, |divides| {
            let control = self.class_fields.options.handle();
            Listing::new(divides, Filter::default(), control)?.ideals(control)
        })
    }

    /// Tests a single ideal against `Divides` or `ClassField`, in each compositum.
    pub fn among(&self, ideal: &Ideal, criterion: Criterion) -> Result<Kept> {
        let alone = |divides: Condition| {
            Ok(Vec::from_iter(divides.holds_for(&ideal.factors()).then(|| ideal.clone())))
        };
        self.keep(criterion, alone)
    }

    /// `meeting` gives the ideals of interest whose order divides the degree of one compositum.
    fn keep(
        &self,
        criterion: Criterion,
        meeting: impl Fn(Condition) -> Result<Vec<Ideal>>,
    ) -> Result<Kept> {
        let field = &self.class_fields.ring.arithmetic;
        let (mut by_compositum, mut any_dropped) = (Vec::new(), false);
        let mut containment = Containment::new(&self.class_fields, self.k);
        for (index, &degree) in self.degrees.iter().enumerate() {
            let mut candidates = meeting(Condition::divides(field, degree))?;
            if criterion == Criterion::ClassField {
                let before = candidates.len();
                candidates = containment.keep(Compositum { index, degree }, candidates)?;
                any_dropped |= candidates.len() < before;
            }
            by_compositum.push((degree, candidates));
        }
        // Keeping an ideal is always safe; only dropping one rests on gp's class group and units.
        let depends_on = any_dropped.then(|| self.class_fields.depends_on()).transpose()?.into();
        Ok(Kept { by_compositum, depends_on, undecided: containment.undecided })
    }
}
