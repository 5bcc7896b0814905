//! The metric, against enumeration and against each family's own weight.

use scrt::gf::{BigUint, Binary8, Field};
use scrt::linalg::Matrix;
use scrt::metric::{
    ClassMatrix, Isometry, hamming_weight, rank_support, rank_weight, sum_rank_weight,
};
use scrt::{Channel, Code, Definition, Error, Interleaving, OreRing, Support};

use crate::{all_vectors, binary, rng, sum, support, supports};

/// Small enough to enumerate. The first has only even weights; the last two have repeated factors.
pub fn small_supports() -> Vec<Support<Binary8>> {
    let ring = binary(2, 1);
    vec![
        Support::random(&ring, &[2, 2], &mut rng(1)).unwrap(),
        support(&ring, &["X^2 + 1", "X", "X^2 + a"]),
        support(&binary(1, 0), &["X", "X^2 + X + 1", "X^3 + X + 1", "X + 1"]),
        support(&ring, &["X^2 + X + a", "X + 1", "X^2"]),
        support(&ring, &["(X^2 + 1)^2"]),
    ]
}

#[test]
fn weights_distances_and_spheres_by_enumeration() {
    let (mut above_singleton, mut layered) = (false, false);
    for support in small_supports() {
        let (field, length) = (support.field(), support.length());
        let mut sizes = vec![0u32; length + 1];
        all_vectors(field, length).for_each(|word| sizes[support.weight(&word).unwrap()] += 1);
        assert_eq!(
            support.weights().unwrap(),
            (0..=length).filter(|&w| sizes[w] > 0).collect::<Vec<_>>()
        );
        match support.sphere_sizes(usize::MAX) {
            Ok(counted) => {
                assert_eq!(counted, sizes.into_iter().map(BigUint::from).collect::<Vec<_>>())
            }
            Err(error) => layered |= matches!(error, Error::NotCompletelyReducible(_)),
        }
        for dimension in 1..=length {
            let code = Code::new(support.clone(), dimension).unwrap();
            let weight = |f: Vec<_>| {
                support.weight(&code.encode(&f.into_iter().collect()).unwrap()).unwrap()
            };
            let distance = all_vectors(field, dimension).skip(1).map(weight).min().unwrap();
            let lightest = code.minimum_weight_codeword().unwrap();
            assert_eq!(
                (code.minimum_distance(), support.weight(&lightest)),
                (Ok(distance), Ok(distance))
            );
            assert_eq!(hamming_weight(field, &code.syndrome(&lightest).unwrap()), 0);
            above_singleton |= distance > length - dimension + 1;
        }
    }
    assert!(above_singleton && layered);
}

#[test]
fn the_weight_is_each_familys_own() {
    let rng = &mut rng(2);
    for support in supports(rng) {
        let ring = support.ring();
        for weight in support.weights().unwrap() {
            let word = Channel::new(&support, Interleaving::None, weight).unwrap().error(rng);
            let own = match support.definition() {
                Definition::Gabidulin(_) => rank_weight(ring, &word),
                Definition::ReedSolomon(..) => hamming_weight(ring.field(), &word),
                Definition::LinearizedReedSolomon(classes) => sum_rank_weight(
                    ring,
                    &word,
                    &classes.iter().map(|(_, points)| points.len()).collect::<Vec<_>>(),
                )
                .unwrap(),
                _ => support.annihilator(&word).unwrap().degree().unwrap(),
            };
            assert_eq!((support.weight(&word), own), (Ok(weight), weight));
            assert_eq!(support.distance(&sum(ring.field(), &[&word, &word]), &word), Ok(weight));
        }
    }
}

#[test]
fn the_rank_is_that_of_the_matrix_of_bits() {
    let (ring, bits, rng) = (binary(6, 5), Binary8::conway(1).unwrap(), &mut rng(3));
    for length in (0..9).cycle().take(90) {
        let word: Vec<_> = (0..length).map(|_| ring.field().random(rng)).collect();
        let rank = |word: &[_]| {
            let bit =
                |i: usize, j| bits.scalar(ring.field().to_integer(word[i]).to_limbs()[0] >> j);
            Matrix::from_fn(&bits, word.len(), 6, bit).rank()
        };
        let basis = rank_support(&ring, &word);
        assert_eq!([basis.len(), rank(&basis)], [rank(&word); 2]);
    }
    assert!(sum_rank_weight(&ring, &[], &[usize::MAX, 1]).is_err());
}

/// The degree times the rank, by writing each entry as the matrix of its multiplication.
fn weighted_rank<F: Field>(ring: &OreRing<F>, matrix: &ClassMatrix<F>) -> usize {
    let (centre, d) = (ring.commutative(), matrix.class.degree().unwrap());
    let entry = |i: usize, j: usize| {
        let shifted =
            centre.mul(&centre.monomial(ring.field().one(), i % d), &matrix.rows[i / d][j / d]);
        centre.right_rem(&shifted, &matrix.class).unwrap().coefficient(j % d)
    };
    Matrix::from_fn(ring.field(), d * matrix.rows.len(), d * matrix.rows[0].len(), entry).rank()
}

fn check_isometry<F: Field>(support: Support<F>) {
    let Ok(isometry) = Isometry::new(&support) else {
        return assert_eq!(support.is_completely_reducible(), Ok(false));
    };
    for weight in support.weights().unwrap() {
        let word = support.random_error_by_divisor(weight, &mut rng(4)).unwrap();
        let mut matrices = isometry.to_matrices(&word).unwrap();
        assert_eq!(
            matrices.iter().map(|matrix| weighted_rank(support.ring(), matrix)).sum::<usize>(),
            weight
        );
        assert_eq!(isometry.to_word(&matrices), Ok(word));
        matrices[0].rows.pop();
        assert!(isometry.to_word(&matrices).is_err());
    }
}

#[test]
fn the_isometry_keeps_the_weight() {
    supports(&mut rng(4)).into_iter().for_each(check_isometry);
    small_supports().into_iter().for_each(check_isometry);
}
