//! The list of right divisors, against trial division.

use std::collections::HashSet;

use orepoly::OrePoly;
use orepoly::gf::Field;
use orepoly::gf::rand::SeedableRng;
use orepoly::internal::{Flag, Stage};

use crate::{Random, all_monic, ring};

fn walk<F: Field>(flag: &Flag<F>, from: &Stage<F>, found: &mut Vec<OrePoly<F>>) {
    found.push(from.polynomial.clone());
    for branch in flag.branches(from) {
        for index in 0..branch.count {
            walk(flag, &flag.enter(from, &branch, flag.divisor(from, &branch, index)), found);
        }
    }
}

#[test]
fn each_right_divisor_is_reached_once() {
    let rng = &mut Random::seed_from_u64(1);
    let (nine, cubic, tower) = (ring(3, 2, 1), ring(3, 3, 1), ring(3, 4, 2));
    let mut cases = vec![
        (&nine, nine.parse("(X^2 - 1)^2").unwrap()),
        (&nine, nine.parse("X^4 + 1").unwrap()),
        (&nine, nine.parse("X*(X^2 + 1)*X*(X + a)").unwrap()),
        (&nine, nine.parse("(X + 1)*(X^2 - 1)*(X + a^2)").unwrap()),
        (&cubic, cubic.parse("X^3 - 1").unwrap()),
        (&tower, tower.parse("X^2 - a^10").unwrap()),
    ];
    let linear = |rng: &mut Random| [(); 4].map(|()| nine.random_monic(1, rng));
    cases.extend((0..8).map(|_| (&nine, nine.product(&linear(rng)))));
    for (ring, m) in cases {
        let (flag, mut found) = (Flag::new(ring, &m, &ring.classes(&m).unwrap()), Vec::new());
        walk(&flag, &flag.root(), &mut found);
        let lower = (0..m.degree().unwrap() as u32).flat_map(|degree| all_monic(ring, degree));
        let divides = |d: &OrePoly<_>| ring.right_rem(&m, d).unwrap().is_zero();
        let expected: HashSet<_> = lower.filter(divides).chain([m.clone()]).collect();
        assert_eq!(found.len(), expected.len(), "{}", ring.display(&m));
        assert_eq!(HashSet::from_iter(found), expected, "{}", ring.display(&m));
    }
}
