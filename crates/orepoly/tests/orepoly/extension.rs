//! Extensions and their subspaces: the laws on every back end, and enumeration in small fields.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use orepoly::gf::rand::SeedableRng;
use orepoly::gf::{Binary8, Field, FieldSpec, FieldVisitor, Tabled};
use orepoly::{Error, Extension, OrePoly, OreRing, Span};

use crate::{Random, all_elements};

/// The laws, over the subfield of this degree.
struct Laws(usize);

impl FieldVisitor for Laws {
    type Output = ();

    fn visit<F: Field>(self, field: F) {
        let extension = Extension::new(&field, self.0).unwrap();
        let rng = &mut Random::seed_from_u64(1);
        println!("{extension:?}");
        check_embedding(&extension, rng);
        for extension in [extension.dual(), extension.normal(), extension] {
            check_basis(&extension, rng);
            check_spans(&extension, rng);
        }
    }
}

fn check_embedding<F: Field>(extension: &Extension<F>, rng: &mut Random) {
    let (field, subfield) = (extension.field(), extension.subfield());
    if subfield.degree() > 1 {
        let modulus: OrePoly<F> = subfield.modulus().iter().map(|&c| field.scalar(c)).collect();
        let generator = extension.embed(&[0, 1]).unwrap();
        assert_eq!(extension.ring().commutative().evaluate(&modulus, generator), field.zero());
    }
    let x = field.random(rng);
    for c in [extension.trace(x), extension.norm(x)] {
        assert_eq!(extension.embed(&extension.normal().restrict(c).unwrap()), Ok(c));
    }
    assert_eq!(extension.restrict(x).is_some(), extension.ring().theta(x, 1) == x);
    let normal = extension.normal();
    assert!(normal.basis().windows(2).all(|x| x[1] == field.big_pow(x[0], &subfield.order())));
}

fn check_basis<F: Field>(extension: &Extension<F>, rng: &mut Random) {
    let (field, dual) = (extension.field(), extension.dual());
    let xs = [field.random(rng), field.zero(), field.random(rng)];
    let coordinates = extension.coordinates(&xs);
    assert_eq!(coordinates.mul_vector(extension.basis()).unwrap(), xs);
    assert_eq!(extension.elements(&extension.coordinate_digits(&xs)).unwrap(), xs);
    let traces: Vec<_> = dual.basis().iter().map(|&y| dual.trace(field.mul(xs[0], y))).collect();
    assert_eq!(coordinates.row(0), traces);
    assert_eq!(dual.dual(), *extension);
}

fn check_spans<F: Field>(extension: &Extension<F>, rng: &mut Random) {
    let (field, rank) = (extension.field(), extension.degree().min(5).div_ceil(2));
    let xs = extension.random_vector(rank + 2, rank, rng).unwrap();
    assert_eq!((extension.rank(&xs), extension.moore(&xs, rank + 1).rank()), (rank, rank));

    let (u, v) = (extension.span(&xs), extension.random_subspace(rank, rng).unwrap());
    let rows = |span: &Span<F>| extension.coordinates(&span.basis());
    assert_eq!(rows(&u), *extension.coordinates(&xs).row_space().basis());
    let (us, vs) = (rows(&u).row_space(), rows(&v).row_space());
    assert_eq!(rows(&u.sum(&v).unwrap()), *us.sum(&vs).unwrap().basis());
    assert_eq!(rows(&u.intersection(&v).unwrap()), *us.intersection(&vs).unwrap().basis());

    let (operator, c) = (u.operator(), field.random_nonzero(rng));
    assert_eq!(operator.degree(), Some(rank));
    assert_eq!(extension.roots(extension.ring(), &operator), Ok(u.clone()));
    assert_eq!(u.product(&extension.span(&[c])), Ok(u.scaled(c)));
    assert_eq!(u.scaled(c).divided(c), Some(u.clone()));
    assert!(u.frobenius(-1).contains(field.frobenius(u.random_element(rng), -1)));
}

#[test]
fn the_laws_hold_on_every_back_end() {
    let binary =
        [(1, 1), (8, 2), (8, 8), (48, 4), (33, 1), (128, 16), (150, 5), (256, 128), (260, 52)];
    let odd = [
        (7, 1, 1),
        (3, 8, 2),
        (5, 4, 1),
        (65537, 4, 2),
        (7, 12, 3),
        (3, 66, 11),
        (1009, 6, 3),
        (u64::MAX - 58, 4, 2),
    ];
    for (p, m, e) in binary.map(|(m, e)| (2, m, e)).into_iter().chain(odd) {
        FieldSpec::find(p, m).unwrap().visit(Laws(e));
    }
    for e in [1, 4, 8] {
        FieldSpec::parse("GF(256)", Some("0x11b")).unwrap().visit(Laws(e));
    }
}

#[test]
fn conway_fields_embed_as_in_sagemath() {
    let field = Tabled::conway(3, 8).unwrap();
    let (extension, parse) =
        (Extension::new(&field, 2).unwrap(), |text| field.parse(text).unwrap());
    assert_eq!(extension.embed(&[0, 1]), Ok(parse("2*a^7 + 2*a^6 + 2*a^5 + a + 2")));
    assert_eq!(extension.dual().basis()[..2], ["1", "a^7 + 2*a^4 + a^3 + 2*a + 1"].map(parse));
}

fn check_against_sets<F: Field>(field: F, e: usize) {
    let (extension, rng) = (Extension::new(&field, e).unwrap(), &mut Random::seed_from_u64(2));
    let everything = all_elements(&field);
    let set = |span: &Span<F>| -> HashSet<_> {
        everything.iter().copied().filter(|&x| span.contains(x)).collect()
    };
    let r = extension.degree();
    for (k, l) in (0..=r).flat_map(|k| (0..=r).map(move |l| (k, l))) {
        let [u, v] = [k, l].map(|dimension| extension.random_subspace(dimension, rng).unwrap());
        let (us, vs) = (set(&u), set(&v));
        assert_eq!(extension.subfield().order().pow(k as u32), us.len().into());
        assert_eq!(set(&u.intersection(&v).unwrap()), &us & &vs);
        assert_eq!(u.is_subspace_of(&v), Ok(us.is_subset(&vs)));
        let pairs = || us.iter().flat_map(|&x| vs.iter().map(move |&y| (x, y)));
        assert_eq!(set(&u.sum(&v).unwrap()), pairs().map(|(x, y)| field.add(x, y)).collect());
        let products: Vec<_> = pairs().map(|(x, y)| field.mul(x, y)).collect();
        assert_eq!(u.product(&v), Ok(extension.span(&products)));

        let ring = OreRing::new(field.clone(), (e * l) as i64);
        let f = ring.random(k, rng);
        let roots = everything.iter().filter(|&&x| field.is_zero(ring.evaluate_operator(&f, x)));
        assert_eq!(set(&extension.roots(&ring, &f).unwrap()), roots.copied().collect());
    }
}

#[test]
fn subspaces_behave_as_the_sets_of_their_elements() {
    check_against_sets(Binary8::conway(6).unwrap(), 1);
    check_against_sets(Binary8::conway(6).unwrap(), 2);
    check_against_sets(Tabled::conway(3, 4).unwrap(), 1);
}

/// Checks that there are so many outcomes, and that chi-squared is within four deviations.
fn assert_uniform<T: Eq + Hash>(outcomes: usize, mut draw: impl FnMut() -> T) {
    let (each, mut counts) = (30.0, HashMap::new());
    (0..outcomes * each as usize).for_each(|_| *counts.entry(draw()).or_insert(0.0) += 1.0);
    assert_eq!(counts.len(), outcomes);
    let chi_squared: f64 = counts.values().map(|n| (n - each) * (n - each) / each).sum();
    let freedom = (outcomes - 1) as f64;
    assert!((chi_squared - freedom).abs() <= 4.0 * (2.0 * freedom).sqrt(), "{chi_squared}");
}

fn gaussian_binomial(q: usize, n: u32, k: u32) -> usize {
    (0..k).fold(1, |count, i| count * (q.pow(n - i) - 1) / (q.pow(i + 1) - 1))
}

#[test]
fn the_samplers_are_uniform() {
    let rng = &mut Random::seed_from_u64(3);
    let binary = |m, e| Extension::new(&Binary8::conway(m).unwrap(), e).unwrap();
    let (over_two, over_four) = (binary(5, 1), binary(6, 2));
    let over_three = Extension::new(&Tabled::conway(3, 4).unwrap(), 1).unwrap();
    assert_uniform(gaussian_binomial(2, 5, 2), || over_two.random_subspace(2, rng).unwrap());
    assert_uniform(gaussian_binomial(4, 3, 2), || over_four.random_subspace(2, rng).unwrap());
    assert_uniform(gaussian_binomial(3, 4, 2), || over_three.random_subspace(2, rng).unwrap());

    let plane = over_four.random_subspace(2, rng).unwrap();
    assert_uniform(15 * 12, || plane.random_vector(2, rng).unwrap());
    let over_two = binary(3, 1);
    assert_uniform(7 * 7 * 6, || over_two.random_vector(3, 2, rng).unwrap());
}

#[test]
fn what_does_not_fit_is_refused() {
    let (field, rng) = (Binary8::conway(6).unwrap(), &mut Random::seed_from_u64(4));
    assert!([0, 4, 12].iter().all(|&e| matches!(Extension::new(&field, e), Err(Error::Field(_)))));
    let other = Extension::over(&field, &FieldSpec::conway(3, 2).unwrap());
    assert!(matches!(other, Err(Error::NotSubfield(..))));

    let (extension, a) = (Extension::new(&field, 2).unwrap(), field.generator());
    let dependent = [field.one(), a, extension.embed(&[1, 1]).unwrap()];
    assert!(matches!(extension.with_basis(&dependent), Err(Error::NotBasis { rank: 2, .. })));
    assert!(matches!(extension.with_basis(&[a]), Err(Error::NotBasis { length: 1, .. })));
    assert!(extension.embed(&[2]).is_err() && extension.embed(&[0, 0, 1]).is_err());
    assert!(matches!(extension.elements(&[0; 5]), Err(Error::Digits(_))));
    assert!(matches!(extension.random_vector(9, 4, rng), Err(Error::Rank { most: 3, .. })));
    assert!(matches!(extension.random_vector(1, 2, rng), Err(Error::Rank { most: 1, .. })));

    let binary = Extension::new(&field, 1).unwrap();
    assert!(matches!(extension.span(&[a]).sum(&binary.span(&[a])), Err(Error::Extensions(..))));
    assert!(matches!(
        extension.roots(binary.ring(), &binary.ring().x()),
        Err(Error::NotLinear(..))
    ));
}
