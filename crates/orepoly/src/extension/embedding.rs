//! Where the generator of a subfield lies in a field.

use gf::internal::generator_conjugates;
use gf::rand::SeedableRng;
use gf::rand::rngs::Xoshiro256PlusPlus;
use gf::{Field, FieldSpec};

use crate::{OrePoly, OreRing};

/// The root of the subfield's modulus that [`Extension::over`](super::Extension::over) names.
pub(super) fn generator<F: Field>(field: &F, subfield: &FieldSpec) -> F::Element {
    if subfield == field.spec() {
        return field.generator();
    }
    if subfield.is_conway() && field.spec().is_conway() {
        return field.norm(field.generator(), subfield.degree()).unwrap_or_default();
    }
    let mut conjugate = any_root(field, subfield);
    let mut least = conjugate;
    for _ in 1..subfield.degree() {
        conjugate = field.frobenius(conjugate, 1);
        if field.to_big(conjugate) < field.to_big(least) {
            least = conjugate;
        }
    }
    least
}

/// Berlekamp's trace algorithm, in O(e²·log p) products for each halving of the modulus f.
///
/// For c in the subfield, T = Σ c^(p^i)·(X^(p^i) mod f) takes the value Tr(c·x) at each root x, so
/// a random c sorts the roots into those where that is 1, or a square, and the others.
fn any_root<F: Field>(field: &F, subfield: &FieldSpec) -> F::Element {
    let (ring, e) = (OreRing::new(field.clone(), 0), subfield.degree());
    let lift = |digits: &[u64]| digits.iter().map(|&c| field.scalar(c)).collect::<OrePoly<F>>();
    let (conjugates, half) = (generator_conjugates(subfield), field.characteristic() / 2);
    let (mut factor, mut rng) = (lift(subfield.modulus()), Xoshiro256PlusPlus::seed_from_u64(0));
    while factor.deg() > 1 {
        let mut c = field.trace(field.random(&mut rng), e).unwrap_or_default();
        let mut trace = ring.zero();
        for conjugate in &conjugates {
            trace = ring.add(&trace, &ring.scale(&lift(conjugate), c));
            c = field.frobenius(c, 1);
        }
        let character = ring.pow_mod(&trace, &half.into(), &factor).unwrap_or_default();
        let part = ring.right_gcd(&factor, &ring.sub(&character, &ring.one()));
        if part.deg() > 0 {
            factor = part;
        }
    }
    field.neg(factor.coefficient(0))
}
