//! Linear algebra against its definitions, on every shape and rank.

use linalg::gf::rand::rngs::Xoshiro256PlusPlus;
use linalg::gf::rand::{RngExt, SeedableRng};
use linalg::gf::{Binary8, Binary128, Field, FieldSpec, Kernels, Prime, Tabled};
use linalg::{Algorithm, Error, Matrix};

type Random = Xoshiro256PlusPlus;

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Classical, Algorithm::Blocked, Algorithm::Packed];

/// A matrix of rank at most `rank`, with some rows and columns zero if `sparse`.
fn sample<F: Field>(field: &F, shape: [usize; 3], sparse: bool, rng: &mut Random) -> Matrix<F> {
    let mut factor = |rows, columns| {
        let entry =
            |_, _| if sparse && rng.random_ratio(3, 4) { field.zero() } else { field.random(rng) };
        Matrix::from_fn(field, rows, columns, entry)
    };
    let [rows, columns, rank] = shape;
    factor(rows, rank).mul(&factor(rank, columns)).unwrap()
}

fn laplace<F: Field>(m: &Matrix<F>) -> F::Element {
    let (field, n) = (m.field(), m.row_count());
    let Some(smaller) = n.checked_sub(1) else { return field.one() };
    (0..n).rev().fold(field.zero(), |rest, k| {
        let minor =
            Matrix::from_fn(field, smaller, smaller, |i, j| m[(i + 1, j + usize::from(j >= k))]);
        field.sub(field.mul(m[(0, k)], laplace(&minor)), rest)
    })
}

fn check_echelon<F: Field>(m: &Matrix<F>, rng: &mut Random) {
    let (field, echelon) = (m.field(), m.echelon());
    for algorithm in ALGORITHMS {
        assert_eq!(echelon, m.echelon_with(algorithm));
    }
    assert_eq!(m.rank(), echelon.rank());
    assert!(echelon.pivots().is_sorted_by(|a, b| a < b));
    for (i, row) in echelon.matrix().rows().enumerate() {
        assert_eq!(row.iter().position(|&x| !field.is_zero(x)), echelon.pivots().get(i).copied());
    }
    // Each row is the combination of the reduced rows that its pivot columns spell out.
    let weight = |i, k| echelon.pivots().get(k).map_or(field.zero(), |&column| m[(i, column)]);
    let weights = Matrix::from_fn(field, m.row_count(), m.row_count(), weight);
    assert_eq!(&weights.mul(echelon.matrix()).unwrap(), m);

    let (left, right) = (m.left_kernel(), m.right_kernel());
    assert!(left.mul(m).unwrap().is_zero() && m.mul(&right.transpose()).unwrap().is_zero());
    assert_eq!(left.rank() + echelon.rank(), m.row_count());
    assert_eq!(right.row_count() + echelon.rank(), m.column_count());
    assert_eq!(right.echelon().into_matrix(), right);

    let b = m.mul_vector(Matrix::random(field, 1, m.column_count(), rng).row(0)).unwrap();
    assert_eq!(m.mul_vector(&m.right_solve(&b).unwrap().unwrap()).unwrap(), b);
    let c = Matrix::random(field, 1, m.column_count(), rng).into_entries();
    match m.left_solve(&c).unwrap() {
        Some(x) => assert_eq!(m.vector_mul(&x).unwrap(), c),
        None => assert!(right.rows().any(|row| !field.is_zero(field.dot(row, &c)))),
    }
}

fn check_square<F: Field>(m: &Matrix<F>, rng: &mut Random) {
    let (field, n) = (m.field(), m.row_count());
    let determinant = m.determinant().unwrap();
    assert!(n > 6 || determinant == laplace(m));
    match m.inv().unwrap() {
        Some(inverse) => assert_eq!(inverse.mul(m).unwrap(), Matrix::identity(field, n)),
        None => assert!(field.is_zero(determinant)),
    }
    let (polynomial, t) = (m.characteristic_polynomial().unwrap(), field.random(rng));
    let value =
        polynomial.iter().rev().fold(field.zero(), |sum, &c| field.add(field.mul(sum, t), c));
    let scalar = Matrix::from_fn(field, n, n, |i, j| if i == j { t } else { field.zero() });
    assert_eq!((polynomial.len(), Ok(value)), (n + 1, scalar.sub(m).unwrap().determinant()));
}

fn check<F: Field>(field: F) {
    let rng = &mut Random::seed_from_u64(1);
    let sizes = [0, 1, 2, 3, 5, 9, 33, 70];
    for (rows, columns) in sizes.iter().flat_map(|&rows| sizes.map(|columns| (rows, columns))) {
        for (rank, sparse) in [(0, false), (rows / 2, false), (rows, true), (rows + 2, false)] {
            let m = sample(&field, [rows, columns, rank], sparse, rng);
            check_echelon(&m, rng);
            if rows == columns {
                check_square(&m, rng);
            }
            let other = Matrix::random(&field, columns, 7, rng);
            let transpose = other.transpose();
            let expected =
                Matrix::from_fn(&field, rows, 7, |i, j| field.dot(m.row(i), transpose.row(j)));
            assert_eq!(m.mul(&other).unwrap(), expected);
            for algorithm in ALGORITHMS {
                assert_eq!(m.mul_with(&other, algorithm).unwrap(), expected);
            }
        }
    }
}

#[test]
fn over_binary_fields() {
    check(Binary8::conway(1).unwrap());
    check(Binary8::conway(8).unwrap());
    check(Binary128::conway(127).unwrap());
}

#[test]
fn over_odd_fields() {
    check(Prime::conway(3, 1).unwrap());
    check(Prime::conway(u64::MAX - 58, 1).unwrap());
    check(Tabled::conway(3, 10).unwrap());
}

#[test]
fn past_the_sizes_of_a_panel_and_of_a_thread() {
    let (field, rng) = (Binary128::conway(127).unwrap(), &mut Random::seed_from_u64(2));
    let m = sample(&field, [300, 400, 200], false, rng);
    let echelon = m.echelon();
    assert_eq!((echelon.rank(), &echelon), (200, &m.echelon_with(Algorithm::Classical)));
    let other = Matrix::random(&field, 400, 270, rng);
    assert_eq!(m.mul(&other), m.mul_with(&other, Algorithm::Classical));
}

/// The packed algorithms against the blocked ones, which the small shapes test.
fn check_packed<F: Field>(p: u64, shapes: &[[usize; 3]]) {
    for kernels in Kernels::available().into_iter().take(2) {
        let field = F::with_kernels(&FieldSpec::conway(p, 1).unwrap(), kernels).unwrap();
        let rng = &mut Random::seed_from_u64(p);
        for (&[rows, inner, columns], sparse) in shapes.iter().zip([false, true].iter().cycle()) {
            let mut entry = |_, _| match rng.random_range(0..if *sparse { 40 } else { 1 }) {
                0 => field.random(rng),
                _ => field.zero(),
            };
            let a = Matrix::from_fn(&field, rows, inner, &mut entry);
            let b = Matrix::from_fn(&field, inner, columns, &mut entry);
            let product = a.mul_with(&b, Algorithm::Blocked).unwrap();
            assert!(a.mul_with(&b, Algorithm::Packed).unwrap() == product);
            let echelon = product.echelon_with(Algorithm::Blocked);
            assert!(product.echelon_with(Algorithm::Packed) == echelon);
            assert_eq!(product.rank(), echelon.rank());
        }
        // Limbs at the ends of their ranges make the largest sums.
        for n in [p - 1, p / 2, p / 2 + 1, 1 << 15, 1 << 21 | 1 << 43, (1 << 30) + (1 << 15)] {
            let (x, row) =
                (field.scalar(n), Matrix::from_fn(&field, 1, 777, |_, _| field.scalar(n)));
            let square = row.mul_with(&row.transpose(), Algorithm::Packed).unwrap();
            assert_eq!(square[(0, 0)], field.mul(field.scalar(777), field.mul(x, x)));
        }
    }
}

#[test]
fn packed_bits_past_a_word_a_line_and_a_panel() {
    let shapes = [
        [64, 64, 64],
        [129, 130, 127],
        [70, 520, 530],
        [200, 150, 513],
        [2100, 9, 65],
        [5, 1, 3],
        [600, 590, 600],
    ];
    check_packed::<Binary8>(2, &shapes);
    check_packed::<Prime>(2, &shapes[..3]);
    check_packed::<Prime>(3, &shapes);
}

/// Both sides of Strassen's cutoff, by their action on random vectors.
#[test]
fn packed_bits_by_halves() {
    fn check<F: Field>(field: F, [rows, inner, columns]: [usize; 3]) {
        let rng = &mut Random::seed_from_u64(1);
        let pool = Matrix::random(&field, 1, 2 * rows * 9, rng).into_entries();
        let mut draw = |rows, columns| {
            let row = |_| &pool[rng.random_range(0..pool.len() - columns)..][..columns];
            Matrix::from_rows(&field, (0..rows).map(row)).unwrap()
        };
        let (a, b, x) = (draw(rows, inner), draw(inner, columns), draw(24, rows));
        let blocked = |x: &Matrix<F>, y| x.mul_with(y, Algorithm::Blocked).unwrap();
        let product = a.mul_with(&b, Algorithm::Packed).unwrap();
        assert!(blocked(&x, &product) == blocked(&blocked(&x, &a), &b));
    }
    for shape in [[4095, 4096, 600], [4097, 4099, 600], [4096, 4096, 8200]] {
        check(Binary8::conway(1).unwrap(), shape);
    }
    check(Prime::conway(3, 1).unwrap(), [4099, 4097, 300]);
}

#[test]
fn limbs_at_the_largest_prime_of_each_cut() {
    for p in [5, (1 << 23) - 15, (1 << 31) - 1, (1 << 32) - 5, (1 << 44) - 17, u64::MAX - 58] {
        check_packed::<Prime>(p, &[[36, 270, 41], [300, 17, 100]]);
    }
}

#[test]
fn packed_determinants_keep_their_sign() {
    let (field, rng) = (Prime::conway(3, 1).unwrap(), &mut Random::seed_from_u64(3));
    for size in [8, 9, 20, 63, 64, 65, 66, 130].repeat(3) {
        let m = Matrix::random(&field, size, size, rng);
        let constant = m.characteristic_polynomial().unwrap()[0];
        assert_eq!(m.determinant(), Ok(if size % 2 == 0 { constant } else { field.neg(constant) }));
    }
}

#[test]
fn misfits_are_errors() {
    let (field, other) = (Binary8::conway(4).unwrap(), Binary8::conway(5).unwrap());
    let m = Matrix::zero(&field, 2, 3);
    assert_eq!(m.mul(&m).unwrap_err().to_string(), "cannot multiply a 2 × 3 and a 2 × 3 matrix");
    assert!(matches!(m.add(&Matrix::zero(&other, 2, 3)), Err(Error::Fields(..))));
    assert!(m.sub(&m.transpose()).is_err() && m.mul_vector(&[]).is_err());
    assert!(m.vector_mul(&[]).is_err() && m.right_solve(&[]).is_err());
    assert_eq!(m.determinant(), Err(Error::NotSquare(2, 3)));
    assert!(m.inv().is_err() && m.characteristic_polynomial().is_err());
    assert!(Matrix::from_rows(&field, [vec![field.one()], vec![]]).is_err());
    assert!(Matrix::from_entries(&field, usize::MAX, 2, vec![]).is_err());
    assert_eq!(m.get(0, 3), None);
}
