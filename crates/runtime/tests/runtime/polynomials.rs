use scrt_runtime::{Field, PolynomialRing, Vector};

use crate::{FIELDS, refused, rng};

#[test]
fn each_side_meets_its_identity() {
    for field in &*FIELDS {
        let (ring, rng) = (PolynomialRing::new(field, 1), &mut rng(1));
        let [a, b, g] = [5, 3, 2].map(|degree| ring.random_monic(degree, rng).unwrap());
        let c = field.random(rng);
        assert_eq!(ring.x() * &c, ring.theta(&c, 1).unwrap() * ring.x());
        assert_eq!((&a * &b).adjoint(), b.adjoint() * a.adjoint());
        assert_eq!(ring.parse(&(-&a).to_string()).unwrap() + &a, ring.zero());

        let ((q, r), (left_q, left_r)) =
            (a.right_div_rem(&b).unwrap(), a.left_div_rem(&b).unwrap());
        assert_eq!([q * &b + r, &b * left_q + left_r], [a.clone(), a.clone()]);
        assert_eq!((&a * &g).right_gcd(&(&b * &g)).unwrap(), g);
        assert_eq!((&g * &a).left_gcd(&(&g * &b)).unwrap(), g);
        let (right, left) = (a.right_xgcd(&b).unwrap(), a.left_xgcd(&b).unwrap());
        assert_eq!(right.u * &a + right.v * &b, right.remainder);
        assert_eq!(&a * left.u + &b * left.v, left.remainder);
        assert_eq!(b.annihilator(&a).unwrap() * &b, a.left_lcm(&b).unwrap());
        assert!(a.right_lcm(&b).unwrap().left_rem(&b).unwrap().is_zero());
        let (right, left) = (b.right_inv_mod(&a).unwrap(), b.left_inv_mod(&a).unwrap());
        assert_eq!((right.unwrap() * &b).right_rem(&a).unwrap(), ring.one());
        assert_eq!((&b * left.unwrap()).left_rem(&a).unwrap(), ring.one());
    }
}

#[test]
fn interpolation_undoes_evaluation() {
    let (field, rng) = (&FIELDS[8], &mut rng(2));
    let (ring, points) = (PolynomialRing::new(field, 1), Vector::random(field, 4, rng).unwrap());
    let f = ring.random(4, rng).unwrap();
    let values = |value: &dyn Fn(&_) -> _| {
        Vector::new(field, &points.iter().map(|x| value(&x)).collect::<Vec<_>>()).unwrap()
    };
    assert_eq!(ring.interpolate(&points, &values(&|x| f.evaluate(x).unwrap())).unwrap(), f);
    let images = values(&|x| f.evaluate_operator(x).unwrap());
    assert_eq!(ring.interpolate_operator(&points, &images).unwrap(), f);
    let [plain, operator] =
        [ring.vanishing(&points), ring.vanishing_operator(&points)].map(Result::unwrap);
    assert!(values(&|x| plain.evaluate(x).unwrap()).is_zero());
    assert!(values(&|x| operator.evaluate_operator(x).unwrap()).is_zero());
    assert_eq!(operator.degree(), ring.rank_weight(&points).ok());
}

#[test]
fn factors_multiply_back_in_any_order() {
    let (ring, rng) = (PolynomialRing::new(&Field::new(3, 4).unwrap(), 1), &mut rng(3));
    let w = ring.random(8, rng).unwrap();
    let found = w.factor(rng).unwrap();
    assert_eq!(&found.unit * ring.product(&found.factors).unwrap(), w);
    assert!(found.factors.iter().all(|f| f.is_irreducible().unwrap()));

    let norm = |f: &scrt_runtime::Polynomial| f.reduced_norm().unwrap().monic();
    let order: Vec<_> = found.factors.iter().rev().map(norm).collect();
    let reversed = w.factor_in_order(&order, rng).unwrap().factors;
    assert_eq!(reversed.iter().map(norm).collect::<Vec<_>>(), order);
    let twin = ring.random_irreducible_of_class(&order[0], rng).unwrap();
    assert!(twin.is_similar(&reversed[0]).unwrap() && w.bound().unwrap().is_central());
}

#[test]
fn a_repeated_root_is_a_root_of_the_derivative() {
    let field = &FIELDS[6];
    let (ring, a) = (PolynomialRing::new(field, 0), field.generator());
    let f = ring.parse("(X - a)^2*(X - 1)").unwrap();
    assert_eq!(f.roots().unwrap(), [(field.one(), 1), (a.clone(), 2)]);
    assert!(f.derivative().unwrap().evaluate(&a).unwrap().is_zero());
    let split = ring.parse("(X - a)*(X - 1)").unwrap();
    assert_eq!(ring.x().pow_mod(&field.order(), &split).unwrap(), ring.x());
    refused(PolynomialRing::new(field, 1).x().roots(), &["twist 0"]);
}

#[test]
fn rings_do_not_mix() {
    let [skew, plain] = [1, 0].map(|twist| PolynomialRing::new(&FIELDS[0], twist));
    refused(skew.x().try_mul(&plain.x()), &["GF(2^8)[X; twist 1] and GF(2^8)[X]"]);
    refused(skew.x().right_div_rem(&skew.zero()), &["zero"]);
    refused(skew.x().pow(1 << 50), &["bytes"]);
    assert_ne!(skew.x(), plain.x());
}
