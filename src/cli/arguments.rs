//! The commands and their flags.

use super::values::{self, Degrees};
use crate::{
    lists::FieldList,
    report::{Format, plot::PlotFile},
    rungs::{CmOrder, Criterion, Delta, Rung},
    support::{Column, Limit, Reading, Result},
    sweep::{Family, Shard},
};
use clap::{ArgGroup, Args, Parser, Subcommand};
use std::{
    ops::RangeInclusive,
    path::{Path, PathBuf},
    time::Duration,
};

/// Sharp bounds on the Brauer group of a K3 surface with complex multiplication.
///
/// For a K3 surface X over a number field k, with CM by the ring of integers O_E of E, the order of
/// Br X / Br_1 X is at most the largest norm of a k-permissible ideal of E. This finds it.
///
/// CM by O_E means that the transcendental lattice T has rank [E:Q], and that End_Hdg(T) = O_E. So
/// the Picard number is 22 - [E:Q]. An action of O_E on a larger T is not enough. If End_Hdg(T)
/// may be a smaller order, use --order any.
#[derive(Parser)]
#[command(name = "k3brauer", bin_name = "k3brauer", version, max_term_width = 100)]
#[command(after_help = "Examples:
  k3brauer bound \"Q(i)\"
  k3brauer groups \"Q(zeta5)\" --degree 2 --saturated
  k3brauer sweep quadratic --max-disc 1e6 --degree 1..2")]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "General options")]
pub(super) struct Common {
    /// How to write the result
    #[arg(long, global = true, default_value = "text", ignore_case = true, value_parser = values::format())]
    pub format: Format,
    /// How to read a bare positive integer, or a list of three; with `order`, each integer is the
    /// discriminant of an order
    #[arg(long, global = true, value_name = "READING", value_parser = values::reading())]
    pub read_as: Option<Reading>,
    /// Insist on class groups that PARI has certified, and so on no GRH
    #[arg(long, global = true)]
    pub certify: bool,
    /// The PARI/GP program [default: gp]
    #[arg(long, global = true, value_name = "PATH")]
    pub gp: Option<PathBuf>,
    /// How long gp may take over one field [default: 120]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = values::seconds)]
    pub timeout: Option<Duration>,
    /// How many threads to use [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = values::up_to(Limit::Threads))]
    pub threads: Option<u64>,
    /// No notes and no progress bar
    #[arg(long, short, global = true)]
    pub quiet: bool,
    /// Add the notes that explain the table of `bound`, or the witnesses of `uniform`
    #[arg(long, short, global = true)]
    pub verbose: bool,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// The ladder of bounds, from the closed forms down to those over k itself
    #[command(after_help = "Examples:
  k3brauer bound \"Q(i)\"
  k3brauer bound -7 --degree 1..12 --plot ladder.svg
  k3brauer bound \"x^4 + 13x^2 + 41\" --relative-degree 6 --format json
  k3brauer bound \"Q(i)\" --over \"Q(2^(1/4))\"
  k3brauer bound \"Q(zeta5)\" --order any
  k3brauer bound --order -27")]
    Bound {
        #[command(flatten)]
        field: FieldAndOrder,
        #[command(flatten)]
        base: BaseFlags,
        /// Add the bound of Corollary 1.6 for this δ
        #[arg(long, value_name = "D", value_parser = values::parsed::<Delta>, allow_negative_numbers = true)]
        delta: Option<Delta>,
        #[command(flatten)]
        plot: Plot,
    },
    /// One bound for all CM fields of each degree, with no list of fields and no GRH
    #[command(after_help = "Examples:
  k3brauer uniform
  k3brauer uniform --field-degree 2 --order any --verbose
  k3brauer uniform --degree 1..30 --field-degree 2..8 --plot uniform.svg")]
    Uniform {
        /// The degrees [k:Q], at most 1e9: one, or a range with both ends included
        #[arg(long, value_name = "A..B", default_value = "1", allow_negative_numbers = true, value_parser = values::degrees(Limit::Degrees))]
        degree: Degrees,
        /// The degrees [E:Q]: one, or a range with both ends included
        #[arg(long, value_name = "A..B", default_value = "2..20", value_parser = values::field_degrees)]
        field_degree: RangeInclusive<usize>,
        /// The order End_Hdg(T): maximal or any
        #[arg(long, default_value = "maximal", allow_hyphen_values = true, value_parser = values::parsed::<CmOrder>)]
        order: CmOrder,
        #[command(flatten)]
        plot: Plot,
    },
    /// The permissible ideals, by increasing norm
    #[command(after_help = "Examples:
  k3brauer ideals \"Q(i)\" --generators
  k3brauer ideals \"Q(zeta8)\" --degree 3 --maximal --format csv
  k3brauer ideals \"Q(i)\" --degree 1e6 --count")]
    Ideals {
        #[command(flatten)]
        choice: Choice,
        /// Print only how many there are
        #[arg(long)]
        count: bool,
        /// Keep the ideals that divide no other in the list
        #[arg(long)]
        maximal: bool,
        /// Give two generators, in terms of a root a of the field's polynomial
        #[arg(long)]
        generators: bool,
        /// Print them as they are found, in little memory
        #[arg(long)]
        unsorted: bool,
    },
    /// The distinct groups O_E/I; Br X / Br_1 X is a subgroup of one
    #[command(after_help = "Examples:
  k3brauer groups \"Q(i)\" --saturated
  k3brauer groups \"Q(i)\" --rung descent
  k3brauer groups \"Q(sqrt(-3))\" --over \"x^3 - 2\" --format latex")]
    Groups {
        #[command(flatten)]
        choice: Choice,
        /// List the groups over k itself: of Br(X̄)^{G_k} (descent), or of Br X / Br_1 X (image)
        #[arg(long, value_name = "R", value_parser = values::rung(Rung::over_k()), conflicts_with = "criterion")]
        rung: Option<Rung>,
    },
    /// Each term of the order formula for one ideal, and its verdict under each criterion
    #[command(after_help = "Examples:
  k3brauer explain \"Q(i)\" 10
  k3brauer explain \"Q(i)\" \"r2^6\" --class-field --over \"Q(sqrt(2))\"")]
    Explain {
        #[command(flatten)]
        field: Field,
        /// A positive integer, or an ideal as `ideals` prints it: r2*s5 or "[10, 5*a + 5]"
        #[arg(allow_negative_numbers = true)]
        ideal: String,
        #[command(flatten)]
        base: BaseFlags,
        /// Also compute the K3 class group and its class field (needs gp)
        #[arg(long)]
        class_field: bool,
    },
    /// The field's invariants and small places
    #[command(after_help = "Examples:
  k3brauer field \"Q(zeta12)\"
  k3brauer field \"[5, 13, 41]\" --format json")]
    Field {
        #[command(flatten)]
        field: Field,
    },
    /// The constants of Theorem 1.5 and Example 1.8
    #[command(after_help = "Examples:
  k3brauer constants --delta 1/100")]
    Constants {
        /// δ, from 1e-9 up, read exactly
        #[arg(long, value_name = "D", value_parser = values::parsed::<Delta>, allow_negative_numbers = true)]
        delta: Delta,
    },
    /// Recompute the orders and the rungs over k from their definitions in gp, and compare
    #[command(after_help = "Examples:
  k3brauer verify \"Q(i)\"
  k3brauer verify --order -27 --degree 2
  k3brauer verify \"x^4 + 4x^2 + 2\" --degree 4")]
    Verify {
        #[command(flatten)]
        field: FieldAndOrder,
        #[command(flatten)]
        base: BaseFlags,
    },
    /// Bounds over many fields, and the largest of them
    #[command(after_help = "Examples:
  k3brauer sweep quadratic --max-disc 1e6 --degree 1..2
  k3brauer sweep quadratic --max-disc 1e6 --rung image
  k3brauer sweep abelian --complete --field-degree 4 --rung image
  k3brauer sweep cyclotomic --out cyclotomic.csv --plot cyclotomic.svg
  k3brauer sweep quartic --max-disc 1e4 --shard 1/2 --out part1.jsonl")]
    Sweep {
        #[command(subcommand)]
        family: FamilyFlags,
        #[command(flatten)]
        flags: SweepFlags,
    },
    /// Join the shards of a sweep, and print their summary
    #[command(after_help = "Examples:
  k3brauer merge part1.jsonl part2.jsonl --out all.jsonl --plot all.svg")]
    Merge {
        /// Every shard of one sweep, or one whole sweep
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Write the rows here (.jsonl or .csv)
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
        /// Write the rows alone, as a plain table for pandas or a spreadsheet (.csv or .jsonl)
        #[arg(long, value_name = "FILE")]
        export: Option<PathBuf>,
        #[command(flatten)]
        plot: Plot,
        /// Exit with status 1 if the list that was swept raised a doubt
        #[arg(long)]
        strict: bool,
    },
    /// Print a script that completes these commands in a shell
    #[command(after_help = "Examples:
  k3brauer completions bash > k3brauer.bash")]
    Completions { shell: clap_complete::Shell },
    /// Recompute and certify the built-in catalogue, and print it
    #[command(hide = true)]
    #[command(after_help = "Examples:
  k3brauer rebuild-catalogue > catalogue.jsonl")]
    RebuildCatalogue,
}

impl Command {
    /// The files that the command writes, and those that it reads. A standard stream may be one.
    pub fn files(&self) -> (Vec<&Path>, Vec<&Path>) {
        let (out, export, plot, inputs) = match self {
            Self::Bound { plot, .. } | Self::Uniform { plot, .. } => {
                (&None, &None, &plot.file, &[][..])
            }
            Self::Merge { files, out, export, plot, .. } => (out, export, &plot.file, &files[..]),
            Self::Sweep { family, flags: SweepFlags { out, export, plot, .. } } => match family {
                FamilyFlags::File { path, .. } => (out, export, plot, std::slice::from_ref(path)),
                _ => (out, export, plot, &[][..]),
            },
            _ => return Default::default(),
        };
        let outputs = out.iter().chain(export).chain(plot.as_ref().map(|plot| &plot.0));
        let inputs =
            inputs.iter().map(|path| if path == "-" { Path::new("/dev/stdin") } else { path });
        (
            outputs.map(PathBuf::as_path).chain([Path::new("/dev/stdout")]).collect(),
            inputs.collect(),
        )
    }
}

#[derive(Subcommand)]
pub(super) enum FamilyFlags {
    /// Every imaginary quadratic field up to a discriminant, or all that can have a surface
    #[command(after_help = "Examples:
  k3brauer sweep quadratic --max-disc 1e6 --degree 1..2 --out quadratic.jsonl
  k3brauer sweep quadratic --complete --degree 1..4 --rung image")]
    #[command(group = ArgGroup::new("extent").required(true))]
    Quadratic {
        /// The largest |D|, at most 1e12
        #[arg(long, group = "extent", value_name = "X", value_parser = values::up_to(Limit::QuadraticDiscriminant))]
        max_disc: Option<u64>,
        /// Every field with a permissible ideal at the last degree; that none is missing assumes GRH
        #[arg(long, group = "extent")]
        complete: bool,
    },
    /// Every imaginary quadratic order up to a discriminant, or all that can have a surface
    #[command(after_help = "Examples:
  k3brauer sweep orders --max-disc 1e5 --degree 1..2
  k3brauer sweep orders --complete --rung image")]
    #[command(group = ArgGroup::new("extent").required(true))]
    Orders {
        /// The largest |D|, at most 1e12
        #[arg(long, group = "extent", value_name = "X", value_parser = values::up_to(Limit::QuadraticDiscriminant))]
        max_disc: Option<u64>,
        /// Every order with a permissible ideal at the last degree; that none is missing assumes GRH
        #[arg(long, group = "extent")]
        complete: bool,
    },
    /// Every imaginary abelian field up to a conductor, or all that can have a surface (needs gp)
    #[command(after_help = "Examples:
  k3brauer sweep abelian --max-conductor 100 --degree 1..2
  k3brauer sweep abelian --complete --field-degree 6 --rung image")]
    #[command(group = ArgGroup::new("extent").required(true))]
    Abelian {
        /// The largest conductor, at most 4e5
        #[arg(long, group = "extent", value_name = "X", value_parser = values::up_to(Limit::AbelianConductor))]
        max_conductor: Option<u64>,
        /// Every field with a permissible ideal at the last degree; that none is missing assumes GRH
        #[arg(long, group = "extent")]
        complete: bool,
        /// The degrees [E:Q]: one, or a range with both ends included
        #[arg(long, value_name = "A..B", default_value = "2..20", value_parser = values::field_degrees)]
        field_degree: RangeInclusive<usize>,
    },
    /// The 26 cyclotomic fields of degree at most 20
    #[command(after_help = "Examples:
  k3brauer sweep cyclotomic --degree 1..4")]
    Cyclotomic,
    /// Every quartic CM field up to a discriminant (may need gp)
    #[command(after_help = "Examples:
  k3brauer sweep quartic --max-disc 1e6 --degree 1..2")]
    Quartic {
        /// The largest discriminant, at most 1e10
        #[arg(long, value_name = "X", value_parser = values::up_to(Limit::QuarticDiscriminant))]
        max_disc: u64,
    },
    /// The fields that are built in
    #[command(
        alias = "catalog",
        after_help = "Examples:
  k3brauer sweep catalogue --format json"
    )]
    Catalogue,
    /// The fields in an LMFDB download, a table, a script or a plain list
    #[command(after_help = "Examples:
  echo \"3, 4, 7, 8\" | k3brauer sweep file - --read-as discriminant
  printf \"old,new\\n-4,-7\\n\" | k3brauer sweep file - --column new --preview")]
    File {
        /// `-` is standard input
        path: PathBuf,
        /// The column or JSON key that holds the fields: a name, or a number from 1; may be repeated
        #[arg(long, value_name = "NAME|N")]
        column: Vec<Column>,
        /// Show what each line is read as, and search nothing
        #[arg(long)]
        preview: bool,
        /// Exit with status 1 if the list raises a doubt
        #[arg(long)]
        strict: bool,
    },
}

impl FamilyFlags {
    pub fn family(
        self,
        read: impl Fn(PathBuf, Vec<Column>) -> Result<FieldList>,
    ) -> Result<Family> {
        match self {
            Self::Quadratic { max_disc: Some(max_disc), .. } => Family::quadratic(max_disc),
            Self::Quadratic { .. } => Ok(Family::complete_quadratic()),
            Self::Orders { max_disc: Some(max_disc), .. } => Family::orders(max_disc),
            Self::Orders { .. } => Ok(Family::complete_orders()),
            Self::Abelian { max_conductor, field_degree, .. } => match max_conductor {
                Some(max_conductor) => Family::abelian(max_conductor, field_degree),
                None => Family::complete_abelian(field_degree),
            },
            Self::Cyclotomic => Ok(Family::cyclotomic()),
            Self::Quartic { max_disc } => Family::quartic(max_disc),
            Self::Catalogue => Ok(Family::catalogue()),
            Self::File { path, column, .. } => read(path, column).map(Family::list),
        }
    }
}

#[derive(Args)]
pub(super) struct SweepFlags {
    /// The degrees [k:Q]: one, or a range with both ends included
    #[arg(long, global = true, value_name = "A..B", default_value = "1", value_parser = values::degrees(Limit::SweepDegrees))]
    pub degree: Degrees,
    /// The rung that the summary and the plot follow; image is the sharpest
    #[arg(long, global = true, value_name = "R", default_value = "exact", value_parser = values::rung([Rung::Exact].into_iter().chain(Rung::over_k())))]
    pub rung: Rung,
    #[command(flatten)]
    pub order: OrderFlags,
    /// Write the rows here (.jsonl or .csv); the same command again resumes it
    #[arg(long, global = true, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Write the rows alone, as a plain table for pandas or a spreadsheet (.csv or .jsonl)
    #[arg(long, global = true, value_name = "FILE")]
    pub export: Option<PathBuf>,
    /// Try the failed fields of --out again, perhaps with a longer --timeout
    #[arg(long, global = true)]
    pub retry_failed: bool,
    /// Do only part I of N, for `merge` to join
    #[arg(long, global = true, value_name = "I/N", value_parser = values::parsed::<Shard>)]
    pub shard: Option<Shard>,
    /// Also write the rows that have no permissible ideal
    #[arg(long, global = true)]
    pub all: bool,
    /// Draw the bounds against the discriminant (.svg)
    #[arg(long, global = true, value_name = "FILE", value_parser = values::plot_file())]
    pub plot: Option<PlotFile>,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct Field {
    /// The CM field E: Q(i), -7, Q(zeta5), "x^4 + 13x^2 + 41", "[5, 13, 41]" or 4.0.125.1
    #[arg(value_name = "FIELD", allow_hyphen_values = true, value_parser = values::not_a_flag)]
    pub spelling: String,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct FieldAndOrder {
    /// The CM field E: Q(i), -7, Q(zeta5), "x^4 + 13x^2 + 41", "[5, 13, 41]" or 4.0.125.1; with
    /// --order D it may be left out
    #[arg(value_name = "FIELD", allow_hyphen_values = true, value_parser = values::not_a_flag, required_unless_present = "order")]
    pub spelling: Option<String>,
    #[command(flatten)]
    pub order: OrderFlags,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct OrderFlags {
    /// The order End_Hdg(T): maximal (the default), any (if in doubt), or the discriminant D of an
    /// imaginary quadratic order. D belongs to the primitive form: for a singular K3 surface with
    /// T = [2a, b, 2c], it is (b^2 - 4ac)/gcd(a, b, c)^2
    #[arg(long, global = true, value_name = "ORDER", allow_hyphen_values = true, value_parser = values::parsed::<CmOrder>)]
    order: Option<CmOrder>,
    /// The order has an index in O_E that divides F
    #[arg(long, global = true, value_name = "F", allow_negative_numbers = true, conflicts_with = "order", value_parser = values::order_index)]
    order_index: Option<CmOrder>,
}

impl OrderFlags {
    pub fn order(&self) -> CmOrder {
        self.order.or(self.order_index).unwrap_or_default()
    }
}

#[derive(Args)]
#[group(multiple = false)]
pub(super) struct BaseFlags {
    /// The degree [k:Q] of the base field; `bound` also takes a range A..B [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = values::degrees(Limit::Degrees))]
    pub degree: Option<Degrees>,
    /// The degree [kE:E]
    #[arg(long, value_name = "M", allow_negative_numbers = true, value_parser = values::up_to(Limit::RelativeDegree))]
    pub relative_degree: Option<u64>,
    /// The base field k itself, spelled as FIELD is (needs gp, unless it is Q)
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = values::not_a_flag)]
    pub over: Option<String>,
}

/// Which ideals to take. An order is read only so that it can be refused with the reason.
#[derive(Args)]
#[command(mut_arg("order", |flag| flag.hide(true)), mut_arg("order_index", |flag| flag.hide(true)))]
pub(super) struct Choice {
    #[command(flatten)]
    pub order: OrderFlags,
    #[command(flatten)]
    pub field: Field,
    #[command(flatten)]
    pub base: BaseFlags,
    /// The test that an ideal must pass [default: the sharpest that the base allows]
    #[arg(long, value_name = "C", value_parser = values::criterion())]
    pub criterion: Option<Criterion>,
    /// Keep the saturated ideals; no others can occur
    #[arg(long)]
    pub saturated: bool,
}

#[derive(Args)]
pub(super) struct Plot {
    /// Draw the bounds on log axes (.svg)
    #[arg(long = "plot", value_name = "FILE", value_parser = values::plot_file())]
    pub file: Option<PlotFile>,
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_definition_is_consistent() {
        super::Arguments::command().debug_assert();
    }
}
