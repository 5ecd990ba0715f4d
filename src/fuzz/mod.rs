//! Entry points for `cargo fuzz`, one for each parser. None may panic, hang or start gp.

use crate::{
    CmField, Options, Reading,
    spelling::number,
    support::Limit,
    sweep::{
        file::{line::Syntax, reader::Reader},
        tally::Tally,
    },
};

/// The first byte chooses the reading.
fn with_reading(bytes: &[u8]) -> (Option<Reading>, &[u8]) {
    let Some((&first, rest)) = bytes.split_first() else { return (None, bytes) };
    (Reading::ALL.get(usize::from(first % 8)).copied(), rest)
}

/// A spelling of a field.
pub fn field(bytes: &[u8]) {
    let (reading, text) = with_reading(bytes);
    let options = Options { reading, ..Options::new() }.gp("");
    let _ = CmField::parse_with(&String::from_utf8_lossy(text), &options);
}

/// A number, a range or a δ.
pub fn number(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let _ = number::range(&text, Limit::Degree);
    let _ = text.parse::<crate::Delta>();
    let _ = text.parse::<crate::sweep::Shard>();
}

/// An ideal, which must read back from what it prints.
pub fn ideal(bytes: &[u8]) {
    static FIELDS: std::sync::LazyLock<[CmField; 3]> = std::sync::LazyLock::new(|| {
        ["Q(i)", "Q(zeta24)", "[5, 13, 41]"].map(|text| text.parse().unwrap())
    });
    for field in FIELDS.iter() {
        if let Ok(ideal) = field.ideal(&String::from_utf8_lossy(bytes)) {
            assert_eq!(field.ideal(&ideal.to_string()).unwrap(), ideal);
        }
    }
}

/// A file of fields.
pub fn list(bytes: &[u8]) {
    let (reading, text) = with_reading(bytes);
    let options = Options { reading, ..Options::new() }.gp("");
    let options = match bytes.first().map_or(0, |first| first / 64) {
        2 => options.column("2".parse().unwrap()),
        3 => options.column("f".parse().unwrap()),
        _ => options,
    };
    for entry in crate::read_list(text, &options).unwrap_or_default().entries {
        let _ = entry.read(options.caller);
    }
}

/// A sweep file, in either syntax.
pub fn sweep_file(bytes: &[u8]) {
    for syntax in [Syntax::JsonLines, Syntax::Csv] {
        let Ok(mut reader) = Reader::new(bytes, syntax, String::new(), Default::default()) else {
            continue;
        };
        let mut tally = Tally::new(&reader.job, crate::sweep::sample::Points::Sample);
        while let Ok(Some(finding)) = reader.next() {
            tally.add(&finding);
        }
    }
}
