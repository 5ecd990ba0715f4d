use super::{
    factors::{self, Factor},
    group::invariant_factors,
    local_table::Formula,
    place::{Place, Splitting},
};
use crate::{
    Base, CmField, Criterion,
    arith::Polynomial,
    field::{GeneratorFinder, OrderTerms},
    testing::{FIELDS, ask_gp, field},
};
use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::ToPrimitive;
use std::collections::HashSet;

/// An ideal of Z[x]/(f) that holds m, as a set of residues modulo m.
struct Residues {
    m: u64,
    members: HashSet<Vec<u64>>,
    all: Vec<Polynomial>,
}

impl Residues {
    fn new(field: &CmField, place: &Place, exponent: u32) -> Self {
        let (integer, element) =
            GeneratorFinder::new(&field.ring).of(&[Factor { place, exponent }]);
        let (m, n) = (integer.to_u64().unwrap(), field.degree() as u32);
        let all: Vec<_> =
            (0..m.pow(n)).map(|k| Polynomial::integral((0..n).map(|i| k / m.pow(i) % m))).collect();
        let mut residues = Self { m, members: HashSet::new(), all };
        let multiples =
            residues.all.iter().map(|y| y.mul_mod(&element, &field.integers().polynomial));
        residues.members = multiples.map(|z| residues.reduce(&z)).collect();
        residues
    }

    fn reduce(&self, z: &Polynomial) -> Vec<u64> {
        Polynomial::integral(z.modulo(self.m)).modulo(self.m)
    }

    fn contains(&self, z: &Polynomial) -> bool {
        self.members.contains(&self.reduce(z))
    }
}

/// From 1 → E^{I,1} → E^I → (O/I)^× → 1, #H¹ is the index of the units of F among the fixed ones,
/// doubled if π/π̄ is some s/s̄ modulo I. The local factor counts the s/s̄, those of π included.
#[test]
fn h1_indices_and_local_factors_agree_with_brute_force_in_residue_rings() {
    let mut checked = 0;
    // In each field, a root of the polynomial generates the ring of integers.
    let quadratic = ["-1", "-2", "-3", "-5", "-7", "-14"];
    let quartic = ["Qzeta5", "Qzeta8", "Qzeta12", "x^4+4x^2+2", "x^4+6x^2+7"];
    for spelling in quadratic.into_iter().chain(quartic) {
        let field = field(spelling);
        let (f, bar) = (&field.integers().polynomial, &field.integers().conjugation);
        let conjugate = |z: &Polynomial| {
            let horner = |sum: Polynomial, c: &num_bigint::BigInt| {
                &sum.mul_mod(bar, f) + &Polynomial::constant(c.clone())
            };
            z.numerators().iter().rev().fold(Polynomial::constant(0), horner)
        };
        for place in [2, 3, 5].into_iter().flat_map(|p| field.arithmetic().places_over(p, None)) {
            let size =
                |a: u32| place.p.pow(a.div_ceil(place.ramification_index) * field.degree() as u32);
            let prime = Residues::new(&field, &place, 1);
            for a in (1..).take_while(|&a| size(a + 1) <= 4096u32.into()) {
                let ideal = Residues::new(&field, &place, a);
                let is_unit = |s: &&Polynomial| !prime.contains(&s.mul_mod(&conjugate(s), f));
                let units: Vec<&Polynomial> = ideal.all.iter().filter(is_unit).collect();
                let fixed = units.iter().filter(|s| ideal.contains(&(**s - &conjugate(s)))).count();
                let terms = OrderTerms::new(&[Factor { place: &place, exponent: a }], &field);
                assert_eq!(terms.totient, (units.len() / ideal.members.len()).into());
                let index = BigUint::from(fixed / ideal.members.len()) / &terms.real_totient;

                let pi_is_trivial = place.is_ramified() && {
                    let finer = Residues::new(&field, &place, a + 1);
                    let index =
                        field.arithmetic().exceptional_places().iter().position(|at| at == &place);
                    let pi = field.integers().places[index.unwrap()].uniformiser.clone();
                    let mut uniformisers = units.iter().map(|s| s.mul_mod(&pi, f));
                    uniformisers.any(|t| finer.contains(&(&t - &conjugate(&t))))
                };
                let from_pi = usize::from(place.is_ramified() && !pi_is_trivial);
                let context = format!("{spelling}, {place}^{a}");
                assert_eq!(place.fixed_subgroup_index(a), index, "{context}");
                assert_eq!(terms.h1, index << u8::from(pi_is_trivial), "{context}");
                let quotients = (units.len() / fixed) << from_pi;
                assert_eq!(place.local_factor(Formula::Exact, a), quotients.into(), "{context}");
                checked += 1;
            }
        }
    }
    assert!(checked > 100, "{checked}");
}

#[test]
fn costs_and_saturation_follow_from_the_local_factors() {
    let ramified = (1..6).map(|d| Splitting::Ramified { d });
    for splitting in ramified.chain([Splitting::Split, Splitting::Inert]) {
        for (p, f) in [(2u64, 1), (2, 2), (3, 1), (101, 3), ((1 << 61) - 1, 2), ((1 << 61) - 1, 3)]
        {
            let place = Place::new(p.into(), f, 1, splitting);
            let formulae = [Formula::TotientRatio, Formula::BoundedH1, Formula::Exact];
            for (formula, a) in itertools::iproduct!(formulae, 0..270) {
                let factor = place.local_factor(formula, a);
                assert_eq!(place.cost(formula, a), factor.to_u128(), "{place:?}, {formula:?}, {a}");
                let rises = place.local_factor(formula, a + 1) > factor;
                assert!(
                    formula != Formula::Exact || place.is_saturated(a) == rises,
                    "{place:?}, {a}"
                );
            }
        }
    }
}

#[test]
fn theorem_2_10_term_by_term_gives_the_same_orders() {
    for field in FIELDS.iter() {
        for ideal in field.ideals(&Base::degree(4).unwrap(), Criterion::Totient).unwrap() {
            let factors = ideal.factors();
            let terms = OrderTerms::new(&factors, field);
            assert_eq!(terms.order(), Ratio::from(ideal.order().clone()));
            let product = |formula| factors::local_product(&factors, formula);
            let bounded = product(Formula::BoundedH1) * field.k3_class_number() * terms.roots_fixed;
            let w = field.arithmetic().roots_of_unity();
            assert_eq!(terms.order_h1_bounded, Ratio::new(bounded, w.into()));
            assert_eq!(terms.totient, terms.real_totient * product(Formula::TotientRatio));
        }
    }
}

#[test]
fn groups_are_the_smith_forms_of_the_generated_ideals_in_pari() {
    for field in FIELDS.iter() {
        let base = Base::degree(12 * field.k3_class_number().to_u128().unwrap()).unwrap();
        let mut ideals: Vec<_> = field.ideals(&base, Criterion::Exact).unwrap().collect();
        ideals.extend(["4", "360", "1001"].map(|m| field.ideal(m).unwrap()));
        let mut generators = GeneratorFinder::new(&field.ring);
        let pairs: Vec<String> = (ideals.iter().map(|ideal| generators.of(&ideal.factors())))
            .map(|(integer, element)| format!("[{integer}, {element}]"))
            .collect();
        let request = format!(
            "my(nf = nfinit({}), forms = [idealhnf(nf, I[1], I[2]) | I <- [{}]]); \
             if(#Set(forms) < #forms - 3, error(), [[Str(d) | d <- Vecrev(matsnf(H)), d > 1] | H <- forms])",
            field.polynomial(),
            pairs.join(",")
        );
        let smith_forms: Vec<Vec<String>> = ask_gp(&request);
        for (ideal, smith) in ideals.iter().zip(smith_forms) {
            let ours: Vec<String> =
                invariant_factors(&ideal.factors()).iter().map(BigUint::to_string).collect();
            assert_eq!(ours, smith, "{field}, {ideal}");
        }
    }
}

#[test]
fn an_integer_is_recognised_and_every_label_reads_back() {
    for field in FIELDS.iter() {
        for m in [1u64, 2, 12, 101, 360, 999_999_999_999_999_989] {
            let ideal = field.ideal(&m.to_string()).unwrap();
            assert_eq!(ideal.norm(), &BigUint::from(m).pow(field.degree() as u32));
            assert_eq!(field.rational_generator(&ideal), Some(m.into()));
            assert_eq!(field.ideal(&ideal.to_string()).unwrap(), ideal);
        }
    }
    let gaussian = field("Q(i)");
    assert_eq!(factors::rational_generator(&gaussian.ideal("r2*s5").unwrap().factors(), 2), None);
}
