//! The tests of `orepoly`.

mod arithmetic;
mod commutative;
mod divisors;
mod extension;
mod factoring;
mod quotient;
mod rows;
mod transforms;

use orepoly::gf::rand::rngs::Xoshiro256PlusPlus;
use orepoly::gf::{Field, Tabled};
use orepoly::{OrePoly, OreRing};

type Random = Xoshiro256PlusPlus;

/// A small ring of odd characteristic, where leading coefficients often cancel.
fn ring(p: u64, m: usize, twist: i64) -> OreRing<Tabled> {
    OreRing::new(Tabled::conway(p, m).unwrap(), twist)
}

fn all_monic<F: Field>(ring: &OreRing<F>, degree: u32) -> impl Iterator<Item = OrePoly<F>> {
    let (field, q) = (ring.field(), u64::try_from(ring.field().spec().order()).unwrap());
    (q.pow(degree)..2 * q.pow(degree))
        .map(move |n| (0..=degree).map(|i| field.element(n / q.pow(i) % q).unwrap()).collect())
}

fn all_elements<F: Field>(field: &F) -> Vec<F::Element> {
    (0..).map_while(|n| field.element(n).ok()).collect()
}
