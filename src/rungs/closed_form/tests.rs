use super::{
    ClosedForms,
    delta::Delta,
    interval::{Fraction, Interval},
};
use crate::{
    arith::{factor, squarefree_part},
    testing::{FIELDS, OPTIONS, ask_gp, field},
};
use num_bigint::BigUint;
use num_rational::Ratio;

#[test]
fn m_e_follows_example_1_8() {
    for size in (5..600u64).filter(|&size| squarefree_part(size) == size) {
        let (field, omega) = (field(&format!("-{size}")), factor(size).count());
        // Twice the exponent of 2 in M_E·h_E, for d = −size.
        let twice = match size % 4 {
            3 => 2 * omega,
            2 => 2 * omega + 5,
            _ => 2 * omega + 6,
        };
        let h = &field.class_numbers.class_number;
        let expected = Ratio::new(BigUint::from(1u8) << twice, h.pow(2));
        assert_eq!(field.arithmetic().m_squared(), expected);
    }
}

#[test]
fn phi_inverse_includes_equality() {
    // (N·M_E)² = 48², and 48 = 2·4·6.
    let gaussian = field("Q(i)");
    let phi_inverse = |n| ClosedForms::new(gaussian.arithmetic(), n).unwrap().phi_inverse();
    assert_eq!([1, 2, 3, 4].map(phi_inverse), [2, 2, 3, 3]);
}

#[test]
fn floors_agree_with_gp_at_600_digits() {
    for text in ["1/2", "1", "3", "0.37", "1/100", "1/9998", "1/10000", "1e-5"] {
        let delta: Delta = text.parse().unwrap();
        for (field, n) in
            FIELDS.iter().step_by(3).zip([7, 64, 1000, 10u128.pow(30)].into_iter().cycle())
        {
            let radical: BigUint =
                field.arithmetic().ramified_places().iter().map(|place| &place.q).product();
            // The nudge lifts a value that is exactly whole over its rounding error.
            let request = format!(
                "localprec(600); my(d = {delta}, X = {n}^2 * {}, P = 1.); forprime(p = 2, max(2, ceil(1/d)), P *= p / (p - 1)); \
                 quoted(floor(((1 + d) * P)^{} * {radical} * X^(1 + log(1 + d) / log(2)) + 10^-100))",
                field.arithmetic().m_squared(),
                field.degree()
            );
            let forms = ClosedForms::new(field.arithmetic(), n).unwrap();
            let ours = forms.asymptotic(&delta, OPTIONS.handle()).unwrap();
            assert_eq!(ours.to_string(), ask_gp::<String>(&request), "{field}, {n}, {text}");
            assert!(text != "1/2" || forms.simple().unwrap() == ours);
        }
    }
}

#[test]
fn machine_words_enclose_what_long_floats_do() {
    let (y, one) = (Fraction::new(3u8, 2u8), BigUint::from(1u8));
    let is_at_most = |a: &Fraction, b: &Fraction| &a.above * &b.below <= &b.above * &a.below;
    // Next to a power of 2 the value is next to a rational number, and the mantissa is extreme.
    let near = (1..260).flat_map(|k| [(&one << (k + 9)) - 1u8, (&one << (k + 9)) + 1u8]);
    let spread = (1..600u32).map(|n| BigUint::from(n).pow(n % 23) * 997u32);
    for x in near.chain(spread).map(|above| Fraction::new(above, 512u32)) {
        let (fast, slow) =
            (Interval::log2_power(&x, &y, 110), Interval::log2_power_in_floats(&x, &y, 600));
        assert!(is_at_most(&fast.low, &slow.low) && is_at_most(&slow.high, &fast.high), "{x:?}");
    }
}

#[test]
fn decimals_are_rounded_up() {
    let delta: Delta = "1/12".parse().unwrap();
    // Ψ(3) = 77/16 and log₂(13/12) = 0.1154772174199…
    assert_eq!(delta.l_delta(OPTIONS.handle()).unwrap(), 3);
    assert_eq!(delta.psi_decimal(OPTIONS.handle()).unwrap(), "4.812500000000");
    assert_eq!(delta.eta_decimal().unwrap(), "0.115477217420");
    let expected: String = ask_gp("quoted(ceil(128 * (13/12)^8 * (77/16)^2 * 10^12))");
    let constant = delta.quadratic_constant_decimal(OPTIONS.handle()).unwrap();
    assert_eq!(constant.replace('.', ""), expected);
    assert_eq!("1".parse::<Delta>().unwrap().eta_decimal().unwrap(), "1.000000000000");
}
