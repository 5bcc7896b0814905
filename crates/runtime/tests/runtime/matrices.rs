use scrt_runtime::{Field, Matrix, Vector};

use crate::{FIELDS, refused, rng};

#[test]
fn vectors_agree_with_their_elements() {
    for field in &*FIELDS {
        let rng = &mut rng(1);
        let [x, y] = [(); 2].map(|()| Vector::random(field, 5, rng).unwrap());
        let c = field.random(rng);
        let each = |rule: &dyn Fn(_, _) -> _| {
            let entries: Vec<_> = x.iter().zip(y.iter()).map(|(x, y)| rule(x, y)).collect();
            Vector::new(field, &entries).unwrap()
        };
        assert_eq!(&x - &c * &y, each(&|x, y| x - &c * y));
        assert_eq!(-&x + y.frobenius(1), each(&|x, y| y.frobenius(1) - x));
        assert_eq!(x.schur(&y.inverses().unwrap()).unwrap(), each(&|x, y| x / y));
        let sum = each(&|x, y| x * y).iter().fold(field.zero(), |sum, term| sum + term);
        assert_eq!(x.dot(&y).unwrap(), sum);
        let mut updated = x.clone();
        updated.add_scaled(&c, &y).unwrap();
        assert_eq!(updated, &x + &y * &c);
        assert_eq!(x.select(&[1, 2]).ok(), x.slice(1..3));
    }
}

#[test]
fn elimination_answers_its_questions() {
    for field in &*FIELDS {
        let rng = &mut rng(2);
        let [a, b] = [4, 6].map(|columns| Matrix::random(field, 4, columns, rng).unwrap());
        let x = Vector::random(field, 4, rng).unwrap();
        assert_eq!(&a * a.inv().unwrap().unwrap(), Matrix::identity(field, 4).unwrap());
        assert_eq!(a.right_solve(&(&a * &x)).unwrap().as_ref(), Some(&x));
        assert_eq!(b.left_solve(&(&x * &b)).unwrap().as_ref(), Some(&x));
        assert_eq!(a.characteristic_polynomial().unwrap().coefficient(0), a.determinant().unwrap());

        let tall = b.stack(&(&a * &b)).unwrap();
        let (right, left) = (tall.right_kernel().unwrap(), tall.left_kernel().unwrap());
        assert_eq!((tall.rank(), right.row_count(), left.row_count()), (4, 2, 4));
        assert!((&tall * right.transpose()).is_zero() && (left * &tall).is_zero());
        let echelon = a.augment(&(&a * &b)).unwrap().echelon();
        assert_eq!(echelon.matrix.select(&echelon.pivots, &[4, 5, 6, 7, 8, 9]).unwrap(), b);
    }
}

#[test]
fn the_prime_field_is_common() {
    let (small, large) = (Field::new(3, 1).unwrap(), Field::new(3, 40).unwrap());
    let mut x = Vector::from_integers(&small, &[2, 0, 1]).unwrap().to_field(&large).unwrap();
    assert_eq!(x.get(0), Some(large.scalar(2)));
    assert_eq!(x.to_field(&small).unwrap().to_integers(), Some(vec![2, 0, 1]));
    x.set(1, &large.generator()).unwrap();
    refused(x.to_field(&small), &["a is no element of GF(3)"]);
    refused(x.to_field(&FIELDS[0]), &["GF(2^8)", "GF(3^40)"]);
}

#[test]
fn shapes_and_sizes_are_checked() {
    let (field, other) = (&FIELDS[0], &FIELDS[1]);
    let (mut a, x) = (Matrix::zero(field, 2, 3).unwrap(), Vector::zero(field, 2).unwrap());
    refused(a.try_mul(&a), &["2 × 3"]);
    refused(a.mul_vector(&x), &["3 entries", "has 2"]);
    refused(x.try_add(&a.row(0).unwrap()), &["2 entries", "has 3"]);
    refused(a.set(2, 0, &field.one()), &["row", "below 2", "is 2"]);
    refused(a.set_row(0, &Vector::zero(other, 3).unwrap()), &["GF(2^33)"]);
    refused(a.augment(&Matrix::zero(other, 2, 0).unwrap()), &["GF(2^33)"]);
    refused(Vector::from_integers(field, &[1, 300]), &["300"]);
    refused(Matrix::zero(field, 1 << 25, 1 << 25), &["1125899906842624 bytes"]);
    refused(Matrix::zero(field, 0, 1 << 25).unwrap().right_kernel(), &["bytes"]);
    refused(Vector::zero(other, usize::MAX), &["bytes"]);
}
