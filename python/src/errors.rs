//! The library's errors as exceptions, with the keyword that would help.

use k3brauer::{Caller, Error as Failure};
use pyo3::{PyErr, import_exception};

import_exception!(k3brauer, Error);
import_exception!(k3brauer, InputError);

pub type Result<T> = std::result::Result<T, Failure>;

pub fn raised(failure: Failure) -> PyErr {
    let message = Caller::Python.describe(&failure);
    if failure.is_bad_input() { InputError::new_err(message) } else { Error::new_err(message) }
}

/// The package checks each argument, so a request is unreadable only if its text is not Unicode.
pub fn unreadable(error: serde_json::Error) -> PyErr {
    InputError::new_err(format!("an argument is not valid text ({error})"))
}

/// A panic is a bug of ours, and must still arrive as an ordinary error.
pub fn catching<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Err(Failure::Inconsistent(text.unwrap_or("a panic").into()))
    })
}
