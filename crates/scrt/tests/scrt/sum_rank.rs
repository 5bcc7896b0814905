//! When the poly-skew metric is a sum-rank metric: the claim and the examples of `docs/metric.md`.

use scrt::Support;
use scrt::gf::{Binary8, Field};
use scrt::metric::rank_weight;

use crate::metric::small_supports;
use crate::{all_vectors, binary, support};

/// The weight of every word. The index of a sum is the exclusive or of the indices.
fn weights(support: &Support<Binary8>) -> Vec<usize> {
    let words = all_vectors(support.field(), support.length());
    words.map(|word| support.weight(&word).unwrap()).collect()
}

#[test]
fn only_a_completely_reducible_support_has_the_geometry_of_a_sum_rank_metric() {
    let mut kinds = [0, 0];
    for support in small_supports() {
        let weights = weights(&support);
        let others = |x| (1..weights.len()).filter(move |&y| y != x);
        let splits = |x: usize| others(x).any(|y| weights[y] + weights[x ^ y] == weights[x]);
        let absorbs =
            |x: usize| others(x).any(|y| weights[y] < weights[x] && weights[x ^ y] == weights[x]);
        let has_witness = others(0).any(|x| !splits(x) && absorbs(x));
        assert_eq!(support.is_completely_reducible(), Ok(!has_witness), "{:?}", support.moduli());
        kinds[usize::from(has_witness)] += 1;
    }
    assert!(kinds[0] >= 2 && kinds[1] >= 2, "{kinds:?}");
}

#[test]
fn modulo_the_centre_the_weight_is_the_rank_of_the_operator() {
    let ring = binary(3, 1);
    let (field, support) = (ring.field(), support(&ring, &["X^3 - 1"]));
    for (word, weight) in all_vectors(field, 3).zip(weights(&support)) {
        let operator = support.lift(&word).unwrap();
        let images = [1, 2, 4].map(|b| ring.evaluate_operator(&operator, field.byte(b).unwrap()));
        assert_eq!(rank_weight(&ring, &images), weight);
    }
}

#[test]
fn coprime_irreducibles_give_a_weighted_hamming_metric() {
    let support = support(&binary(1, 0), &["X", "X^2 + X + 1", "X^3 + X + 1"]);
    for (bits, weight) in weights(&support).into_iter().enumerate() {
        let blocks = [0b1, 0b110, 0b111000usize].into_iter().filter(|block| bits & block != 0);
        assert_eq!(blocks.map(usize::count_ones).sum::<u32>() as usize, weight);
    }
}

#[test]
fn modulo_a_power_of_x_a_sum_weighs_no_more_than_its_heavier_term() {
    let weights = weights(&support(&binary(2, 1), &["X^3"]));
    for (x, &weight) in weights.iter().enumerate() {
        assert_eq!(weight, 3 - (x.trailing_zeros() as usize / 2).min(3));
        assert!((0..weights.len()).all(|y| weights[x ^ y] <= weight.max(weights[y])));
    }
}

#[test]
fn the_rank_of_the_coefficients_is_no_bound_either_way() {
    let ring = binary(5, 1);
    let (field, support) = (ring.field(), support(&ring, &["X^5 - 1"]));
    let measures = |word: &[_]| (rank_weight(&ring, word), support.weight(word).unwrap());
    assert_eq!(measures(&support.residues(&ring.one()).unwrap()), (1, 5));
    let conjugates = |beta| [0, 1, 2, 3, 4].map(|i| ring.theta(beta, i));
    let mut words = (0..32u64).flat_map(|n| field.element(n)).map(conjugates);
    assert_eq!(measures(&words.find(|word| measures(word).0 == 5).unwrap()), (5, 1));
}
