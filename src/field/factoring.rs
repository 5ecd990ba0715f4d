//! Factoring the ideal (m, α) from norms alone, by v_p(Nm β) = Σ f(P|p)·v_P(β) over the P above p.

use super::{CmField, generators::GeneratorFinder};
use crate::{
    arith::{Polynomial, factor},
    ideal::Place,
    support::{Error, Limit, Result},
};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

/// For each prime of m, its exponent in m and the places over it.
pub(super) fn of_integer(m: &BigUint, field: &CmField) -> Result<Vec<(u32, Vec<Place>)>> {
    let (mut rest, mut primes) = (m.clone(), Vec::new());
    for p in field.arithmetic().exceptional_places().iter().map(|place| &place.p).unique() {
        let over_p = field.arithmetic().exceptional_places().iter().filter(|place| &place.p == p);
        primes.push((remove(&mut rest, p), over_p.cloned().collect()));
    }
    let regular = factor(Limit::Prime.check(&rest)? as u64);
    primes.extend(regular.map(|(p, k)| (k, field.arithmetic().places_over(p, None))));
    primes.retain(|&(k, _)| k > 0);
    Ok(primes)
}

pub(super) fn of_pair(
    m: &BigUint,
    element: &Polynomial,
    field: &CmField,
) -> Result<Vec<(Place, u32)>> {
    let (modulus, mut finder) = (&field.integers().polynomial, GeneratorFinder::new(&field.ring));
    Limit::IdealBits.check((m.bits() - 1) * field.degree() as u64)?;
    let element = element.div_rem(modulus).1.centred(&m.clone().into());
    if element.integral_norm(modulus).is_none() {
        return Err(Error::invalid(
            "in [m, α], α must be an algebraic integer, and this one is not",
        ));
    }
    let mut factors = Vec::new();
    for (k, places) in of_integer(m, field)? {
        let uniformisers =
            places.iter().map(|place| finder.uniformiser(place).clone()).collect_vec();
        let ring = Residues { modulus, power_of_p: places[0].p.pow(2 * k).into() };
        for (i, place) in places.into_iter().enumerate() {
            let others = uniformisers[..i].iter().chain(&uniformisers[i + 1..]);
            let square = ring.product(others.chain([&element, &element]));
            let exponent =
                ring.exponent(&square, &uniformisers[i], &place, k * place.ramification_index)?;
            factors.extend((exponent > 0).then_some((place, exponent)));
        }
    }
    Ok(factors)
}

/// O_E modulo p^(2k), where p^k exactly divides m.
struct Residues<'a> {
    modulus: &'a Polynomial,
    power_of_p: BigInt,
}

impl Residues<'_> {
    fn product<'a>(&self, factors: impl Iterator<Item = &'a Polynomial>) -> Polynomial {
        let times = |all: Polynomial, one| all.mul_mod(one, self.modulus).centred(&self.power_of_p);
        factors.fold(Polynomial::constant(1), times)
    }

    /// min(v_P(α), most), which must be the same at both primes P of a split place.
    ///
    /// `square` is α² times a uniformiser of each other place over p. So square + π^(2a − 1) is a
    /// unit there. At P one valuation is even and one is odd, so the sum has the lesser.
    fn exponent(
        &self,
        square: &Polynomial,
        pi: &Polynomial,
        place: &Place,
        most: u32,
    ) -> Result<u32> {
        let sum_of_valuations = |a: u32| {
            let sum = square + &self.product(std::iter::repeat_n(pi, 2 * a as usize - 1));
            let norm =
                sum.integral_norm(self.modulus).expect("it is a sum of products of integers");
            remove(&mut norm.into_parts().1, &place.p) / place.prime_residue_degree()
        };
        let primes = place.prime_count() as u32;
        let mean = sum_of_valuations(most).div_ceil(2 * primes);
        if mean > 0 && sum_of_valuations(mean) != primes * (2 * mean - 1) {
            return Err(Error::invalid(format!(
                "this ideal is not invariant under complex conjugation: \
                 the two primes of {place} have different exponents in it"
            )));
        }
        Ok(mean)
    }
}

/// Divides a positive number by p as often as possible, and returns how often.
fn remove(n: &mut BigUint, p: &BigUint) -> u32 {
    let mut count = 0;
    while n.is_multiple_of(p) {
        *n /= p;
        count += 1;
    }
    count
}

#[cfg(test)]
mod tests {
    use crate::{
        commands::{Selection, ideals},
        rungs::Base,
        testing::{FIELDS, OPTIONS, ask_gp},
    };

    #[test]
    fn printed_generators_give_their_ideal() {
        for field in FIELDS.iter() {
            let all = Selection::new(field, &Base::degree(24).unwrap());
            for row in ideals(&Selection { generators: true, ..all }, &OPTIONS).unwrap().step_by(7)
            {
                let row = row.unwrap();
                let pair = row.generators.map(|g| format!("[{}, {}]", g.integer, g.element));
                assert_eq!(field.ideal(&pair.unwrap()).unwrap(), row.ideal, "{field}");
            }
        }
    }

    #[test]
    fn other_generators_agree_with_gp() {
        let (mut invariant, mut refused) = (0, 0);
        for field in FIELDS.iter().filter(|field| field.degree() <= 6) {
            let (polynomial, conjugation) =
                (&field.integers().polynomial, &field.integers().conjugation);
            let request = format!(
                "setrand(1); my(nf = nfinit({polynomial}), n = #nf.zk); vector(12, i, \
                 my(m = 1 + random(360), b = lift(Mod(nf.zk * vectorv(n, j, random(9)), nf.pol)^(1 + i % 3)), \
                 H = idealhnf(nf, m, b)); [m, Str(b), Str(idealnorm(nf, H)), \
                 nfgaloisapply(nf, {conjugation}, H) == H])"
            );
            let cases: Vec<(u32, String, String, u8)> = ask_gp(&request);
            for (m, element, norm, is_invariant) in cases {
                let ours = field.ideal(&format!("[{m}, {}]", element.replace('x', "a")));
                let expected = (is_invariant == 1).then_some(norm);
                *if expected.is_some() { &mut invariant } else { &mut refused } += 1;
                assert_eq!(ours.ok().map(|ideal| ideal.norm().to_string()), expected, "{field}");
            }
        }
        assert!(invariant > 100 && refused > 20, "{invariant} and {refused}");
    }
}
