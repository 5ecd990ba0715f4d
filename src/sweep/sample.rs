//! Enough of a sweep's points to draw it, in bounded memory.

use crate::arith::ln;
use num_bigint::BigUint;
use std::collections::HashSet;

/// The absolute discriminant of a field, and its bound.
pub(super) type Point = (BigUint, BigUint);

/// A sample has at most this many points, for all degrees together.
const MOST_POINTS: usize = 100_000;
/// A picture cannot show more points than this for one degree.
const MOST_IN_ONE: usize = 12_000;

/// Which points a tally keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Points {
    None,
    All,
    Sample,
}

impl Points {
    pub(super) fn wanted(all: bool, sample: bool) -> Self {
        match (all, sample) {
            (true, _) => Self::All,
            (_, true) => Self::Sample,
            _ => Self::None,
        }
    }
}

/// A grid on logarithmic axes, which grows coarser as it fills. Each square keeps its first point.
#[derive(Clone)]
pub(super) struct Grid {
    side: f64,
    taken: HashSet<(u32, u32)>,
    capacity: usize,
}

impl Grid {
    pub fn for_one_of(degrees: usize) -> Self {
        Self {
            side: 1e-3,
            taken: HashSet::new(),
            capacity: (MOST_POINTS / degrees).min(MOST_IN_ONE),
        }
    }

    pub fn offer(&mut self, point: Point, kept: &mut Vec<Point>) {
        if self.takes(&point) {
            kept.push(point);
        }
        while kept.len() >= self.capacity {
            self.side *= 1.25;
            self.taken.clear();
            kept.retain(|point| self.takes(point));
        }
    }

    fn takes(&mut self, (x, y): &Point) -> bool {
        self.taken.insert(((ln(x) / self.side) as u32, (ln(y) / self.side) as u32))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_is_small_and_near_every_point() {
        let all = Vec::from_iter((1..20_000u32).map(|n| (n.into(), (1 + n * n % 9973).into())));
        let (mut grid, mut kept) = (Grid::for_one_of(200), Vec::new());
        all.iter().for_each(|point| grid.offer(point.clone(), &mut kept));
        assert!((200..500).contains(&kept.len()));
        let distance =
            |a: &Point, b: &Point| (ln(&a.0) - ln(&b.0)).abs().max((ln(&a.1) - ln(&b.1)).abs());
        assert!(all.iter().step_by(37).all(|a| kept.iter().any(|b| distance(a, b) < 0.8)));
    }
}
