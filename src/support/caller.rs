//! Wording a message for whoever made the call. Each message is made once, and never edited.

use super::{
    error::{Error, SweepSetting, different_sweep},
    limits::Limit,
    reading::Reading,
};

/// Who made a call. A message names each setting as that caller would write it.
///
/// ```
/// use k3brauer::{Caller, CmField, Options};
///
/// let error = CmField::parse_with("7", &Options::new().worded_for(Caller::Python)).unwrap_err();
/// assert!(Caller::Python.describe(&error).ends_with("with read_as=\"conductor\""));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Caller {
    /// A Rust program, which has the types of this crate.
    #[default]
    Rust,
    /// The command line, which has flags.
    CommandLine,
    /// The Python package, which has keywords.
    Python,
    /// The web page, which has a form and no gp.
    Page,
}

/// A setting that a message suggests.
pub(crate) enum Setting {
    /// The order, as a user writes it: `any`, or a discriminant.
    Order(String),
    ReadAs(Reading),
    Column(usize),
    Certify,
    Timeout,
    #[cfg(feature = "report")]
    Rung(&'static str),
    #[cfg(feature = "report")]
    Verbose,
}

impl Caller {
    /// Describes an error, and names the setting that would help.
    pub fn describe(self, error: &Error) -> String {
        match (self, error, error.limit()) {
            (Self::CommandLine, _, Some(limit)) => format!("over the limit: {}", with_flags(limit)),
            (Self::CommandLine, Error::DifferentSweep { file, merged_with, setting, found }, _) => {
                let setting = match setting {
                    SweepSetting::All => "choice of --all".into(),
                    SweepSetting::Certify => "choice of --certify".into(),
                    _ => setting.to_string(),
                };
                different_sweep(file, merged_with.as_deref(), &setting, found)
            }
            (Self::Page, Error::GpUnavailable { .. }, _) => {
                "this needs PARI/GP, which a page cannot run. Install it and k3brauer, and run:"
                    .into()
            }
            _ => format!("{error}{}", self.cure(error)),
        }
    }

    /// The clause, perhaps empty, that ends an error's message with the setting that would help.
    pub(crate) fn cure(self, error: &Error) -> &'static str {
        match (self, error) {
            (Self::CommandLine, Error::GpUnavailable { .. } | Error::GpKilled(_)) => {
                ", or name its program with --gp PATH"
            }
            (Self::CommandLine, Error::GpTimeout(_)) => "; allow more with --timeout SECONDS",
            (Self::CommandLine, Error::UnexpectedRange) => ": only --degree takes a range",
            (Self::Python, Error::GpUnavailable { .. }) => {
                ", or run `pip install \"k3brauer[pari]\"`, or name the program with gp="
            }
            (Self::Python, Error::GpTimeout(_)) => "; allow more with timeout=",
            _ => "",
        }
    }

    pub(crate) fn writes(self, setting: Setting) -> String {
        let (rust, flag, keyword) = match setting {
            Setting::ReadAs(reading) if self == Self::Page => {
                return format!("Reading set to {}", reading.key());
            }
            Setting::Order(order) if self == Self::Page => {
                return format!("Order set to {order}");
            }
            Setting::ReadAs(reading) => {
                let key = reading.key();
                (
                    format!("Reading::{reading:?}"),
                    format!("--read-as {key}"),
                    format!("read_as=\"{key}\""),
                )
            }
            Setting::Order(order) => {
                ("a CmOrder".into(), format!("--order {order}"), format!("order=\"{order}\""))
            }
            Setting::Column(n) => {
                (format!("Column {n}"), format!("--column {n}"), format!("column={n}"))
            }
            Setting::Certify => {
                ("Options::certify".into(), "--certify".into(), "certify=True".into())
            }
            Setting::Timeout => ("Options::timeout".into(), "--timeout".into(), "timeout=".into()),
            #[cfg(feature = "report")]
            Setting::Rung(key) => (key.into(), format!("--rung {key}"), format!("rung=\"{key}\"")),
            #[cfg(feature = "report")]
            Setting::Verbose => {
                ("Report::verbose".into(), "--verbose".into(), "verbose=True".into())
            }
        };
        match self {
            Self::Rust => rust,
            Self::CommandLine | Self::Page => flag,
            Self::Python => keyword,
        }
    }

    /// How this caller asks for each reading, in the order of `Reading::ALL`.
    pub(crate) fn readings(self) -> [String; 5] {
        Reading::ALL.map(|reading| self.writes(Setting::ReadAs(reading)))
    }
}

fn with_flags(limit: Limit) -> String {
    match limit {
        Limit::Degree => "--degree may be at most 10^30",
        Limit::RelativeDegree => "--relative-degree may be at most 10^9",
        Limit::ListingDegree => {
            "--degree may be at most 10^9 for listing or counting; `bound` goes to 10^30"
        }
        Limit::Delta => "--delta must lie between 10^-9 and 10^9",
        Limit::QuadraticDiscriminant => "--max-disc may be at most 10^12 for quadratic fields",
        Limit::QuarticDiscriminant => "--max-disc may be at most 10^10 for quartic fields",
        Limit::AbelianConductor => "--max-conductor may be at most 4·10^5",
        Limit::AbelianDegree => "--field-degree may be at most 20",
        Limit::CompleteQuadratic => {
            "with --complete, --degree may be at most 80 for quadratic fields"
        }
        Limit::CompleteAbelian => "with --complete, --degree may be at most 8 for abelian fields",
        Limit::Threads => "--threads may be at most 1024",
        Limit::SortedIdeals => {
            return format!(
                "{limit}; use `ideals` with --unsorted or --count, or lower the degree"
            );
        }
        _ => return limit.to_string(),
    }
    .into()
}
