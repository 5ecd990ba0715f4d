//! The page's way into the library. A question comes in as JSON, and its answer goes out as JSON.

mod question;

use question::Question;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The page writes each question here, and reads the answer from here.
static BUFFER: Mutex<Vec<u8>> = Mutex::new(Vec::new());

fn shared() -> MutexGuard<'static, Vec<u8>> {
    BUFFER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives the buffer this length, and returns its address.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(length: usize) -> *mut u8 {
    let mut bytes = shared();
    bytes.resize(length, 0);
    bytes.as_mut_ptr()
}

/// Replaces the question in the buffer by its answer, and returns the answer's length.
#[unsafe(no_mangle)]
pub extern "C" fn answer() -> usize {
    let mut bytes = shared();
    let reply = match serde_json::from_slice::<Question>(&bytes) {
        Ok(question) => question.reply(),
        Err(error) => {
            serde_json::json!({"error": format!("the page cannot take this question: {error}")})
        }
    };
    *bytes = reply.to_string().into_bytes();
    bytes.len()
}

#[cfg(target_family = "wasm")]
getrandom::register_custom_getrandom!(arbitrary_bytes);

/// Only Pollard's method of factoring asks for these, and its result does not depend on them.
#[cfg(target_family = "wasm")]
fn arbitrary_bytes(bytes: &mut [u8]) -> Result<(), getrandom::Error> {
    bytes.iter_mut().enumerate().for_each(|(i, byte)| *byte = i as u8);
    Ok(())
}
