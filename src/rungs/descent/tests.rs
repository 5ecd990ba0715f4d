use super::{case::Case, orbits::Orbits};
use crate::{
    CmField, Ideal,
    field::catalogue,
    ideal::Factor,
    rungs::ClassFields,
    search::Condition,
    testing::{OPTIONS, SYMMETRIC_FIELDS, ask_gp, field},
};
use itertools::Itertools;

/// Sets each level of each block against the fixed points of O_E/I, where I has that exponent on it.
fn check_blocks(field: &CmField, multiple: u32) -> usize {
    let (orbits, class_fields) =
        (Orbits::new(&field.ring, 1, &OPTIONS).unwrap(), ClassFields::new(&field.ring, &OPTIONS));
    let relative_degree = u32::try_from(field.k3_class_number()).unwrap() * multiple;
    let condition = Condition::divides(field.arithmetic(), relative_degree);
    let mut places = condition.divisors_and_places(OPTIONS.handle()).unwrap().1;
    places.retain(|place| place.p < 14u8.into() || place.is_ramified());
    let (maps, mut checked) = (&field.ring.symmetry(&OPTIONS).unwrap().automorphisms, 0);
    for &gamma in orbits.subgroups().unwrap() {
        let case = Case::new(gamma, relative_degree);
        let elements = gamma.elements().map(|i| &maps[i]).join(", ");
        for block in orbits.blocks(&case, |_, _, _| 0, &condition, &places).unwrap() {
            let ideals = block.levels.iter().map(|level| {
                let factors: Vec<Factor> = block.factors(level).collect();
                class_fields.ideal_in_gp(&Ideal::new(&factors, field.arithmetic().global()))
            });
            let request = format!(
                "use_for_descent({}); my(Gamma = [j | j <- [1..#MAPS], setsearch(Set([{elements}]), MAPS[j])]); \
                 [if(is_stable(J, Gamma), Vecrev([valuation(n, {}) | n <- fixed_points(J, Gamma)])) \
                  | J <- [idealhnf(NF, g[1], g[2]) | g <- [{}]]]",
                class_fields.in_gp,
                block.p(),
                ideals.format(", ")
            );
            let ours = block.levels.iter().map(|level| {
                level.group.iter().flat_map(|&k| vec![k; block.prime_orbits]).collect_vec()
            });
            let plain: Vec<Vec<u32>> = ask_gp(&request);
            let place = &block.places[0];
            assert_eq!(ours.collect_vec(), plain, "{field} at {place} under {elements}");
            checked += plain.len();
        }
    }
    checked
}

/// Each Γ is tested alone, as in a list of groups one Γ can hide a fault in another.
#[test]
fn each_power_of_each_small_prime_under_each_subgroup() {
    let cyclotomic =
        catalogue::cyclotomic_conductors().into_iter().map(|n| field(&format!("Qzeta{n}")));
    let others = catalogue::polynomials().step_by(37).map(field).chain(SYMMETRIC_FIELDS.clone());
    let checked: usize =
        cyclotomic.chain(others).map(|field| check_blocks(&field, 64 * 27 * 25 * 7)).sum();
    assert!(checked > 5000, "{checked}");
}

#[test]
fn wild_primes_as_far_as_a_degree_can_go() {
    let at_two = ["Qi", "-2", "-5", "Qzeta8", "Qzeta12", "Qzeta32"].map(|spelling| (spelling, 2));
    for (spelling, p) in at_two.into_iter().chain([("Qzeta9", 3), ("Qzeta25", 5)]) {
        assert!(check_blocks(&field(spelling), u32::pow(p, 1_000_000_000u32.ilog(p))) > 40);
    }
}

/// `groups` asserts that its lower bound is at most the real count. Each case is listed alone, as
/// the groups of another could hide a bound that is too large.
#[test]
fn the_lower_bound_on_the_number_of_groups_holds() {
    for field in ["Qi", "-3", "-7", "-5", "Qzeta5", "Qzeta8", "Qzeta12", "Qzeta9"].map(field) {
        let orbits = Orbits::new(&field.ring, 1, &OPTIONS).unwrap();
        let degrees = (1..=24).chain([64, 360]);
        for (&gamma, relative_degree) in
            orbits.subgroups().unwrap().iter().cartesian_product(degrees)
        {
            let case = [Case::new(gamma, relative_degree)];
            super::groups(&orbits, &case, |_, _, _| 0).unwrap();
            super::groups(&orbits, &case, Case::lowering_at_large_places).unwrap();
        }
    }
}
