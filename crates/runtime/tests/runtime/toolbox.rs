use std::collections::HashSet;

use scrt_runtime::{Extension, Field, FieldSpec, Matrix, PolynomialRing, QuotientRing};
use scrt_runtime::{Subspace, Vector};

use crate::{FIELDS, refused, rng};

/// Each field over its prime field, and over its largest subfield.
fn extensions() -> impl Iterator<Item = Extension> {
    FIELDS.iter().flat_map(|field| {
        let largest = (1..field.degree()).rfind(|e| field.degree() % e == 0).unwrap_or(1);
        HashSet::from([1, largest]).into_iter().map(|e| Extension::new(field, e).unwrap())
    })
}

#[test]
fn a_subfield_embeds_as_a_field_of_its_own() {
    let aes = Field::from_spec(&FieldSpec::parse("GF(2^8)", Some("0x11b")).unwrap());
    for extension in
        extensions().chain([Extension::over(&Field::new(2, 16).unwrap(), &aes).unwrap()])
    {
        let (field, subfield, rng) = (extension.field(), extension.subfield(), &mut rng(1));
        let (b, c, x) = (subfield.random(rng), subfield.random(rng), field.random(rng));
        let embed = |c: &_| extension.embed(c).unwrap();
        assert_eq!(embed(&(&b * &c + &b)), embed(&b) * embed(&c) + embed(&b));
        assert_eq!(extension.restrict(&embed(&b)).unwrap(), Some(b.clone()));
        assert_eq!(extension.trace(&(embed(&b) * &x)).unwrap(), &b * extension.trace(&x).unwrap());
        assert_eq!(extension.norm(&embed(&b)).unwrap(), b.pow(extension.degree() as u64));

        let xs = Vector::random(&field, 3, rng).unwrap();
        let coordinates = extension.coordinates(&xs).unwrap();
        assert_eq!(extension.elements(&coordinates).unwrap(), xs);
        let scaled = extension.coordinates(&(embed(&b) * &xs)).unwrap();
        assert_eq!((scaled, coordinates.rank()), (b * &coordinates, extension.rank(&xs).unwrap()));
    }
}

#[test]
fn spans_are_the_row_spaces_of_their_coordinates() {
    for extension in extensions() {
        let (dimension, rng) = (extension.degree().min(6).div_ceil(2), &mut rng(2));
        let [u, v] = [(); 2].map(|()| extension.random_subspace(dimension, rng).unwrap());
        let rows = |xs| extension.coordinates(&xs).unwrap().row_space();
        let (us, vs) = (rows(u.random_vector(5, rng).unwrap()), rows(v.basis()));
        assert_eq!(rows(u.sum(&v).unwrap().basis()), us.sum(&vs).unwrap());
        assert_eq!(rows(u.intersection(&v).unwrap().basis()), us.intersection(&vs).unwrap());
        assert_eq!(extension.roots(&u.operator()).unwrap(), u);
        let x = v.random_vector(dimension, rng).unwrap().get(0).unwrap();
        assert!(u.is_subspace_of(&u.product(&v).unwrap().divided(&x).unwrap()).unwrap());
        assert!(u.frobenius(1).contains(&u.random_element(rng).frobenius(1)).unwrap());
    }
}

#[test]
fn the_dual_of_a_shortened_code_is_the_punctured_dual() {
    for field in &*FIELDS {
        let rng = &mut rng(3);
        let code = Matrix::random_of_rank(field, 4, 7, 3, rng).unwrap().row_space();
        let dual = code.dual().unwrap();
        assert_eq!(code.shortened(&[1]).unwrap().dual().unwrap(), dual.punctured(&[1]).unwrap());
        assert_eq!((code.schur(&code).unwrap().dimension(), dual.dimension()), (6, 4));
        assert!(
            code.frobenius(1).contains(&code.random_vector(rng).unwrap().frobenius(1)).unwrap()
        );
        assert!(!Subspace::random(field, 7, 3, rng).unwrap().is_subspace_of(&code).unwrap());
    }
}

#[test]
fn an_irreducible_modulus_gives_a_field_and_a_cyclic_code() {
    let ring = PolynomialRing::new(&Field::new(2, 1).unwrap(), 0);
    let (g, x) = (ring.irreducible(3).unwrap(), ring.x());
    let quotient = QuotientRing::new(&g).unwrap();
    assert_eq!(quotient.to_string(), "GF(2)[X]/(X^3 + X + 1)");
    assert_eq!(quotient.inv(&x).unwrap(), quotient.pow(&x, &6u8.into()).ok());
    assert_eq!(quotient.matrix(&x).unwrap().characteristic_polynomial().unwrap(), g);
    let hamming = g.cyclic_code(7, &ring.field().one()).unwrap();
    assert_eq!(hamming.to_string(), "[7, 4] subspace over GF(2)");
    refused(g.cyclic_code(6, &ring.field().one()), &["X^3 + X + 1", "X^6 + 1"]);
}

#[test]
fn the_toolbox_names_what_does_not_fit() {
    let (field, rng) = (&FIELDS[0], &mut rng(4));
    let [binary, quaternary] = [1, 2].map(|e| Extension::new(field, e).unwrap());
    refused(Extension::new(field, 3), &["divide 8", "3"]);
    refused(quaternary.embed(&field.one()), &["GF(2^2) and GF(2^8)"]);
    refused(binary.elements(&Matrix::zero(binary.subfield(), 1, 7).unwrap()), &["8", "7"]);
    let [u, v] = [&binary, &quaternary].map(|extension| extension.random_subspace(1, rng).unwrap());
    refused(u.sum(&v), &["GF(2^8) over GF(2) and GF(2^8) over GF(2^2)"]);
    refused(u.divided(&field.zero()), &["zero"]);
    refused(u.random_vector(1 << 50, rng), &["bytes"]);
    assert_eq!(quaternary.restrict(&field.generator()).unwrap(), None);
}
