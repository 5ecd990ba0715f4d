//! Choices about reading fields, running PARI/GP, and controlling a call.

use crate::{
    gp::{Certification, Pari},
    run::Control,
    support::{Caller, Column, Error, Reading, Setting},
};
use std::{path::PathBuf, time::Duration};

/// How to read a field, how to run PARI/GP if it is needed, and which [`Control`] a call has.
///
/// Clones share their gp processes, which start on first use and end with the last clone.
///
/// ```
/// use k3brauer::{CmField, Options, Proof};
/// use std::time::Duration;
///
/// let options = Options::new().timeout(Duration::from_secs(30)).certify();
/// let field = CmField::parse_with("x^4 + 113x^2 + 41", &options)?;
/// assert_eq!(field.proof(), Proof::Unconditional);
/// # Ok::<(), k3brauer::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) pari: Pari,
    pub(crate) certification: Certification,
    pub(crate) reading: Option<Reading>,
    pub(crate) columns: Vec<Column>,
    pub(crate) caller: Caller,
}

impl Options {
    /// Runs `gp` from the `PATH`, allows it two minutes for each step, and tries to certify
    /// for five seconds. After that a result assumes GRH, and says so.
    ///
    /// ```
    /// let field = k3brauer::CmField::parse_with("Q(i)", &k3brauer::Options::new())?;
    /// assert_eq!(field.degree(), 2);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// The program to run as gp.
    ///
    /// ```
    /// use k3brauer::{CmField, Error, Options};
    ///
    /// let missing = CmField::parse_with("Q(zeta23)", &Options::new().gp("/no/such/gp"));
    /// assert!(matches!(missing, Err(Error::GpUnavailable { .. })));
    /// ```
    pub fn gp(self, program: impl Into<PathBuf>) -> Self {
        Self { pari: self.pari.with_program(program.into()), ..self }
    }

    /// How long gp may take over one step, such as the class group of one field.
    ///
    /// The attempt to certify gets at most half of this time, in whole seconds: none under 2 s.
    ///
    /// ```
    /// use k3brauer::{CmField, Error, Options};
    ///
    /// let hasty = Options::new().timeout(std::time::Duration::from_millis(50));
    /// assert!(matches!(CmField::parse_with("Q(zeta59)", &hasty), Err(Error::GpTimeout(_))));
    /// ```
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { pari: self.pari.with_timeout(timeout), ..self }
    }

    /// Insists on class groups that PARI has certified, in place of GRH or the manual's series for
    /// a quartic field. If certifying takes too long, that is an error.
    ///
    /// ```
    /// use k3brauer::{CmField, Options, Proof};
    ///
    /// let field = CmField::parse_with("Q(i, sqrt(101))", &Options::new().certify())?;
    /// assert_eq!(field.proof(), Proof::Unconditional);
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn certify(self) -> Self {
        Self { certification: Certification::Required, ..self }
    }

    /// How to read a bare positive integer, or a list of three.
    ///
    /// ```
    /// use k3brauer::{CmField, Options, Reading};
    ///
    /// let field = CmField::parse_with("7", &Options::new().read_as(Reading::Discriminant))?;
    /// assert_eq!(field.to_string(), "Q(sqrt(-7))");
    /// # Ok::<(), k3brauer::Error>(())
    /// ```
    pub fn read_as(self, reading: Reading) -> Self {
        Self { reading: Some(reading), ..self }
    }

    /// Reads the fields of a list from this column, and from any that were named before.
    ///
    /// ```
    /// use k3brauer::{Error, Options, read_list};
    ///
    /// let table = "mine,yours\n-4,-7\n";
    /// assert!(matches!(read_list(table, &Options::new()), Err(Error::Ambiguous(_))));
    /// let list = read_list(table, &Options::new().column("yours".parse()?))?;
    /// assert_eq!(list.entries[0].text, "-7");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn column(mut self, column: Column) -> Self {
        self.columns.push(column);
        self
    }

    /// The handle that chooses the threads of each call with these options, watches it and cancels it.
    ///
    /// ```
    /// use k3brauer::{CmField, Control, Error, Options};
    ///
    /// let control = Control::new();
    /// let options = Options::new().control(&control);
    /// control.cancel();
    /// assert!(matches!(CmField::parse_with("Q(i)", &options), Err(Error::Cancelled)));
    /// ```
    pub fn control(self, control: &Control) -> Self {
        Self { pari: self.pari.with_control(control), ..self }
    }

    /// Makes the messages of a result, and [`Error::Ambiguous`], name this caller's settings.
    pub fn worded_for(self, caller: Caller) -> Self {
        Self { caller, ..self }
    }

    pub(crate) fn certifies(&self) -> bool {
        self.certification == Certification::Required
    }

    pub(crate) fn handle(&self) -> &Control {
        &self.pari.control
    }

    /// The options for one field of many: see `Pari::apart`.
    pub(crate) fn apart(&self) -> Self {
        Self { pari: self.pari.apart(), ..self.clone() }
    }

    /// The message for an error of a call with these options, with what is known of a time-out.
    pub(crate) fn describe(&self, error: &Error) -> String {
        let (Error::GpTimeout(_), stall) = (error, self.pari.stall()) else {
            return self.caller.describe(error);
        };
        let step = if stall.is_certifying { " while certifying a class group" } else { "" };
        let message = format!("{error}{step}{}{}", stall.last_words(), self.caller.cure(error));
        if !stall.is_certifying || !self.certifies() || self.caller == Caller::Rust {
            return message;
        }
        let certify = self.caller.writes(Setting::Certify);
        format!(
            "{message}. The slow step was {certify}: without it you get a result that assumes GRH, and says so"
        )
    }

    /// The options for the steps of a larger job, which reports its own progress.
    pub(crate) fn unwatched(&self) -> Self {
        self.clone().control(&self.handle().unwatched())
    }
}
