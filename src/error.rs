//! What can go wrong, in words that name the cause.

use std::{io, path::PathBuf, time::Duration};

/// A result with this crate's [`Error`].
pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

const INSTALL: &str = "Install PARI/GP 2.15 or later (Debian and Ubuntu: `apt install pari-gp`; \
                       macOS: `brew install pari`), or name its program with --gp PATH";

/// Why there is no answer.
///
/// "No permissible ideal" is an answer, not an error: see [`Bound`](crate::Bound).
///
/// ```
/// use k3brauer::{CmField, Error};
///
/// let error = "x^2 + 1 2".parse::<CmField>().unwrap_err();
/// assert!(matches!(error, Error::Syntax { position: 9, .. }));
/// assert!(error.is_bad_input());
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text cannot be read.
    #[error("syntax error at position {position}: {problem}")]
    #[non_exhaustive]
    Syntax {
        /// Counted in characters, from 1.
        position: usize,
        /// What is wrong there.
        problem: String,
    },
    /// The text can be read in several ways; a [`Reading`](crate::Reading) chooses one.
    #[error("{0}")]
    Ambiguous(String),
    /// The polynomial defines no field.
    #[error("the polynomial is reducible: it has the factor {factor}")]
    #[non_exhaustive]
    Reducible {
        /// A proper factor.
        factor: String,
    },
    /// The field has odd degree, so it is not a CM field.
    #[error("not a CM field: it has odd degree {0}")]
    OddDegree(usize),
    /// The field has a real embedding, so it is not a CM field.
    #[error("not a CM field: it has a real embedding")]
    RealEmbedding,
    /// The field is totally complex, but not a CM field.
    #[error(
        "the field is totally complex but not CM: \
         it is not a quadratic extension of a totally real field"
    )]
    NotCm,
    /// Any other input that makes no sense.
    #[error("{0}")]
    Invalid(String),
    /// The job is past a limit, which the message states.
    #[error("over the limit: {0}")]
    Limit(String),
    /// The job needs PARI/GP, and there is no usable one: missing, too old or not gp at all.
    #[error("this needs PARI/GP, but `{}` {problem}. {INSTALL}", program.display())]
    #[non_exhaustive]
    GpUnavailable {
        /// The program that was tried.
        program: PathBuf,
        /// What is wrong with it.
        problem: String,
    },
    /// PARI/GP took too long, and was stopped.
    #[error(
        "gp timed out after {} s and was stopped; allow more with --timeout SECONDS. \
         If it is stuck on every field: {INSTALL}",
        .0.as_secs_f64()
    )]
    GpTimeout(Duration),
    /// PARI/GP crashed or was killed.
    #[error("gp was killed or crashed ({0}), perhaps for lack of memory. If it recurs: {INSTALL}")]
    GpKilled(String),
    /// PARI/GP reported an error.
    #[error("gp failed: {0}")]
    GpFailed(String),
    /// Reading or writing failed.
    #[error("{action}: {source}")]
    #[non_exhaustive]
    Io {
        /// What was being done.
        action: String,
        /// The system's error.
        source: io::Error,
    },
}

impl Error {
    /// Whether the input is at fault (a limit included), and not the machine.
    ///
    /// ```
    /// let error = "Q(sqrt(5))".parse::<k3brauer::CmField>().unwrap_err();
    /// assert!(error.is_bad_input());
    /// ```
    pub fn is_bad_input(&self) -> bool {
        !matches!(
            self,
            Self::GpUnavailable { .. }
                | Self::GpTimeout(_)
                | Self::GpKilled(_)
                | Self::GpFailed(_)
                | Self::Io { .. }
        )
    }

    pub(crate) fn syntax(position: usize, problem: impl Into<String>) -> Self {
        Self::Syntax { position, problem: problem.into() }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::Invalid(message.into())
    }

    pub(crate) fn io(action: impl Into<String>, source: io::Error) -> Self {
        Self::Io { action: action.into(), source }
    }
}

/// A user's text cut to a length that suits a message, with no control characters.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 80;
    let mut characters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut short: String = characters.by_ref().take(LENGTH).collect();
    if characters.next().is_some() {
        short.push_str("...");
    }
    short
}
