//! The bounds for orders that need not be maximal.

use k3brauer::{Base, BigUint, Bound, CmField, CmOrder, Options, Rung, bound, verify};
use std::{collections::HashMap, sync::LazyLock};

static OPTIONS: LazyLock<Options> = LazyLock::new(Options::new);

fn field(text: &str) -> CmField {
    CmField::parse_with(text, &OPTIONS).unwrap()
}

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|line| line.split(',').collect())
}

/// The sharpest rung of the ladder, `descent` and `image`.
fn bounds(field: &CmField, base: &Base, order: CmOrder) -> [Bound; 3] {
    let found = bound(field, &base.clone().with_order(order), None, &OPTIONS).unwrap();
    let over_k = |rung| found.over_k.bound(rung).unwrap();
    [found.ladder.sharpest().clone(), over_k(Rung::Descent), over_k(Rung::Image)]
}

fn cells(bounds: [Bound; 3]) -> [String; 3] {
    bounds.map(|bound| bound.to_string().replace("none", ""))
}

fn degree(text: &str) -> Base {
    Base::degree(text.parse().unwrap()).unwrap()
}

fn at_most(smaller: &[Bound; 3], larger: &[Bound; 3]) -> bool {
    smaller.iter().zip(larger).all(|(a, b)| a <= b)
}

#[test]
fn the_reference_table_of_quadratic_orders() {
    for row in rows(include_str!("../reference/orders-quadratic.csv")) {
        let found = bounds(&field(row[0]), &degree(row[1]), row[0].parse().unwrap());
        assert_eq!(cells(found), row[2..], "{row:?}");
    }
}

#[test]
fn the_reference_table_of_any_order() {
    let mut fields = HashMap::new();
    for row in rows(include_str!("../reference/orders-any.csv")) {
        let order = row[2].parse().map_or(CmOrder::ANY, |index| CmOrder::index(index).unwrap());
        let field = fields.entry(row[0]).or_insert_with(|| field(row[0]));
        assert_eq!(cells(bounds(field, &degree(row[1]), order)), row[3..], "{row:?}");
    }
}

#[test]
fn no_kummer_surface_of_a_smaller_order_exceeds_its_bounds() {
    let size = |group: &str| {
        Bound::AtMost(group.split(' ').map(|n| n.parse::<BigUint>().unwrap()).product())
    };
    let smaller = rows(include_str!("../../data/kummer.csv")).filter(|row| row[0] != row[1]);
    let mut attained = 0;
    for row in smaller {
        let k = Base::field_with(row[2], &OPTIONS).unwrap();
        let n = bound(&field(row[0]), &k, None, &OPTIONS).unwrap().degree;
        for base in [k, Base::degree(n).unwrap()] {
            for order in [row[1].parse().unwrap(), CmOrder::index(6).unwrap(), CmOrder::ANY] {
                let [_, descent, image] = bounds(&field(row[0]), &base, order);
                assert!(size(row[6]) <= descent && size(row[5]) <= image, "{row:?}, {order}");
                attained += usize::from(size(row[6]) == descent);
            }
        }
    }
    assert!(attained >= 8);
}

fn bases() -> Vec<Base> {
    let degrees = [1, 2, 3, 4, 6, 8, 10, 12, 22, 30, 46, 120].map(|n| Base::degree(n).unwrap());
    let relative = [1, 2, 5, 11, 12].map(|n| Base::relative_degree(n).unwrap());
    let fields =
        ["Q", "x^2 - 5", "x^2 + 3", "x^3 - 2"].map(|k| Base::field_with(k, &OPTIONS).unwrap());
    [&degrees[..], &relative, &fields].concat()
}

#[test]
fn the_bounds_rise_from_those_of_the_maximal_order_as_the_index_gains_primes() {
    let indices = [1, 2, 6, 30, 2310, 223_092_870].map(|index| CmOrder::index(index).unwrap());
    for name in ["Qi", "-3", "-23", "-11", "Qzeta5", "Qzeta8", "[5, 13, 41]", "Qzeta7", "Qzeta13"] {
        let field = field(name);
        for base in bases() {
            let chain = indices.into_iter().chain([CmOrder::ANY]);
            let chain = Vec::from_iter(chain.map(|order| bounds(&field, &base, order)));
            assert_eq!(chain[0], bounds(&field, &base, CmOrder::MAXIMAL), "{name}, {base:?}");
            assert!(chain.is_sorted_by(at_most) && chain[6][1] <= chain[6][0], "{name}, {base:?}");
        }
    }
}

#[test]
fn plain_listing_in_gp_agrees() {
    let check = |name: &str, base: Base, order: &str| {
        let order = order.parse().unwrap();
        let found = verify(&field(name), &base.with_order(order), &OPTIONS).unwrap();
        assert!(found.agrees() && found.over_k.len() >= 2, "{name}, {order}: {:?}", found.over_k);
    };
    let over = |k| Base::field_with(k, &OPTIONS).unwrap();
    for (name, order) in
        [("Qi", "any"), ("-23", "index 46"), ("Qzeta12", "any"), ("Qzeta7", "index 7")]
    {
        for base in [degree("1"), degree("6"), Base::relative_degree(3).unwrap(), over("x^2 - 5")] {
            check(name, base, order);
        }
    }
    for d in ["-3", "-4", "-27", "-32", "-64", "-99", "-100", "-1411", "-7392", "-4000000"] {
        for base in [degree("2"), degree("22"), Base::relative_degree(12).unwrap(), over("x^3 - 2")]
        {
            check(d, base, d);
        }
    }
    check("Qzeta28", degree("1"), "any");
    check("-7392", degree("200"), "-7392");
}

#[test]
fn one_order_has_at_most_the_bounds_of_its_index() {
    for (d, base) in [-3, -4, -7, -8, -15, -20, -23, -88]
        .into_iter()
        .flat_map(|d| bases().into_iter().map(move |base| (d, base)))
    {
        let field = field(&d.to_string());
        for conductor in [1, 2, 3, 4, 5, 8, 11] {
            let own =
                bounds(&field, &base, CmOrder::discriminant(d * conductor * conductor).unwrap());
            let by_index = bounds(&field, &base, CmOrder::index(conductor as u128).unwrap());
            assert!(
                at_most(&own, &by_index) && (conductor > 1 || own == by_index),
                "{d}, {conductor}, {base:?}"
            );
        }
    }
}
