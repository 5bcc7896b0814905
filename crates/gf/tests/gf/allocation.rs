//! Arithmetic never allocates.

use gf::{Field, FieldVisitor};

struct Count;

impl FieldVisitor for Count {
    type Output = u64;

    fn visit<F: Field>(self, field: F) -> u64 {
        let (a, one) = (field.generator(), field.one());
        let (x, mut y) = ([a; 70], [one; 70]);
        let counted = allocation_counter::measure(|| {
            field.inv_slice(&mut y).unwrap();
            field.add_rows(&mut y, [(a, &x[..])]);
            field.frobenius_slice(&mut y, -1);
            field.scale(&mut y, field.norm(a, 1).unwrap());
            let z = field.pow(field.frobenius(field.dot(&x, &y), 2), 1000u64);
            assert!(field.degree() > 256 || field.element(field.to_integer(z)) == Ok(z));
        });
        counted.count_total
    }
}

#[test]
fn no_operation_allocates() {
    for spec in crate::SPECS.iter() {
        assert_eq!(spec.visit(Count), 0, "{spec}");
    }
}
