//! What can go wrong, in words that name the cause.

use super::{
    limits::Limit,
    printable::{one_line, printable, printable_lines},
};
use std::{
    fmt, io,
    path::{Path, PathBuf},
    time::Duration,
};

/// A result with this crate's [`Error`].
pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

const INSTALL_GP: &str = "Install PARI/GP 2.15 or later (Debian and Ubuntu: \
                                     `apt install pari-gp`; macOS: `brew install pari`)";

/// Why there is no answer.
///
/// "No permissible ideal" is an answer, not an error: see [`Bound`](crate::Bound). An error prints
/// with any control character of the input escaped.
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
    #[error("syntax error at position {position}: {}", printable(problem))]
    #[non_exhaustive]
    Syntax {
        /// The place of the error, counted in characters from 1.
        position: usize,
        /// What is wrong there.
        problem: String,
    },
    /// The text can be read in several ways; a [`Reading`](crate::Reading) chooses one.
    #[error("{}", printable_lines(.0))]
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
    /// A range stands where one number should.
    #[error("expected one number")]
    UnexpectedRange,
    /// A sweep file belongs to a different sweep. The file is left untouched.
    #[error("{}", different_sweep(file, merged_with.as_deref(), setting, found))]
    #[non_exhaustive]
    DifferentSweep {
        /// The file that does not fit.
        file: PathBuf,
        /// The first file of the merge, if files were being merged.
        merged_with: Option<PathBuf>,
        /// The first setting in which the two sweeps differ.
        setting: SweepSetting,
        /// The sweep that the file holds, in words.
        found: String,
    },
    /// Any other input that makes no sense.
    #[error("{}", printable(.0))]
    Invalid(String),
    /// The job is past a limit, which the message states and [`Error::limit`] names.
    #[error("over the limit: {0}")]
    Limit(String),
    /// The job needs PARI/GP, and there is no usable one: missing, too old or not gp at all.
    #[error("this needs PARI/GP, but `{}` {}. {INSTALL_GP}", printable(&program.to_string_lossy()), one_line(problem))]
    #[non_exhaustive]
    GpUnavailable {
        /// The program that was tried.
        program: PathBuf,
        /// What is wrong with the program.
        problem: String,
    },
    /// PARI/GP took too long, and was stopped.
    #[error("gp timed out after {} s and was stopped", .0.as_secs_f64())]
    GpTimeout(Duration),
    /// PARI/GP crashed or was killed.
    #[error(
        "gp was killed or crashed ({}), perhaps for lack of memory. If it recurs: {INSTALL_GP}", one_line(.0)
    )]
    GpKilled(String),
    /// PARI/GP reported an error.
    #[error("gp failed: {}", one_line(.0))]
    GpFailed(String),
    /// The call was cancelled through its [`Control`](crate::Control).
    #[error("cancelled")]
    Cancelled,
    /// Reading or writing failed.
    #[error("{}: {source}", printable(action))]
    #[non_exhaustive]
    Io {
        /// What was being done.
        action: String,
        /// The system's error.
        source: io::Error,
    },
    /// A check on our own arithmetic failed, so there is no result. It is a bug: please report it.
    #[error("a check of k3brauer's own arithmetic failed; please report it: {0}")]
    Inconsistent(String),
}

/// One of the things that decide a sweep's rows: see [`Error::DifferentSweep`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SweepSetting {
    /// The family, or the entries of the list.
    Family,
    /// The range of degrees.
    Degrees,
    /// Whether a field with no permissible ideal has a row.
    All,
    /// Whether class groups are certified.
    Certify,
    /// The shard.
    Shard,
    /// The rung that the summary follows.
    Rung,
    /// What is supposed of the order by which the surfaces have CM.
    Order,
}

impl fmt::Display for SweepSetting {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Family => "family or list of fields",
            Self::Degrees => "range of degrees",
            Self::All => "choice of rows to write",
            Self::Certify => "choice of certification",
            Self::Shard => "shard",
            Self::Rung => "rung",
            Self::Order => "CM order",
        })
    }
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
                | Self::Cancelled
                | Self::Io { .. }
                | Self::Inconsistent(_)
        )
    }

    /// The limit that was passed, if that is the cause of the error.
    ///
    /// ```
    /// let error = "x^66 + 1".parse::<k3brauer::CmField>().unwrap_err();
    /// assert_eq!(error.limit(), Some(k3brauer::Limit::FieldDegree));
    /// ```
    pub fn limit(&self) -> Option<Limit> {
        let Self::Limit(statement) = self else { return None };
        Limit::ALL.iter().copied().find(|limit| limit.to_string() == *statement)
    }

    /// Whether a job on many fields should stop, and not count one field as failed.
    pub(crate) fn is_not_the_fields_fault(&self) -> bool {
        matches!(self, Self::GpUnavailable { .. } | Self::Cancelled)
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

impl Limit {
    pub(crate) fn check(self, value: impl TryInto<u128>) -> Result<u128> {
        let allowed = value.try_into().ok().filter(|&value| value <= self.maximum());
        allowed.ok_or_else(|| self.exceeded())
    }

    pub(crate) fn exceeded(self) -> Error {
        Error::Limit(self.to_string())
    }
}

pub(super) fn different_sweep(
    file: &Path,
    merged_with: Option<&Path>,
    setting: &dyn fmt::Display,
    found: &str,
) -> String {
    let name = |path: &Path| printable(&path.to_string_lossy()).into_owned();
    let (than, end) = match merged_with {
        Some(other) => (format!(" than {}", name(other)), ""),
        None => (String::new(), ". It is left untouched"),
    };
    let file = name(file);
    format!("{file} is from a different sweep{than}: it has another {setting} ({found}){end}")
}

/// A user's text cut to a length that suits a message, with no control characters.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 80;
    let mut characters = text.trim().chars();
    let short: String = characters.by_ref().take(LENGTH).collect();
    format!("{}{}", one_line(&short), if characters.next().is_some() { "..." } else { "" })
}
