//! PARI/GP as a pool of child processes.
//!
//! A request calls a function of the `.gp` files here, and the reply is JSON. Requests are
//! printed from integers and polynomials that we hold, so no user's text reaches gp.

mod overheard;
mod pool;
mod process;
pub(crate) mod process_group;
mod requests;

pub(crate) use pool::Pari;
pub(crate) use requests::Certification;
