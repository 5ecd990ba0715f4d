use super::{CmField, catalogue, quadratic, splitting};
use crate::{
    Proof,
    arith::{Polynomial, euler_phi, is_fundamental_discriminant, primes_up_to},
    gp::Certification,
    ideal::Splitting,
    testing::{FIELDS, OPTIONS, ask_gp, assert_same_field, field, field_from_gp},
};

fn catalogue_fields() -> Vec<CmField> {
    let record = |text: &str| catalogue::by_polynomial(&text.parse().unwrap()).unwrap();
    catalogue::polynomials().map(|text| CmField::new(record(text)).unwrap()).collect()
}

#[test]
fn the_catalogue_is_whole_and_certified() {
    let fields = catalogue_fields();
    let count = |keep: &dyn Fn(&CmField) -> bool| fields.iter().filter(|field| keep(field)).count();
    let w = |field: &CmField| field.arithmetic().roots_of_unity();
    assert_eq!(count(&|field| euler_phi(w(field).into()) == field.degree() as u64), 26);
    assert_eq!(count(&|field| field.degree() == 4), 613);
    let sextic: usize = ask_gp("#nflist(\"C6\", [1, 10^9], 3)");
    assert_eq!(count(&|field| field.degree() == 6), sextic);
    assert_eq!(count(&|field| field.proof() != Proof::Unconditional), 0);
}

#[test]
fn a_sample_of_the_catalogue_is_recomputed() {
    for stored in catalogue_fields().iter().step_by(29).chain(&[field("Qzeta15"), field("Qzeta11")])
    {
        let fresh = field_from_gp(&stored.integers().polynomial, Certification::Required);
        assert_same_field(&fresh, stored);
        assert_eq!(fresh.proof(), stored.proof());
        let [fresh, stored] = [&fresh, stored].map(|field| field.ring.symmetry(&OPTIONS).unwrap());
        assert_eq!(fresh.automorphisms, stored.automorphisms);
        assert_eq!(fresh.products, stored.products);
    }
}

#[test]
fn a_catalogue_field_is_recognised_under_another_polynomial_and_no_other_is() {
    for stored in
        catalogue_fields().iter().filter(|field| matches!(field.degree(), 4 | 6)).step_by(7)
    {
        let request = format!("charpoly(Mod(x^2 + 3*x + 1, {}))", stored.polynomial());
        let other = OPTIONS.pari.polynomial(&request).unwrap();
        assert_eq!(&catalogue::recognise(&other).unwrap().integers, stored.integers(), "{other}");
    }
    // The last is (x² + 1)(x² + 2x + 5): it has a root in Q(ζ8), and a square discriminant.
    for text in ["x^4 + x + 1", "x^4 + 2", "x^4 + 2*x^2 + 1", "x^4 + 2*x^3 + 6*x^2 + 2*x + 5"] {
        assert_eq!(catalogue::recognise(&text.parse().unwrap()), None, "{text}");
    }
}

#[test]
fn native_quadratic_records_agree_with_pari() {
    let sizes =
        (3..400).chain(999_999_990..1_000_000_010u64).chain([200_560_490_130 * 4, 999_999_999_995]);
    for size in sizes.filter(|&size| is_fundamental_discriminant(&(-(size as i64)).into())) {
        let native = CmField::new(quadratic::record(size)).unwrap();
        let pari = field_from_gp(&native.integers().polynomial, Certification::Skip);
        assert_same_field(&native, &pari);
    }
}

#[test]
fn splitting_agrees_with_idealprimedec() {
    // In several of these, 2 or 3 divides the index of every polynomial.
    let more = ["x^4 + 11x^2 + 26", "x^6 + 13x^4 + 50x^2 + 49", "x^8 + 16x^6 + 75x^4 + 88x^2 + 1"]
        .map(field);
    for field in FIELDS.iter().chain(&more) {
        let primes: Vec<u64> =
            primes_up_to(200).into_iter().chain([4_294_967_311, 999_999_999_999_999_989]).collect();
        let request = format!(
            "my(nf = nfinit({}), fixed = (P -> idealhnf(nf, P) == nfgaloisapply(nf, {}, idealhnf(nf, P)))); \
             [vecsort([[P.e, P.f, fixed(P)] | P <- idealprimedec(nf, p)]) | p <- {primes:?}]",
            field.polynomial(),
            field.integers().conjugation
        );
        let expected: Vec<Vec<[u32; 3]>> = ask_gp(&request);
        for (&p, expected) in primes.iter().zip(expected) {
            let mut ours = Vec::new();
            for place in field.arithmetic().places_over(p, None) {
                let (e, f) = (place.ramification_index, place.residue_degree);
                match place.splitting {
                    Splitting::Split => ours.extend([[e, f, 0]; 2]),
                    Splitting::Inert => ours.push([e, 2 * f, 1]),
                    Splitting::Ramified { .. } => ours.push([e, f, 1]),
                }
            }
            ours.sort();
            assert_eq!(ours, expected, "{field} at {p}");
        }
    }
}

#[test]
fn the_shortcuts_agree_with_factoring_the_polynomials() {
    let cyclotomic = catalogue::cyclotomic_conductors()
        .into_iter()
        .map(|n| field(&Polynomial::cyclotomic(n).to_string()));
    for field in cyclotomic.chain(["-7", "-5", "-35"].map(field)) {
        let (integers, n) = (field.integers(), field.degree() / 2);
        let law = splitting::SplittingLaw::new(integers, field.arithmetic().roots_of_unity());
        for p in primes_up_to(300).into_iter().filter(|&p| !field.arithmetic().is_exceptional(p)) {
            let factored =
                splitting::from_polynomials(&integers.polynomial, &integers.real_polynomial, p, n);
            assert_eq!(law.decompose(p, n as u32), factored, "{field} at {p}");
        }
    }
}

#[test]
fn h0_agrees_with_the_l_value() {
    for field in FIELDS.iter().filter(|field| field.degree() <= 6) {
        let integers = field.integers();
        // Both zeta functions vanish to order n − 1 at 0, and L(0, χ) is the ratio of their leading terms.
        let n = field.degree() / 2;
        let request = format!(
            "localbitprec(40); round(10^6 * real(lfun({}, 0, {order}) / lfun({}, 0, {order})) * {} / 2^{})",
            integers.polynomial,
            integers.real_polynomial,
            field.arithmetic().roots_of_unity(),
            n + field.arithmetic().ramified_places().len() - 1,
            order = n - 1
        );
        let millionths: u64 = ask_gp(&request);
        assert_eq!(field.k3_class_number() * 1_000_000u32, millionths.into(), "{field}");
    }
}

#[test]
fn h0_of_prime_cyclotomic_fields_is_the_minus_class_number() {
    for (p, minus_class_number) in [(19, 1u8), (23, 3), (29, 8), (31, 9)] {
        assert_eq!(field(&format!("Q(zeta{p})")).k3_class_number(), &minus_class_number.into());
    }
}
