//! For each command: its flags in, one library call, and its value out.

use super::{
    advice::{self, about},
    arguments::{Arguments, BaseFlags, Choice, Command, FamilyFlags, OrderFlags, SweepFlags},
    command,
    interrupt::{Signal, unless_signalled},
    values::Degrees,
};
use crate::{
    commands::{self, Detail, Selection, rebuild_catalogue},
    field::{CmField, Options},
    lists::{self, FieldList},
    report::{Format, Output, layout, plot::PlotFile},
    rungs::{Base, CmOrder, Rung},
    support::{Column, Error, Limit, Result, limits},
    sweep::{self, Merge, Summary, Sweep, file::distinct::check_distinct},
};
use clap::CommandFactory;
use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

/// Whether an answer was given in full.
pub(super) enum Conclusion {
    Answered,
    /// `verify` found a mismatch, some fields of a list failed, or `--strict` met a doubt.
    Flawed,
    /// A signal stopped a sweep or a merge, and the clause says what was saved.
    Interrupted(Signal, String),
}

pub(super) struct Invocation<'a> {
    pub out: Output<'a>,
    pub options: &'a Options,
}

impl Invocation<'_> {
    pub fn command(&mut self, command: Command) -> Result<Conclusion> {
        let (outputs, inputs) = command.files();
        check_distinct(&outputs, &inputs)?;
        match command {
            Command::Bound { field, base, delta, plot } => {
                let (spelling, order) = self.supposed(field.spelling.as_deref(), &field.order)?;
                let (field, delta, plot) =
                    (self.field(&spelling)?, delta.as_ref(), plot.file.as_ref());
                if let Some(Degrees::Range(degrees)) = base.degree {
                    let rows = commands::bound_range_for_order(
                        &field,
                        degrees,
                        order,
                        delta,
                        self.options,
                    )?;
                    layout::bound::range(&mut self.out, &field, order, delta, rows, plot)?;
                } else {
                    let (base, is_text) =
                        (self.base(&base)?.with_order(order), self.out.format == Format::Text);
                    let found =
                        commands::bound::compared(&field, &base, delta, is_text, self.options)?;
                    layout::bound::one(&mut self.out, &found, plot)?;
                }
            }
            Command::Uniform { degree, field_degree, order, plot } => {
                let rows = commands::uniform(degree.range(), field_degree, order, self.options)?;
                layout::uniform::write(&mut self.out, order, rows, plot.file.as_ref())?;
            }
            Command::Ideals { choice, count, maximal, generators, unsorted } => {
                let selection =
                    Selection { maximal, generators, unsorted, ..self.selection(&choice)? };
                if count {
                    let count = commands::count_ideals(&selection, self.options)?;
                    layout::ideals::count(&mut self.out, &selection, count)?;
                } else if self.out.format == Format::Csv && !generators {
                    let stretches = selection.in_stretches(self.options)?;
                    layout::ideals::list_as_csv(&mut self.out, &selection, stretches)?;
                } else {
                    let rows = commands::ideals(&selection, self.options)?;
                    layout::ideals::list(&mut self.out, &selection, rows)?;
                }
            }
            Command::Groups { choice, rung: Some(rung) } => {
                let (field, base) = self.chosen(&choice, Some(rung))?;
                let found = commands::groups_over_k(&field, &base, rung, self.options)?;
                layout::groups::over_k(&mut self.out, &field, &base, &found)?;
            }
            Command::Groups { choice, rung: None } => {
                let selection = self.selection(&choice)?;
                let rows = commands::groups(&selection, self.options)?;
                layout::groups::list(&mut self.out, &selection, rows)?;
            }
            Command::Explain { field, ideal, base, class_field } => {
                let (field, base) = (self.field(&field.spelling)?, self.base(&base)?);
                let detail = if class_field { Detail::ClassField } else { Detail::Formula };
                let found =
                    commands::explain(&field, &field.ideal(&ideal)?, &base, detail, self.options)?;
                layout::explain::write(&mut self.out, &found)?;
            }
            Command::Field { field } => {
                let field = self.field(&field.spelling)?;
                layout::field::write(&mut self.out, &field, &commands::field(&field))?;
            }
            Command::Constants { delta } => {
                let found = commands::constants(&delta, self.options)?;
                layout::constants::write(&mut self.out, &found)?;
            }
            Command::Verify { field, base } => {
                let (spelling, order) = self.supposed(field.spelling.as_deref(), &field.order)?;
                let (field, base) = self.to_list(&spelling, &base, None)?;
                let found = commands::verify(&field, &base.with_order(order), self.options)?;
                layout::verify::write(&mut self.out, &found)?;
                return Ok(if found.agrees() { Conclusion::Answered } else { Conclusion::Flawed });
            }
            Command::Sweep { family, flags } => return self.sweep(family, flags),
            Command::Merge { files, out, export, plot, strict } => {
                let request =
                    Merge { out, export, sample_points: plot.file.is_some(), ..Merge::new(files) };
                let merge = || sweep::merge(&request, self.options);
                return match unless_signalled(self.options.handle(), merge) {
                    Ok(summary) => self.summarise(&summary?, plot.file.as_ref(), strict),
                    Err(signal) => {
                        Ok(Conclusion::Interrupted(signal, "the shards are unchanged".into()))
                    }
                };
            }
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), "k3brauer", &mut script);
                self.out.write(&String::from_utf8_lossy(&script))?;
            }
            Command::RebuildCatalogue => {
                self.out.write(&rebuild_catalogue::catalogue(self.options)?)?
            }
        }
        Ok(Conclusion::Answered)
    }

    fn supposed(&self, spelling: Option<&str>, flags: &OrderFlags) -> Result<(String, CmOrder)> {
        command::field_and_order(spelling, flags.order(), self.options)
    }

    fn chosen(&self, choice: &Choice, rung: Option<Rung>) -> Result<(CmField, Base)> {
        let (spelling, order) = self.supposed(Some(&choice.field.spelling), &choice.order)?;
        order.expect_maximal()?;
        self.to_list(&spelling, &choice.base, rung)
    }

    fn field(&self, spelling: &str) -> Result<CmField> {
        Ok(self.noted(CmField::parse_with(spelling, self.options).map_err(about(spelling))?))
    }

    fn to_list(
        &self,
        spelling: &str,
        base: &BaseFlags,
        rung: Option<Rung>,
    ) -> Result<(CmField, Base)> {
        let base = self.base(base)?;
        let field = command::field_to_list(spelling, &base, rung, self.options).map_err(|error| {
            let is_of_base =
                matches!(error.limit(), Some(Limit::ListingDegree | Limit::DegreeOverK));
            if is_of_base { error } else { about(spelling)(error) }
        });
        Ok((self.noted(field?), base))
    }

    fn noted(&self, field: CmField) -> CmField {
        field.note().inspect(|note| self.out.insist(note));
        if field.degree() > limits::K3_DEGREE {
            self.out.note_verbatim(&format!("E has degree {}, above 20, so no K3 surface has this CM field; the arithmetic still makes sense", field.degree()));
        }
        field
    }

    fn base(&self, flags: &BaseFlags) -> Result<Base> {
        match (&flags.degree, flags.relative_degree, &flags.over) {
            (Some(Degrees::One(degree)), ..) => Base::degree(*degree),
            (Some(Degrees::Range(_)), ..) => {
                Err(Error::invalid("only `bound` and `sweep` take a range of degrees"))
            }
            (_, Some(degree), _) => Base::relative_degree(degree.into()),
            (.., Some(k)) => Base::field_with(k, self.options).map_err(about(k)),
            _ => Base::degree(1),
        }
    }

    fn selection(&self, choice: &Choice) -> Result<Selection> {
        let (field, base) = self.chosen(choice, None)?;
        let sharpest = Selection::new(&field, &base);
        let criterion = choice.criterion.unwrap_or(sharpest.criterion);
        advice::check_criterion(criterion, &sharpest.base)?;
        Ok(Selection { criterion, saturated: choice.saturated, ..sharpest })
    }

    fn sweep(&mut self, family: FamilyFlags, flags: SweepFlags) -> Result<Conclusion> {
        if flags.retry_failed && flags.out.is_none() {
            return Err(Error::invalid("--retry-failed needs the sweep's file: --out FILE"));
        }
        let strict = matches!(family, FamilyFlags::File { strict: true, .. });
        if let FamilyFlags::File { path, column, preview: true, .. } = family {
            return self.preview(self.read_list(&path, column)?, strict);
        }
        let family = family.family(|path, columns| self.read_list(&path, columns))?;
        let request = Sweep {
            out: flags.out,
            export: flags.export,
            retry_failed: flags.retry_failed,
            all: flags.all,
            rung: flags.rung,
            order: flags.order.order(),
            shard: flags.shard,
            sample_points: flags.plot.is_some(),
            ..Sweep::new(family, flags.degree.range())
        };
        let sweep = || sweep::sweep(&request, self.options);
        let summary = match unless_signalled(self.options.handle(), sweep) {
            Ok(summary) => summary?,
            Err(signal) => {
                return Ok(Conclusion::Interrupted(
                    signal,
                    advice::how_to_resume(request.out.as_deref()),
                ));
            }
        };
        if summary.failed > 0 && request.out.is_some() && !request.retry_failed {
            self.out.note_verbatim("to try the failed fields again, add --retry-failed");
        }
        self.summarise(&summary, flags.plot.as_ref(), strict)
    }

    fn preview(&mut self, list: FieldList, strict: bool) -> Result<Conclusion> {
        let rows = commands::preview(list, self.options);
        let (errors, doubts) = layout::preview::list(&mut self.out, rows)?;
        Ok(if errors > 0 || (strict && doubts > 0) {
            Conclusion::Flawed
        } else {
            Conclusion::Answered
        })
    }

    fn summarise(
        &mut self,
        summary: &Summary,
        plot: Option<&PlotFile>,
        strict: bool,
    ) -> Result<Conclusion> {
        layout::summary::write(&mut self.out, summary, plot)?;
        let is_flawed = summary.failed > 0 || (strict && !summary.doubts.is_empty());
        Ok(if is_flawed { Conclusion::Flawed } else { Conclusion::Answered })
    }

    fn read_list(&self, path: &Path, columns: Vec<Column>) -> Result<FieldList> {
        let mut bytes = Vec::new();
        let mut read_all = |source: &mut dyn Read| {
            source.take(Limit::ListBytes.maximum() as u64 + 1).read_to_end(&mut bytes)
        };
        let read = if path == Path::new("-") {
            read_all(&mut io::stdin())
        } else {
            File::open(path).and_then(|mut file| read_all(&mut file))
        };
        let unreadable = |error| Error::invalid(format!("cannot read {}: {error}", path.display()));
        Limit::ListBytes.check(read.map_err(unreadable)?)?;
        let options = columns.into_iter().fold(self.options.clone(), Options::column);
        let list = lists::read_list(bytes, &options).map_err(about(&path.to_string_lossy()))?;
        list.notes.iter().for_each(|note| self.out.note_verbatim(note));
        Ok(list)
    }
}
