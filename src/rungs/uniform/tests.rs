//! The uniform bound against the tables of a plain GP program, and against fields.

use super::{BlockShape, UniformWitness, largest};
use crate::rungs::descent::fixed::levels;
use crate::{
    Base, Bound, CmField, CmOrder, PlaceKind, Rung,
    arith::euler_phi,
    field::catalogue,
    rungs::Orbits,
    testing::{FIELDS, OPTIONS, field, seeded},
};
use num_bigint::BigUint;
use num_traits::Zero;
use proptest::prelude::*;

fn bound(n: u32, degree: u32, is_maximal: bool) -> (BigUint, UniformWitness) {
    largest(n, degree, is_maximal, OPTIONS.handle()).unwrap()
}

/// Lemma 7 and the definition of the cost and the value, word for word.
fn check_shape(
    shape: &BlockShape,
    n: u32,
    relative_degree: u32,
    witness: &UniformWitness,
    is_maximal: bool,
) {
    let &BlockShape { p, kind, orbits, e0, f0, e1, f1, exponent: a, .. } = shape;
    let (gamma, e, f, ell) = (n / witness.fixed_degree, e0 * e1, f0 * f1, BigUint::from(p));
    let valuation = |n: u32| (0..).take_while(|&j| (n % ell.pow(j + 1)).is_zero()).count() as u32;
    let (j, phi) = (valuation(witness.roots_of_unity), |n: u64| euler_phi(n) as u32);
    let (w1, r) = (witness.roots_of_unity / p.pow(j) as u32, gamma / (e0 * f0));
    assert!(
        gamma % (e0 * f0) == 0 && e % phi(p.pow(j)) == 0 && (n / phi(w1.into())).is_multiple_of(e0)
    );
    assert!(((ell.pow(f) - 1u8) % (e0 / p.pow(valuation(e0)) as u32)).is_zero());
    let (c, s, is_allowed) = match kind {
        PlaceKind::Split => {
            let q = ell.pow(f);
            (
                q.pow(a - 1) * (&q - 1u8),
                orbits * r / 2,
                orbits * r % 2 == 0 && ((q - 1u8) % w1).is_zero(),
            )
        }
        PlaceKind::Inert => {
            let q = ell.pow(f / 2);
            (q.pow(a - 1) * (&q + 1u8), r, orbits == 1 && f % 2 == 0 && ((q + 1u8) % w1).is_zero())
        }
        _ => {
            let d = if p > 2 {
                1
            } else if j == 1 {
                e + 1
            } else {
                2 * e.div_ceil(1 << j)
            };
            let c = if a < d { 1u8.into() } else { ell.pow(f * (a - d).div_ceil(2)) * 2u8 };
            (c, r, orbits == 1 && e % 2 == 0 && w1 <= 2)
        }
    };
    assert!(is_allowed && c.pow(s) == shape.cost.into(), "{shape:?}");
    let is_large = kind == PlaceKind::Ramified
        && (p > (22 - n).into() || (p >= 11 && e == 2 && u64::from(relative_degree) % p != 0));
    let most = (0..=a - u32::from(is_large)).map(|b| levels(p, e, e0, b)).max().unwrap();
    assert!(!is_maximal || shape.length == orbits * f1 * most, "{shape:?}");
}

#[test]
fn the_reference_tables_and_their_witnesses() {
    let maximal = include_str!("../../../tests/reference/uniform.csv");
    for (table, is_maximal) in
        [(maximal, true), (include_str!("../../../tests/reference/uniform-any.csv"), false)]
    {
        for row in table.lines().skip(1).map(|line| Vec::from_iter(line.split(','))) {
            let [n, degree] = [row[0], row[1]].map(|cell| cell.parse::<u32>().unwrap());
            let (found, witness) = bound(n, degree, is_maximal);
            assert_eq!(found.to_string(), row[2], "{row:?}");
            let UniformWitness { fixed_degree: m, roots_of_unity: w, ref shapes } = witness;
            assert_eq!(shapes.iter().map(BlockShape::value).product::<BigUint>(), found);
            assert!(n % m == 0 && degree % m == 0 && u64::from(n) % euler_phi(w.into()) == 0);
            assert!(
                u64::from(degree / m * w) % shapes.iter().map(|shape| shape.cost).product::<u64>()
                    == 0
            );
            for over_p in shapes.chunk_by(|a, b| a.p == b.p) {
                assert!(
                    over_p.iter().map(|shape| shape.orbits * shape.e1 * shape.f1).sum::<u32>() <= m
                );
            }
            assert!(shapes.is_sorted_by_key(|shape| shape.p));
            shapes.iter().for_each(|shape| check_shape(shape, n, degree / m, &witness, is_maximal));
        }
    }
}

#[test]
fn no_wild_prime_has_more_fixed_points_than_the_lemma_allows() {
    let (mut wild, mut equal) = (0, 0);
    let more = ["Qzeta16", "Qzeta27", "Qzeta32", "x^8 + 12x^6 + 36x^4 + 36x^2 + 9"].map(field);
    for field in FIELDS.iter().chain(&more) {
        let orbits = Orbits::new(&field.ring, 1, &OPTIONS).unwrap();
        let (arithmetic, symmetry) = (field.arithmetic(), field.ring.symmetry(&OPTIONS).unwrap());
        for (&gamma, prime) in itertools::iproduct!(orbits.subgroups().unwrap(), &symmetry.primes) {
            let place = &arithmetic.exceptional_places()[prime.place];
            let e0 = prime.inertia.iter().filter(|&&s| gamma.contains(s)).count() as u32;
            let Some(p) = u64::try_from(&place.p).ok().filter(|&p| u64::from(e0) % p == 0) else {
                continue;
            };
            for (b, (length, f1)) in
                (1..).zip(orbits.fixed_lengths(gamma, place, 3 * place.ramification_index + 1))
            {
                let allowed = f1 * levels(p, place.ramification_index, e0, b);
                assert!(length <= allowed, "{field}, {place}, {gamma:?}, {b}");
                (wild, equal) = (wild + 1, equal + usize::from(length == allowed));
            }
        }
    }
    assert!(wild > 500 && equal > wild / 4, "{wild}, {equal}");
}

fn image(field: &CmField, degree: u32, order: CmOrder) -> Bound {
    let base = Base::degree(degree.into()).unwrap().with_order(order);
    crate::bound(field, &base, None, &OPTIONS).unwrap().over_k.bound(Rung::Image).unwrap()
}

fn check_below_uniform(fields: &[CmField], degree: u32) {
    let n = fields[0].degree() as u32;
    let any = (n == 2 || num_integer::gcd(n, degree) == 1).then_some(CmOrder::ANY);
    for order in [CmOrder::MAXIMAL].into_iter().chain(any) {
        let uniform = Bound::AtMost(bound(n, degree, order.is_maximal()).0);
        fields
            .iter()
            .for_each(|field| assert!(image(field, degree, order) <= uniform, "{field}, {degree}"));
    }
}

#[test]
fn no_field_of_the_catalogue_exceeds_it() {
    let fields = Vec::from_iter(catalogue::polynomials().map(field));
    for (alike, degree) in itertools::iproduct!(
        Vec::from_iter(fields.chunk_by(|a, b| a.degree() == b.degree())),
        [1, 2, 3, 4, 12]
    ) {
        check_below_uniform(alike, degree);
    }
    let non_abelian = field("x^8 + 12x^6 + 36x^4 + 36x^2 + 9");
    assert_eq!(image(&non_abelian, 1, CmOrder::MAXIMAL), Bound::AtMost(48u8.into()));
    check_below_uniform(&[non_abelian], 1);
}

proptest! {
    #![proptest_config(seeded(24))]

    /// Each is F(√−(θ + c)) for a root θ of a real polynomial, and most are not abelian.
    #[test]
    fn no_random_field_exceeds_it(real in 0..5usize, c in 3..12u32, multiple in 1..4u32) {
        let real = ["t", "t^2 - 2", "t^2 - t - 1", "t^3 - 3t - 1", "t^4 - 4t^2 + 2"][real];
        let field = field(&real.replace('t', &format!("(x^2 + {c})")));
        // At such a degree some Γ allows a surface.
        let degree = u32::try_from(field.k3_class_number() * field.degree() * multiple).unwrap();
        prop_assert!(image(&field, degree, CmOrder::MAXIMAL) > Bound::NoSurface);
        check_below_uniform(&[field], degree);
    }
}
