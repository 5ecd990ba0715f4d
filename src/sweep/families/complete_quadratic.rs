//! Every imaginary quadratic field that can have a surface, under GRH. The position of each is its |D|.

use super::{
    kind::{Blocks, Completeness, FamilyKind, Fields},
    quadratic,
};
use crate::{
    field::abelian::complete::cyclic,
    run::Control,
    support::{Dependencies, Dependency, Limit, Result},
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct CompleteQuadratic {}

impl FamilyKind for CompleteQuadratic {
    fn scope(&self, last_degree: u128) -> String {
        format!("Imaginary quadratic fields with h0 ≤ {last_degree}")
    }

    fn depends_on(&self) -> Option<Dependencies> {
        Some(Dependency::LValues.into())
    }

    fn fields(&self, last_degree: u128, _: bool, control: &Control) -> Result<Fields<'_>> {
        let (sizes, _): (Vec<u64>, Vec<u64>) =
            cyclic::quadratic(last_degree as u64, control)?.into_iter().unzip();
        let fields = Fields::new(Blocks::Ending(sizes.clone()), move |blocks, visit| {
            let index = |position: u64| sizes.partition_point(|&size| size < position);
            let mut within =
                blocks.iter().flat_map(|block| &sizes[index(block.start)..index(block.end)]);
            within.try_for_each(|&size| quadratic::add(size, visit))
        });
        Ok(Fields { count: Box::new(|_| 1), blocks_in_task: 16, tasks_ahead: 16, ..fields })
    }

    fn format_version(&self) -> u32 {
        3
    }

    fn completeness(&self, _: u128) -> Option<Completeness> {
        Some(Completeness {
            limit: Limit::CompleteQuadratic,
            theorem: theorem!(
                "quadratic field",
                " For fields of higher degree, see the command uniform."
            ),
        })
    }
}
