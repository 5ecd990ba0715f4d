use crate::{Error, Options, Reading};
use itertools::Itertools;

/// A word for each cause of failure, which tells it from every other.
fn cause(error: Error) -> String {
    let message = error.to_string();
    let phrases = [
        ("fundamental discriminant fixes", "not-fixed"),
        ("is ambiguous", "ambiguous"),
        ("sum of numbers", "sum"),
        ("never closed", "cut"),
        ("nothing in the column", "empty"),
    ];
    match (error, phrases.iter().find(|(phrase, _)| message.contains(phrase))) {
        (Error::Syntax { position, .. }, _) => format!("syntax@{position}"),
        (_, Some((_, word))) => (*word).into(),
        _ => message,
    }
}

/// Reads a list, and shows each entry as `line: discriminant`, or `line: cause` if it fails.
fn read_as(bytes: impl AsRef<[u8]>, reading: Option<Reading>) -> String {
    let options = Options { reading, ..Options::new() }.gp("/no/such/gp");
    let describe = |entry: &super::ListEntry| {
        let field = entry.field(&options).map(|field| field.discriminant().to_string());
        format!("{}: {}", entry.line.unwrap(), field.unwrap_or_else(cause))
    };
    let list = crate::read_list(bytes.as_ref(), &options).unwrap();
    let doubts = list.doubts.iter().map(|doubt| format!("{}: doubt", doubt.line));
    list.entries.iter().map(describe).chain(doubts).join(", ")
}

fn read(bytes: impl AsRef<[u8]>) -> String {
    read_as(bytes, None)
}

#[test]
fn plain_lines() {
    let text = "# mine, \"all\" of them\nQ(i)\n\n-7  # Klein, of course\n[5, 5, 5]\nQ(i, sqrt(5))\nx^2 + 1 2\n\\Q(\\sqrt{-2})\n#NAME?";
    assert_eq!(read(text), "2: -4, 4: -7, 5: 125, 6: 400, 7: syntax@9, 8: -8, 9: syntax@1");
    assert_eq!(read("[8, 4, 2]\n"), "1: 2048");
    assert_eq!(read("[1, 0, 1]\n[2, -1, 1]\n"), "1: -4, 2: -7");
    assert_eq!(read("My fields\nQ(i)\nGaussian integers\n"), "2: -4, 3: syntax@2");
    assert_eq!(read("Qzeta\nQ(i)\n"), "1: syntax@6, 2: -4");
    assert_eq!(read("Q(i\n-7\n\"-8\n-11\n"), "1: syntax@4, 2: -7, 3: -8, 4: -11");
    assert_eq!(read("x^2 + 1//2\n"), "1: -8");
}

#[test]
fn several_fields_on_a_line() {
    assert_eq!(
        read_as("3,4,7,\n8, 11\n", Some(Reading::Discriminant)),
        "1: -3, 1: -4, 1: -7, 2: -8, 2: -11"
    );
    assert_eq!(read("3,4"), "1: ambiguous, 1: ambiguous");
    assert_eq!(read("Q(i), -7, x^2 + 2"), "1: -4, 1: -7, 1: -8");
    assert_eq!(read("[[5, 5, 5], [8, 4, 2]]"), "1: 125, 1: 2048");
    assert_eq!(read("[-3, -4, -7]"), "1: -3, 1: -4, 1: -7");
    assert_eq!(
        read("fields = [x^2 + 1, Q(i, sqrt(5)), x^2 + (2, x^2 + 3];"),
        "1: -4, 1: 400, 1: syntax@9"
    );
    assert_eq!(read_as("5,5,5\n8,4,2\n", Some(Reading::Triple)), "1: 125, 2: 2048");
}

#[test]
fn current_downloads_with_columns_in_any_order() {
    let gp = "\\\\ rows are [a, b]\ncolumns = [\"class_group\", \"coeffs\", \"label\"];\ndata = {[\n[[], [5, 3, 1], \"2.0.11.1\"],\n[[3], [6, -1, 1], \"2.0.23.1\"]\n]};\nf() =\n{\n    out = [1, 2];\n}\n\\\\ as in [1, 0, 1]\n";
    assert_eq!(read(gp), "4: -11, 5: -23");
    assert_eq!(
        read(
            "columns := [\"label\", \"disc\"];\ndata := [\n[*\"2.0.4.1\", -4*],\n[*\"4.0.125.1\", 125*]\n];"
        ),
        "3: -4, 4: 125"
    );
    assert_eq!(read("columns = [\"coeffs\"]\ndata = [\n[[5, 3, 1]],\n]\nR.<x> = ZZ[]\n"), "3: -11");
    assert_eq!(
        read(
            "# [Label, Polynomial]\n\n\"2.0.11.1\"\t[5, 3, 1]\t-11\t[]\n\"2.0.84.1\"\t[21, 0, 1]\t-84\t[2, 2]\n"
        ),
        "3: -11, 4: -84"
    );
    let link =
        |name| format!("\"=HYPERLINK(\"\"https://example.org/nf.{name}\"\", \"\"{name}\"\")\"");
    assert_eq!(read(format!("{},{}\n-11,\"[5, 3, 1]\"\n", link("disc"), link("coeffs"))), "2: -11");
}

#[test]
fn older_downloads() {
    let magma = "/*\n [*label, polynomial*]\n*/\ndata := [*\\\n[*\"2.0.4.1\", x^2 + 1, -4, 1, [**]*],\\\n[*\"2.0.23.1\", x^2 - x + 6, -23, 1, [*3*]*]*]\n;";
    assert_eq!(read(magma), "5: -4, 6: -23");
    assert_eq!(
        read("\\\\ old\nmine = [\\\n[x^2 + 1, -4, 1, []],\\\n[x^2 + 2, -8, 1, []],\\\n]"),
        "3: -4, 4: -8"
    );
    let reprinted = "data := [* [* \"2.0.11.1\",\n Polynomial([RationalField() | 5, 3,\n 1]),\n -11, 1, [* *]\n*], [* \"2.0.4.1\",\n Polynomial([RationalField() | 1, 0, 1]), -4, 1, [* *] *] *];";
    assert_eq!(read(reprinted), "1: -11, 5: -4");
}

#[test]
fn a_bad_row_fails_by_itself_and_a_cut_file_is_noticed() {
    assert_eq!(
        read("data = [\n[\"2.0.4.1\", x^2 + 1],\n[\"2.0.7.1\", x^2 +],\n[\"2.0.8.1\", x^2 + 2]]"),
        "2: -4, 3: syntax@6, 4: -8"
    );
    assert_eq!(read("data = [\n[x^2 + 1, -4],\n[x^2 + 2, -8],\n[x^2 + 1"), "2: -4, 3: -8, 4: cut");
    assert_eq!(read("data = [\nx^2 + 1,\nx^2 + 1"), "2: -4, 3: cut");
    assert_eq!(
        read("Name,Polynomial\na,x^2+1\nb,\nc,#NAME?\nd,x^2+2\n"),
        "2: -4, 3: empty, 4: syntax@1, 5: -8"
    );
    assert_eq!(read("disc,h\n-4,1\n-16807,1\n125,1\n"), "2: -4, 3: not-fixed, 4: not-fixed");
}

#[test]
fn spreadsheets() {
    assert_eq!(
        read(
            "CM fields;;\n2026;;\n;;\nNAME;POLYNOMIAL;NOTE\nGauß;x^2 + 1;a, b\n;;\nb;[2; -1; 1];\"two\nlines\"\nc;-8;\n"
        ),
        "5: -4, 7: -7, 9: -8"
    );
    assert_eq!(read("sep=;\nCorps;Polynôme\nGauss;x^2+1\n"), "3: -4");
    assert_eq!(read("Polynomial\n[5, 13, 41]\n[5, 3, 1]\n"), "2: 1025, 3: -11");
    assert_eq!(read("Polynomial\nx^2+1\nPolynomial\nx^2+2\n"), "2: -4, 4: -8");
    assert_eq!(read("D,A,B,h\n5,3,1,1\n8,4,2,1\n"), "2: 400, 3: 2048");
    assert_eq!(read("Gauss,x^2+1,1\nKlein,x^2+7,1\n"), "1: -4, 2: -7");
    assert_eq!(
        read("\"# a comment, quoted\",,\nQ(i),,\n\"[8, 4, 2]\",,\n[5, 5, 5]\n"),
        "2: -4, 3: 2048, 4: 125"
    );
}

#[test]
fn encodings_and_line_ends() {
    let text = "Name,Polynomial\r\nGauß,x² + 1\r\nKlein,-7\r\n";
    let units = || text.encode_utf16();
    let files: [Vec<u8>; 6] = [
        format!("\u{feff}{text}").into(),
        text.replace("\r\n", "\r").into(),
        [0xfeff].into_iter().chain(units()).flat_map(u16::to_le_bytes).collect(),
        [0xfeff].into_iter().chain(units()).flat_map(u16::to_be_bytes).collect(),
        units().flat_map(u16::to_le_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ];
    files.iter().for_each(|file| assert_eq!(read(file), "2: -4, 3: -7"));
    let refusals = [
        (&b""[..], "holds no field"),
        (b"# nothing\n", "holds no field"),
        (b"PK\x03\x04", "workbook or an archive"),
        (b"\x7fELF\0\0\0\0\x01\x02\x03", "not a text file"),
    ];
    for (bytes, cause) in refusals {
        let error = crate::read_list(bytes, &Options::new()).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn each_line_that_is_no_entry_is_left_out_with_its_reason() {
    let text = "My fields\n# a remark\nName,Polynomial\n\n#2,x^2+2 # another\n```\n";
    let list = crate::read_list(text, &Options::new()).unwrap();
    let left_out = list.left_out.iter().map(|piece| format!("{} {:?}", piece.line, piece.reason));
    assert_eq!(
        Vec::from_iter(left_out),
        ["1 Title", "2 Comment", "3 Header", "5 Comment", "6 Syntax"]
    );
    assert_eq!(
        (read(text).as_str(), list.notes[0].as_str()),
        ("5: -8", "line 1 is taken for a title: My fields")
    );
}

#[test]
fn fields_outside_a_list_are_read_or_reported() {
    assert_eq!(
        read("x^2+163\nL = [x^2+1, x^2+2]\nK = -7;\n"),
        "1: -163, 2: -4, 2: -8, 3: -7, 3: doubt"
    );
    assert_eq!(
        read("L = [x^2+1];\nL = concat(L, [x^2+163]);\nL.append(-7)\nprint(L)"),
        "1: -4, 2: doubt, 2: doubt, 3: doubt"
    );
    assert_eq!(read("%1 = [x^2 + 1, polcyclo(5)]"), "1: -4, 1: 125");
    assert_eq!(read("K1 = x^2 + 1;\nK2 := x^2 + 2;\n"), "1: -4, 2: -8");
}

#[test]
fn spaces_between_entries_are_not_arithmetic() {
    assert_eq!(read("-3 -4 -163"), "1: -3, 1: -4, 1: -163");
    assert_eq!(read("1   x^2+1\n2   x^2+2\n3 -163\n4. Q(zeta5)"), "1: -4, 2: -8, 3: -163, 4: 125");
    assert_eq!(
        read("x^2+1 x^2+2\nx^4+13 x^2+41\n2 x^2 + 1\n5 -7"),
        "1: -4, 2: 1025, 3: -8, 4: sum, 1: doubt, 3: doubt, 4: doubt"
    );
}

#[test]
fn no_column_of_fields_is_left_out() {
    assert_eq!(read("L = [[x^2+1, x^2+2], [x^2+7, x^2+163]]"), "1: -4, 1: -8, 1: -7, 1: -163");
    assert_eq!(read("F,E\nx^2-5,x^4+5x^2+5\n"), "2: 125");
    assert_eq!(read("Q(i)\n-7\n-8\nx^2+3, -163\n"), "1: -4, 2: -7, 3: -8, 4: -3, 4: -163");
    assert_eq!(read("x^2+\tbad\nx^2+1\tGauss\nx^2+2\ttwo\n"), "1: syntax@5, 2: -4, 3: -8");
}
