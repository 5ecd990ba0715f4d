//! `k3brauer._native`: one request in JSON in, one answer out. `_native.pyi` describes it.

mod answer;
mod errors;
mod job;
mod request;
mod settings;
mod sweeps;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use crate::{errors, job::Job, request::Request, settings::Settings};
    use k3brauer::{Report, Rung};
    use pyo3::prelude::*;
    use std::{ffi::OsString, path::PathBuf};

    #[pymodule_export]
    use crate::answer::Answer;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn ask(
        request: &str,
        settings: &str,
        default_gp: PathBuf,
        watch: &Bound<PyAny>,
    ) -> PyResult<Answer> {
        let request: Request = serde_json::from_str(request).map_err(errors::unreadable)?;
        let settings: Settings = serde_json::from_str(settings).map_err(errors::unreadable)?;
        let shown = if settings.verbose { Report::verbose } else { |report| report };
        let job = Job::new(settings.threads).map_err(errors::raised)?;
        let options = settings.options(default_gp, &job.control).map_err(errors::raised)?;
        let mut outcome = job.run(watch, || request.outcome(&options))?;
        outcome.report = outcome.report.map(shown);
        Ok(Answer::new(outcome, job))
    }

    #[pyfunction]
    fn criteria() -> Vec<String> {
        Rung::all().filter(|rung| rung.criterion().is_some()).map(|rung| rung.to_string()).collect()
    }

    #[pyfunction]
    fn rungs_over_k() -> Vec<String> {
        Rung::all().filter(|rung| rung.is_over_k()).map(|rung| rung.to_string()).collect()
    }

    #[pyfunction]
    fn command(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| k3brauer::command::main(arguments))
    }
}
