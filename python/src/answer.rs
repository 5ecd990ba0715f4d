//! What a request gives, held for Python to read as it needs.

use crate::{
    errors::{self, Result},
    job::{Job, lock},
};
use k3brauer::{Caller, CmField, Error, Report};
use pyo3::prelude::*;
use serde::Serialize;
use serde_json::Value;
use std::sync::Mutex;

#[derive(Default)]
pub struct Outcome {
    /// The command's JSON.
    pub json: String,
    /// The facts that the command's JSON has no room for, such as what a list assumes.
    pub about: Value,
    pub notes: Vec<String>,
    pub report: Option<Report>,
    pub field: Option<CmField>,
    /// The rows that `Answer::take` hands out, each in JSON.
    pub rows: Option<Mutex<Box<dyn Iterator<Item = Result<String>> + Send>>>,
}

pub fn json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(|error| Error::Inconsistent(error.to_string()))
}

impl Outcome {
    pub fn of(value: impl Serialize + Into<Report>) -> Result<Self> {
        Ok(Self { json: json(&value)?, report: Some(value.into()), ..Self::default() })
    }

    /// A table may have millions of rows, so they stay in the report until Python asks for them.
    pub fn table(report: Report, about: Value) -> Self {
        Self { about, report: Some(report), ..Self::default() }
    }

    pub fn stream<T: Serialize>(
        rows: impl Iterator<Item = Result<T>> + Send + 'static,
        about: Value,
    ) -> Self {
        let rows = Box::new(rows.map(|row| json(&row?)));
        Self { about, rows: Some(Mutex::new(rows)), ..Self::default() }
    }
}

#[pyclass(frozen, module = "k3brauer._native")]
pub struct Answer {
    outcome: Outcome,
    job: Job,
}

impl Answer {
    pub fn new(outcome: Outcome, job: Job) -> Self {
        // A result can hold the options of its call, and they would keep an idle gp alive.
        if outcome.rows.is_none() {
            job.control.cancel();
        }
        Self { outcome, job }
    }

    fn written<T: Send>(
        &self,
        py: Python,
        write: impl FnOnce(&Report) -> Result<T> + Send,
    ) -> PyResult<T> {
        let written = || write(present(&self.outcome.report)?);
        py.detach(|| errors::catching(written)).map_err(errors::raised)
    }
}

fn present<T>(part: &Option<T>) -> Result<&T> {
    part.as_ref().ok_or_else(|| Error::Inconsistent("this answer has no such part".into()))
}

#[pymethods]
impl Answer {
    fn json(&self) -> &str {
        &self.outcome.json
    }

    fn about(&self) -> String {
        self.outcome.about.to_string()
    }

    fn notes(&self) -> Vec<String> {
        [self.outcome.notes.clone(), self.job.notes()].concat()
    }

    fn text(&self, py: Python, rows: usize) -> PyResult<String> {
        self.written(py, |report| report.first(rows).worded_for(Caller::Python).text())
    }

    fn html(&self, py: Python, rows: usize) -> PyResult<String> {
        self.written(py, |report| report.first(rows).worded_for(Caller::Python).html())
    }

    fn latex(&self, py: Python) -> PyResult<String> {
        self.written(py, Report::latex)
    }

    fn svg(&self, py: Python) -> PyResult<Option<String>> {
        self.written(py, Report::svg)
    }

    fn row_count(&self, py: Python) -> PyResult<usize> {
        self.written(py, |report| present(&report.row_count()).copied())
    }

    fn rows(&self, py: Python, start: usize, stop: usize) -> PyResult<String> {
        self.written(py, |report| present(&report.rows_as_json(start..stop)).cloned())
    }

    fn generators(&self, py: Python, ideal: &str) -> PyResult<String> {
        let found = || json(&present(&self.outcome.field)?.generators(ideal)?);
        py.detach(|| errors::catching(found)).map_err(errors::raised)
    }

    fn take(&self, count: usize, watch: &Bound<PyAny>) -> PyResult<String> {
        self.job.run(watch, || {
            let mut rows = lock(present(&self.outcome.rows)?);
            Ok(format!("[{}]", rows.by_ref().take(count).collect::<Result<Vec<_>>>()?.join(",")))
        })
    }
}
