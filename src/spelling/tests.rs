use super::{field::Intent, number};
use crate::{
    Base, CmField, Error, Options,
    arith::Polynomial,
    spelling,
    support::{Limit, Reading},
    testing::{FIELDS, OPTIONS, field, seeded},
};
use proptest::prelude::*;

fn error(text: &str) -> String {
    CmField::parse_with(text, &OPTIONS).unwrap_err().to_string()
}

fn assert_named_without_gp(text: &str, name: &str) {
    let read = CmField::parse_with(text, &Options::new().gp("/no/such/gp"));
    assert_eq!(read.unwrap_or_else(|error| panic!("{text}: {error}")).to_string(), name, "{text}");
}

#[test]
fn each_spelling_names_its_field_without_gp() {
    let spellings: [(&str, &[&str]); 8] = [
        (
            "Q(i)",
            &[
                "Qi",
                "q ( I )",
                "Q[i]",
                "QQ(i)",
                "-1",
                "-4",
                "2.0.4.1",
                "[1, 0, 1]",
                "e^2+2e+2",
                "q^2+1",
                "Q(zeta4)",
                "$\\mathbf{Q}(i)$",
            ],
        ),
        (
            "Q(sqrt(-5))",
            &[
                "Q(sqrt-5)",
                "Qsqrt-5",
                "ℚ(√−5)",
                "\\Q(\\sqrt{-5})",
                "Q(sqrt(-20))",
                "-5",
                "-20",
                "2.0.20.1",
                "Q(sqrt(-5/4))",
            ],
        ),
        (
            "Q(sqrt(-3))",
            &[
                "Q(zeta3)",
                "Q(zeta6)",
                "x^2 + x + 1",
                "0.5x^2 + 3/2",
                "\\frac{1}{3}x^2+1",
                "-x^2 - 3",
                "(x+1)(x-1) + 4",
            ],
        ),
        (
            "Q(zeta5)",
            &[
                "Qzeta_5",
                "polcyclo(5)",
                "CyclotomicField(10)",
                "Q(zeta(5))",
                "Q(ζ5)",
                "Q(ζ₅)",
                "\\mathbb{Q}(\\zeta_{10})",
                "4.0.125.1",
                "[5, 5, 5]",
                "[1,-1,1,-1,1]",
            ],
        ),
        ("Q(zeta12)", &["Q(i, sqrt(3))", "Q(i, zeta3)", "Q(sqrt(-3), sqrt(-1), sqrt(3))"]),
        ("Q(zeta20)", &["Q(i, zeta5)", "Q(zeta4, zeta10)"]),
        ("x^4 + 3*x^2 + 1", &["Q(i, sqrt(5))", "Q(sqrt(-5), sqrt(5))", "4.0.400.1"]),
        (
            "x^4 - x^3 + 3*x^2 - 2*x + 4",
            &[
                "x^4 + 13*x^2 + 41",
                "x**4+13x**2+41",
                "a^{4} + 13 a^{2} + 41",
                "x⁴+13x²+41",
                "[41, 0, 13, 0, 1]",
                "[5, 13, 41]",
                "41T^4 + 13t^2 + 1",
            ],
        ),
    ];
    for (name, texts) in spellings {
        for text in texts.iter().chain([&name]) {
            assert_named_without_gp(text, name);
        }
    }
    assert_eq!(field("Q(i, sqrt(2), sqrt(3))").to_string(), "Q(zeta24)");
    assert_eq!(field("Q(zeta5, sqrt(-7))").degree(), 8);
}

#[test]
fn what_other_systems_print_and_papers_write() {
    let spellings = [
        ("Q(i)", "Number Field in a with defining polynomial x^2 + 1"),
        ("Q(i)", "Number Field in I with defining polynomial x^2 + 1 with I = 1*I"),
        (
            "Q(sqrt(-163))",
            "Number Field with defining polynomial x^2 + x + 41 over the Rational Field",
        ),
        (
            "Q(sqrt(-5))",
            "Quadratic Field with defining polynomial $.1^2 + 5 over the Rational Field",
        ),
        ("Q(sqrt(-2))", "Number field with defining polynomial x^2 + 2\n  over rational field"),
        ("Q(sqrt(-2))", "Number field over Rational Field with defining polynomial _$^2 + 2"),
        ("Q(sqrt(-5))", "Imaginary quadratic field defined by x^2 + 5"),
        ("Q(zeta5)", "Cyclotomic Field of order 5 and degree 4"),
        ("Q(zeta5)", "Cyclotomic field of order 10"),
        ("Q(zeta8)", "NumberField(x^4 + 1, 'a')"),
        ("Q(zeta8)", "K.<a> = NumberField(x^4 + 1, names=('a',))"),
        ("Q(zeta8)", "K<a> := NumberField(x^4 + 1);"),
        ("Q(zeta8)", "K, a = number_field(x^4 + 1, \"a\")"),
        ("Q(zeta7)", "NumberField(cyclotomic_polynomial(7), 'z')"),
        ("Q(zeta7)", "CyclotomicField(7, 'z')"),
        ("Q(sqrt(-5))", "QuadraticField(-5)"),
        ("Q(sqrt(-5))", "quadratic_field(-20)"),
        ("Q(sqrt(-7))", r"\(\mathbb{Q}(\sqrt{-7})\)"),
        ("Q(sqrt(-163))", r"\[ x^{2} - x + 41 \]"),
        ("Q(i)", "$f_1(x) = x^2 + 1$"),
        ("Q(i)", "f(t) = t^2 + 1 = 0"),
        ("Q(zeta5)", "x^4 + 5*x^2 + 5 = 0"),
    ];
    for (name, text) in spellings {
        assert_named_without_gp(text, name);
    }
    assert!(Base::field_with("QuadraticField(5, 'r')", &OPTIONS).is_ok());
}

#[test]
fn variables_rings_calls_and_addresses() {
    let of_zeta5 = [
        "theta^4 + 5*theta^2 + 5;",
        "\\alpha^4 + 5\\alpha^2 + 5",
        "x_{1}^4 + 5x_1^2 + 5",
        "K, a = number_field(1//5*x^4 + x^2 + 1; cached = false)",
        "\\mathbb{Q}[t]/\\langle t^4 + 5t^2 + 5\\rangle",
        "Q[x]/(x^4 + 5x^2 + 5)",
        "\\Q\\Bigl(\\mu_{10}\\,\\Bigr)",
        "Q((-1)^(1/5))",
        "Pol([0, 1, 0, 5, 0, 5])",
        "Polrev([5, 0, 5, 0, 1, 0], 'y)",
        "bnfinit(polcyclo(5, y), 1)",
        "https://www.lmfdb.org/NumberField/4.0.125.1",
    ];
    for text in of_zeta5 {
        assert_eq!(CmField::parse_with(text, &OPTIONS).unwrap().to_string(), "Q(zeta5)", "{text}");
    }
    assert_named_without_gp("quadpoly(-23, 'w)", "Q(sqrt(-23))");
    assert_named_without_gp("Q(1/2 + √-7/2)", "Q(sqrt(-7))");
    let refusals = [
        ("x^2 + 6 (2)", "may be a note"),
        ("-23(3)", "may be a note"),
        ("Q(√-7·5)", "under the root"),
        ("Q(√-7/5)", "under the root"),
        ("x_1^2 + x_2^2", "`x1` and `x2`"),
        ("polcyclo(5, 2)", "syntax error"),
        ("Pol([7])", "constant polynomial"),
        ("F_5[x]/(x^2 + 2)", "syntax error"),
    ];
    for (text, cause) in refusals {
        assert!(error(text).contains(cause), "{text}: {}", error(text));
    }
}

#[test]
fn nested_square_roots() {
    let spellings = [
        ("Q(sqrt(-(5+2*sqrt(5))))", "Q(zeta5)"),
        (r"\mathbb{Q}\left(\sqrt{-\frac{5+\sqrt5}{2}}\right)", "Q(zeta5)"),
        ("Q(√5, √(-5 - √20))", "Q(zeta5)"),
        ("Q(i*sqrt(2 + sqrt(2)))", "x^4 + 4x^2 + 2"),
        ("Q(sqrt(-13 + 2sqrt(2)sqrt(1/2)sqrt(13)))", "[13, 13, 13]"),
        ("Q(sqrt((-13 + sqrt(5))/2))", "[5, 13, 41]"),
        ("Q(sqrt(-3 - 2*sqrt(2)))", "Q(zeta8)"),
        ("Q((1 + sqrt(-7))/2)", "-7"),
        ("Q(sqrt(sqrt(-2)*sqrt(-3)*sqrt(6)))", "-6"),
        ("Q(i, sqrt(2 + sqrt(2)))", "Q(zeta16)"),
        ("Q(sqrt(-(2 + sqrt(2 + sqrt(2)))))", "x^8 + 8x^6 + 20x^4 + 16x^2 + 2"),
        ("Q(sqrt(-(2 + sqrt(2))*(3 + sqrt(3))))", "x^8 + 12x^6 + 36x^4 + 36x^2 + 9"),
    ];
    for (nested, plain) in spellings {
        assert_eq!(field(nested).polynomial(), field(plain).polynomial(), "{nested}");
    }
}

#[test]
fn bad_input_is_told_its_cause() {
    let causes = [
        ("x^2 + 1 2", "position 9"),
        ("x^2 +", "position 6"),
        ("x^2 + y", "one variable"),
        ("x^2 + 1; system(\"ls\")", "position 8"),
        ("x^2 + 1/0", "division by zero"),
        ("x^2 + 1/x", "expected a number"),
        ("x^-2 + 1", "exponent"),
        ("", "no field"),
        ("-3 -4", "sum of numbers"),
        ("x - x + 5", "constant"),
        ("x^2 - 4", "factor x - 2"),
        ("x^4 + 4", "factor x^2 - 2*x + 2"),
        ("(x^2 + 1)^2", "factor x^2 + 1"),
        ("x^3 - 2", "odd degree 3"),
        ("Q", "odd degree 1"),
        ("Q(sqrt(5))", "real embedding"),
        ("x^4 - 2", "real embedding"),
        ("x^4 + x + 1", "totally complex but not CM"),
        ("x^4 + 2", "totally complex but not CM"),
        ("Q(zeta3, cbrt(2))", "totally complex but not CM"),
        ("Q(zeta0)", "order at least 1"),
        ("Q(sqrt(-2 - cbrt(2)))", "give a polynomial"),
        ("Q(sqrt(-2 - sqrt(2) - sqrt(3) - sqrt(5) - sqrt(7)))", "four square roots"),
        ("Q(sqrt(-1 - sqrt(2)))", "real embedding"),
        ("Q(sqrt(-3 - 2*sqrt(2)), sqrt(-2))", "reducible"),
        ("Q(sqrt(-2/(2 + sqrt(2))))", "nonzero rational"),
        (
            "Number Field in a with defining polynomial x^2 + 1 over its base field",
            "not given over Q",
        ),
        ("Number Field with defining polynomial x^2 + 1 over F", "not given over Q"),
        ("Number field of degree 2 over QQ", "does not say which"),
        ("NumberField([x^2 + 1, x^2 + 2], 'a')", "position 14"),
        ("NumberField(x^2 + 1)*NumberField(x^2 + 2)", "position 2"),
        ("QuadraticField(x^2 + 1)", "one integer"),
        ("f(x) = x^2 + 1 2", "position 16"),
        ("x^2 + 3 = 1", "position 9"),
        ("Q(i) = x^2 + 2", "position 6"),
        ("7", "Reading::Conductor"),
        ("[5, 3, 1]", "x^2 + 3*x + 5 with Reading::Coefficients"),
        ("[5, 13, 42]", "not a nonzero square"),
        ("2.0.5.1", "no field has the label"),
        ("2.0.4.2", "no field has the label"),
        ("4.0.2048.2", "give the field's polynomial"),
        ("4.0.576.1", "give the field's polynomial"),
        ("x^66 + 1", "at most 64"),
        ("x^10^100 + 1", "at most 64"),
        ("Q(zeta1000003)", "at most 64"),
        ("x^2 + 9^9^9", "4096 bits"),
        ("x^2 + 1e999999999999", "4096 bits"),
    ];
    for (text, cause) in causes {
        assert!(error(text).contains(cause), "{text}: {}", error(text));
    }
}

#[test]
fn a_reading_settles_an_ambiguous_spelling() {
    let read = |text, reading| {
        CmField::parse_with(text, &OPTIONS.clone().read_as(reading)).map(|field| field.to_string())
    };
    assert_eq!(read("7", Reading::Discriminant).unwrap(), "Q(sqrt(-7))");
    assert_eq!(read("7", Reading::Conductor).unwrap(), "Q(zeta7)");
    assert_eq!(read("[5, 3, 1]", Reading::Coefficients).unwrap(), "Q(sqrt(-11))");
    assert_eq!(read("[5, 3, 1]", Reading::Triple).unwrap(), "x^4 + 3*x^2 + 1");
    assert_eq!(read("[5, 13, 42]", Reading::Coefficients).unwrap(), "Q(sqrt(-671))");
    assert!(matches!(read("[5, 13, 42]", Reading::Triple), Err(Error::Invalid(_))));
}

#[test]
fn numbers_are_read_exactly() {
    for text in ["1000000", "1_000_000", "1e6", "10^6", "1E+6", "0.1e7", "10**6"] {
        assert_eq!(number::positive(text, Limit::Degree).unwrap(), 1_000_000);
    }
    for text in ["0.1", "1/10", "1e-1", ".1", "10^-1"] {
        assert_eq!(number::rational(text).unwrap().to_string(), "1/10");
    }
    for text in ["0", "-1", "1.5", "1 000", "1,000", "ten", "", "1e", "x-x+1", "10^30+1"] {
        assert!(number::positive(text, Limit::Degree).is_err(), "{text}");
    }
    #[cfg(feature = "cli")]
    assert_eq!(number::range("1..1e1", Limit::Degree).unwrap(), 1..=10);
}

#[test]
fn a_range_with_a_dash_is_no_difference() {
    for dash in ["-", " - ", " -", "--", "- -", "−", "–", "\u{a0}‑ ", "—"] {
        for text in [format!("5{dash}1"), format!("1{dash}5")] {
            let errors =
                [number::positive(&text, Limit::Threads).err(), number::rational(&text).err()];
            assert!(
                errors.iter().flatten().filter(|e| e.to_string().ends_with("written 1..5")).count()
                    == 2,
                "{text}"
            );
        }
    }
    for text in ["1e3--1e6", "1_000-10", "1000-1e2", "0.5-0.1", "+5-1"] {
        assert!(number::rational(text).is_err(), "{text}");
    }
    let differences = [
        ("10^6-1", "999999"),
        ("1e6-1", "999999"),
        ("2^3-1", "7"),
        ("2³ − 1", "7"),
        ("1-1/10", "9/10"),
    ];
    for (text, value) in differences {
        assert_eq!(number::rational(text).unwrap().to_string(), value);
    }
    #[cfg(feature = "cli")]
    assert!(["1..5-1", "5-1..9"].iter().all(|text| number::range(text, Limit::Degree).is_err()));
}

const PIECES: &str = r"x a e q Q i 0 1 2 7 64 1e9 . .. _ + - * / ^ ** ( ) [ ] { } , = sqrt √ zeta ζ \frac \ ² ₅ − İ r2 s5 s101_2 i NumberField( over $";

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn no_text_makes_a_parser_panic(pieces in prop::collection::vec(prop::sample::select(Vec::from_iter(PIECES.split(' ').chain([" "]))), 0..14), noise: char) {
        for text in [pieces.concat(), format!("{}{noise}", pieces.concat())] {
            let errors = [spelling::read(&text, Intent::default()).err(), number::rational(&text).err(), FIELDS[0].ideal(&text).err()];
            prop_assert!(errors.iter().flatten().all(Error::is_bad_input));
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_spelling_of_a_field_gives_the_same_bounds(index in 0..FIELDS.len(), shift in -5..5i32, scale in 1..4i32, letter in "[a-zA-Z]") {
        let original = &FIELDS[index];
        let inner = Polynomial::integral([shift, scale]);
        let horner = |sum: Polynomial, c: &num_bigint::BigInt| &(&sum * &inner) + &Polynomial::constant(c.clone());
        let moved = original.integers().polynomial.numerators().iter().rev().fold(Polynomial::constant(0), horner);
        let text = moved.to_string().replace('x', &letter);
        let coefficients: Vec<String> = moved.numerators().iter().map(ToString::to_string).collect();
        let spellings = [
            text.replace('*', "").replace('^', "**"),
            text.replace('*', " \\cdot ").replace('-', "−"),
            format!("-({text})/7"),
            format!("[{}]", coefficients.join(",")),
            original.to_string(),
        ];
        let bounds = |field: &CmField| format!("{:?}", field.ladder(&Base::degree(6).unwrap()).unwrap().steps);
        for spelling in spellings {
            let respelled = CmField::parse_with(&spelling, &OPTIONS.clone().read_as(Reading::Coefficients)).unwrap();
            prop_assert_eq!(bounds(&respelled), bounds(original), "{}", spelling);
        }
    }
}
