//! The least time, in microseconds, of `bound` from a spelling. `benches/call.py` compares with it.
//!
//!     cargo bench --bench call -- FIELD...

use k3brauer::{Base, CmField, Error, Options, bound};
use std::{hint::black_box, time::Instant};

const CALLS: usize = 500;

fn main() -> Result<(), Error> {
    for spelling in std::env::args().skip(1).filter(|argument| argument != "--bench") {
        let mut least = f64::INFINITY;
        for _ in 0..CALLS {
            let (start, options) = (Instant::now(), Options::new());
            let field = CmField::parse_with(&spelling, &options)?;
            black_box(bound(&field, &Base::degree(1)?, None, &options)?);
            least = least.min(start.elapsed().as_secs_f64());
        }
        println!("{}", least * 1e6);
    }
    Ok(())
}
