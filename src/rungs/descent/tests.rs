use super::{case::Case, orbits::Orbits};
use crate::{
    Base, CmField, CmOrder, Ideal, Rung,
    field::{
        abelian::{self, bernoulli::LValues},
        catalogue, quartic,
    },
    ideal::Factor,
    rungs::{ClassFields, cases},
    search::Condition,
    testing::{OPTIONS, SYMMETRIC_FIELDS, ask_gp, field},
};
use itertools::Itertools;

#[test]
fn no_rung_passes_its_ceiling_and_both_allow_the_same_degrees() {
    let (control, values) = (OPTIONS.handle(), LValues::default());
    let quartic = quartic::list::up_to(6000, control).unwrap().into_iter().map(|listed| {
        let arithmetic = listed.arithmetic_up_to(u128::MAX, control).unwrap().unwrap().0;
        (arithmetic, field(&listed.radicand().polynomial().to_string()))
    });
    let conductors = [3, 4, 7, 8, 9, 11, 15, 16, 20, 21, 24, 27, 28, 32, 40, 163];
    let abelian =
        conductors.map(|f| abelian::list::of_conductor(f, &(2..=18), control).unwrap()).concat();
    let abelian = abelian.iter().map(|listed| {
        let arithmetic = listed.arithmetic_up_to(u128::MAX, &values).unwrap().unwrap();
        (arithmetic, listed.recognised(&OPTIONS).unwrap().field(&OPTIONS).unwrap())
    });
    let (mut reached, mut tried) = (0, 0);
    for (arithmetic, field) in
        quartic.chain(abelian).filter(|(field, _)| field.k3_class_number() < &25u8.into())
    {
        let orbits = Orbits::new(&field.ring, 48, &OPTIONS).unwrap();
        let orders = [CmOrder::MAXIMAL, CmOrder::ANY, "index 10".parse().unwrap()];
        for (degree, order) in [1, 2, 3, 4, 6, 8, 10, 18, 48].into_iter().cartesian_product(orders)
        {
            let base = Base::degree(degree).unwrap().with_order(order);
            let over_k = cases::rungs(&orbits, &base, None).unwrap().0;
            for rung in Rung::over_k() {
                let bound = over_k.bound(rung).unwrap();
                let ceiling =
                    cases::ceiling(&arithmetic, &base, rung.lowering().unwrap(), control).unwrap();
                let agree = bound.value().is_some() == ceiling.value().is_some();
                assert!(agree && bound <= ceiling, "{field}, {degree}, {order}, {rung}");
                (reached, tried) = (reached + usize::from(bound == ceiling), tried + 1);
            }
        }
    }
    assert!(tried > 4000 && 2 * reached > tried, "{reached} of {tried}");
}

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
