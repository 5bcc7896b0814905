//! Channels: the exact weight, every word, and uniformity.

use std::collections::HashMap;

use scrt::gf::Binary8;
use scrt::{Channel, Error, Family, Interleaving, Support};

use crate::metric::small_supports;
use crate::{Word, all_vectors, binary, rng, support, supports};

/// Draws until every word of the sphere is met, and tests a uniform sampler by chi-square.
fn check_sphere(
    sphere: Vec<Word<Binary8>>,
    uniform: bool,
    mut draw: impl FnMut() -> Word<Binary8>,
) {
    let mut counts: HashMap<_, f64> = sphere.into_iter().map(|word| (word, 0.0)).collect();
    let (size, mut unseen, mut draws) = (counts.len() as f64, counts.len(), 0.0);
    while unseen > 0 || uniform && draws < 10.0 * size {
        let count = counts.get_mut(&draw()).expect("the word has the weight");
        unseen -= usize::from(*count == 0.0);
        (*count, draws) = (*count + 1.0, draws + 1.0);
        assert!(draws < 300.0 * size, "{unseen} words of {size} are never drawn");
    }
    let chi_square: f64 =
        counts.values().map(|count| (count - draws / size).powi(2) * size / draws).sum();
    assert!(
        !uniform || chi_square < size + 4.5 * (2.0 * size).sqrt(),
        "χ² = {chi_square} on {size} words"
    );
}

fn check_channels(support: &Support<Binary8>, interleaving: Interleaving, full: bool) {
    let mut spheres: HashMap<usize, Vec<_>> = HashMap::new();
    for words in all_vectors(support.field(), interleaving.words() * support.length()) {
        let weight = support.joint_weight(&words, interleaving).unwrap();
        if !full || words.chunks(support.length()).all(|word| support.weight(word) == Ok(weight)) {
            spheres.entry(weight).or_default().push(words);
        }
    }
    let new = if full { Channel::with_full_words } else { Channel::new };
    for weight in 0..=2 * support.length() + 1 {
        match (new(support, interleaving, weight), spheres.remove(&weight)) {
            (Ok(channel), Some(sphere)) => {
                let rng = &mut rng(weight as u64);
                check_sphere(sphere, support.is_completely_reducible().unwrap(), || {
                    channel.error(rng)
                });
            }
            (Err(Error::Weight { .. }), None) => {}
            (channel, _) => panic!("{channel:?} at weight {weight}"),
        }
    }
}

#[test]
fn single_words_fill_their_spheres() {
    for support in small_supports() {
        check_channels(&support, Interleaving::None, false);
    }
    let ring = binary(3, 1);
    check_channels(
        &Support::random_of_family(&ring, Family::Gabidulin, 3, &mut rng(1)).unwrap(),
        Interleaving::None,
        false,
    );
}

#[test]
fn interleaved_words_fill_their_spheres() {
    let ring = binary(2, 1);
    for moduli in [&["X^2 + 1"][..], &["X + 1", "X"], &["X^2 + a"], &["X^2 + X + a"], &["X^2"]] {
        let support = support(&ring, moduli);
        for interleaving in [Interleaving::Horizontal(2), Interleaving::Vertical(2)] {
            check_channels(&support, interleaving, false);
            if support.is_completely_reducible().unwrap() {
                check_channels(&support, interleaving, true);
            }
        }
    }
}

#[test]
fn the_papers_algorithm_fills_a_sphere() {
    let (support, rng) = (support(&binary(2, 1), &["X^2 + X + a", "X + 1"]), &mut rng(2));
    for weight in 0..=3 {
        let sphere =
            all_vectors(support.field(), 3).filter(|word| support.weight(word) == Ok(weight));
        check_sphere(sphere.collect(), false, || {
            support.random_error_by_divisor(weight, rng).unwrap()
        });
    }
}

#[test]
fn every_joint_weight_is_exact() {
    let rng = &mut rng(3);
    for support in supports(rng) {
        for interleaving in
            [Interleaving::None, Interleaving::Horizontal(3), Interleaving::Vertical(2)]
        {
            for weight in support.joint_weights(interleaving).unwrap() {
                let error = Channel::new(&support, interleaving, weight).unwrap().error(rng);
                assert_eq!(support.joint_weight(&error, interleaving), Ok(weight));
                if let Ok(channel) = Channel::with_full_words(&support, interleaving, weight) {
                    let error = channel.error(rng);
                    assert_eq!(support.joint_weight(&error, interleaving), Ok(weight));
                    assert!(
                        error
                            .chunks(support.length())
                            .all(|word| support.weight(word) == Ok(weight))
                    );
                }
            }
        }
    }
}

#[test]
fn long_codes_have_counts_past_the_range_of_a_float() {
    let rng = &mut rng(4);
    let support = Support::random_of_family(&binary(2, 1), Family::SkewCrt, 1000, rng).unwrap();
    for weight in [1, 250, 999, 1000] {
        assert_eq!(
            support.weight(&Channel::new(&support, Interleaving::None, weight).unwrap().error(rng)),
            Ok(weight)
        );
    }
    let refused = Channel::new(&support, Interleaving::None, 1001).unwrap_err();
    assert_eq!(refused.to_string(), "no word has weight 1001: the nearest that occurs is 1000");
    assert!(Channel::new(&support, Interleaving::Vertical(0), 1).is_err());
    assert!(Channel::new(&support, Interleaving::Vertical(usize::MAX), 1).is_err());
}
