//! Known fields go into random containers, with random decoration. They come out, or an error or a
//! doubt does.

use crate::{Options, ReadAs, preview, read_list, testing::seeded};
use itertools::Itertools;
use proptest::{collection::vec, prelude::*, sample::select};

/// The discriminant, the reduced polynomial, and other spellings.
type Field = (i32, &'static str, [&'static str; 5]);

const FIELDS: [Field; 6] = [
    (-4, "x^2 + 1", ["x^2+1", "Q(i)", "[1, 0, 1]", "-4", "NumberField(x^2 + 1, 'a')"]),
    (
        -23,
        "x^2 - x + 6",
        ["$x^{2} + x + 6$", "Q(sqrt(-23))", "[6, -1, 1]", "-23", "QuadraticField(-23)"],
    ),
    (-163, "x^2 - x + 41", ["41 + t + t**2", "ℚ(√−163)", "[41, 1, 1]", "-163", "2.0.163.1"]),
    (-5460, "x^2 + 1365", ["x² + 1365", "Q(sqrt(-1365))", "[1365, 0, 1]", "-5460", "2.0.5460.1"]),
    (
        125,
        "x^4 + x^3 + x^2 + x + 1",
        [
            "x^4 + 5 x^2 + 5",
            "Q(zeta5)",
            "[5, 5, 5]",
            "4.0.125.1",
            "Cyclotomic Field of order 5 and degree 4",
        ],
    ),
    (
        2048,
        "x^4 + 4*x^2 + 2",
        [
            "f(x) = x^4+4x^2+2",
            "Q(sqrt(-2 - sqrt(2)))",
            "[8, 4, 2]",
            "[2, 0, 4, 0, 1]",
            "x^4 + 4*x^2 + 2 = 0",
        ],
    ),
];

/// Each format's text before the rows, before a row, between cells, after a row, between rows, and
/// at the end.
const CONTAINERS: [[&str; 6]; 16] = [
    ["", "", ",", "", "\n", ""],
    ["", "", "; ", ";", "\n\n", ""],
    ["", "\"", "\",\"", "\"", "\r\n", ""],
    ["", "", "\t", "", "\n", ""],
    ["", "", "   ", "", "\n", ""],
    ["", "", " ", "", "\n", ""],
    ["", "- ", ", ", "", "\n", ""],
    ["", "", ", ", "", ", ", "."],
    ["", "| ", " | ", " |", "\n", ""],
    ["\\begin{tabular}{lll}\n", "", " & ", " \\\\", " \\hline\n", "\n\\end{tabular}"],
    ["data = [", "[", ", ", "]", ",\n", "]"],
    ["data := [* ", "<", ", ", ">", ", ", " *];"],
    ["L = [[", "", ", ", "", "], [", "]]"],
    ["{", "{", ", ", "}", ", ", "}"],
    ["M = [", "", ", ", "", ";\n", "];"],
    ["{\"data\": [", "[\"", "\", \"", "\"]", ",\n", "]}"],
];

#[derive(Clone, Copy, Debug)]
enum Beside {
    RowNumber(usize),
    ClassNumber,
    Discriminant,
    Note,
}

const BESIDE: [Beside; 5] = [
    Beside::RowNumber(1),
    Beside::RowNumber(11),
    Beside::ClassNumber,
    Beside::Discriminant,
    Beside::Note,
];

/// The reduced polynomials of a list's fields, or `None` if there is any error or doubt.
fn read(text: &str) -> Option<Vec<String>> {
    let options = Options::new().gp("/no/such/gp");
    let polynomial = |read_as| match read_as {
        ReadAs::Polynomial(polynomial) => Some(Some(polynomial)),
        ReadAs::Skipped(_) => None,
        ReadAs::Error(_) => Some(None),
    };
    let rows: Vec<_> = preview(read_list(text, &options).ok()?, &options).try_collect().ok()?;
    rows.iter().all(|row| row.doubt.is_none()).then_some(())?;
    rows.into_iter().filter_map(|row| polynomial(row.read_as)).collect()
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn exactly_those_fields_or_an_error(
        fields in vec((select(&FIELDS[..]), 0..5usize), 1..6),
        spelling in proptest::option::weighted(0.8, 0..5usize),
        container in select(&CONTAINERS[..]),
        others in vec(select(&BESIDE[..]), 0..3),
        place in 0..3usize,
        name in proptest::option::of(select(&["Polynomial", "field", "mine"][..])),
        above in select(&["", "", "# a remark, with x^2 + 2\n", "My list of fields\n", "\n\n"][..]),
    ) {
        let [start, before, between, after, between_rows, end] = container;
        let is_code = start.contains(['[', '{']) && !start.contains("\\begin") && !before.contains('"');
        let above = if start.contains("\\begin") { above.replace('#', "%") } else { above.into() };
        let row = |mut cells: Vec<String>, field: &str| {
            cells.insert(place.min(cells.len()), field.into());
            format!("{before}{}{after}", cells.join(between))
        };
        let heading = |other: &Beside| match other {
            Beside::RowNumber(_) => "No",
            Beside::ClassNumber => "h",
            Beside::Discriminant => "disc",
            Beside::Note => "Note",
        }.to_string();
        let header = name.map(|name| row(others.iter().map(heading).collect(), name));
        let rows = fields.iter().enumerate().map(|(i, ((discriminant, _, spellings), own))| {
            let cell = |other: &Beside| match other {
                Beside::RowNumber(first) => (first + i).to_string(),
                Beside::ClassNumber => (1 + i % 3).to_string(),
                Beside::Discriminant => discriminant.to_string(),
                Beside::Note => ["first", if is_code { "\"no #2\"" } else { "no #2" }, "see a/b", "wild"][i % 4].into(),
            };
            row(others.iter().map(cell).collect(), spellings[spelling.unwrap_or(*own)])
        });
        let text = format!("{above}{start}{}{end}\n", header.into_iter().chain(rows).join(between_rows));
        let (found, expected) = (read(&text), fields.iter().map(|((_, polynomial, _), _)| polynomial.to_string()));
        match found {
            // A field that one line gives twice, or with its discriminant, may count once or twice.
            Some(found) if between_rows == ", " || others.iter().any(|other| matches!(other, Beside::Discriminant)) => {
                prop_assert_eq!(found.into_iter().dedup().collect_vec(), expected.dedup().collect_vec(), "{}", text);
            }
            Some(found) => prop_assert_eq!(found, expected.collect_vec(), "{}", text),
            // A named column between plain delimiters leaves no doubt, so the list must be read.
            None => prop_assert!(name != Some("Polynomial") || others.is_empty() || ![",", "\t", " | ", " & "].contains(&between), "{}", text),
        }
    }
}
