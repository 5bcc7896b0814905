//! The tests of `scrt`. SageMath's values are checked through the command, in `scrt-cli`.

mod channel;
mod decoding;
mod interleaving;
mod lists;
mod metric;
mod notation;
mod paper;
mod pasted;
mod rank_codes;
mod shards;
mod simulation;
mod sum_rank;
mod supports;
mod systematic;

use proptest::test_runner::{Config, RngSeed};
use scrt::gf::rand::SeedableRng;
use scrt::gf::rand::rngs::Xoshiro256PlusPlus;
use scrt::gf::{Binary8, Field, Tabled};
use scrt::{Family, OreRing, Support};

type Random = Xoshiro256PlusPlus;
type Word<F> = Vec<<F as Field>::Element>;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn rng(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

fn binary(m: usize, twist: i64) -> OreRing<Binary8> {
    OreRing::new(Binary8::conway(m).unwrap(), twist)
}

fn odd(p: u64, m: usize, twist: i64) -> OreRing<Tabled> {
    OreRing::new(Tabled::conway(p, m).unwrap(), twist)
}

fn support<F: Field>(ring: &OreRing<F>, moduli: &[&str]) -> Support<F> {
    Support::new(ring, moduli.iter().map(|text| ring.parse(text).unwrap()).collect::<Vec<_>>())
        .unwrap()
}

/// A support of each family in odd characteristic, then others with repeated factors, with a
/// fixed field that is not prime, and without a twist.
fn supports(rng: &mut Random) -> Vec<Support<Tabled>> {
    let of_family = |ring, family, length, rng: &mut Random| {
        Support::random_of_family(&ring, family, length, rng).unwrap()
    };
    let points: Vec<_> = (0..12u64).map(|n| odd(5, 2, 0).field().element(n).unwrap()).collect();
    let multipliers = points.iter().map(|_| odd(5, 2, 0).field().random_nonzero(rng)).collect();
    vec![
        of_family(odd(3, 3, 1), Family::SkewCrt, 15, rng),
        of_family(odd(5, 3, 2), Family::SkewReedSolomon, 13, rng),
        of_family(odd(3, 9, 2), Family::Gabidulin, 9, rng),
        of_family(odd(5, 3, 1), Family::LinearizedReedSolomon, 13, rng),
        Support::reed_solomon(odd(5, 2, 0).field(), points, Some(multipliers)).unwrap(),
        support(&odd(3, 2, 1), &["X^3", "(X^2 - 1)^2", "(X + a)^3*(X^2 + a)", "X^2 + X + 2*a"]),
        Support::random(&odd(3, 4, 2), &[1, 1, 1, 2, 2, 2, 3], rng).unwrap(),
        support(&odd(3, 2, 0), &["X^2", "(X + 1)^3*(X + a)", "X^3 + a", "X^2 + a"]),
    ]
}

/// Every vector of this length.
fn all_vectors<F: Field>(field: &F, length: usize) -> impl Iterator<Item = Word<F>> {
    let q = u64::try_from(field.spec().order()).unwrap();
    (0..q.pow(length as u32)).map(move |n| {
        (0..length as u32).map(|i| field.element(n / q.pow(i) % q).unwrap()).collect()
    })
}

fn sum<F: Field>(field: &F, words: &[&[F::Element]]) -> Word<F> {
    let mut total = words[0].to_vec();
    words[1..].iter().for_each(|word| field.add_slice(&mut total, word));
    total
}
