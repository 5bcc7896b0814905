//! What one asks of a single element: its minimal polynomial, square root, order and logarithm.
//!
//! ```
//! use orepoly::element;
//! use orepoly::gf::{Field, Tabled};
//!
//! let field = Tabled::conway(3, 4)?;
//! let (a, x) = (field.generator(), field.parse("a^10")?);
//! assert_eq!(element::minimal_polynomial(&field, x), [2, 2, 1]);
//! assert_eq!(element::multiplicative_order(&field, x)?, 8u8.into());
//! assert_eq!(element::logarithm(&field, x, a)?, Some(10u8.into()));
//! assert!(element::is_square(&field, x) && element::square_root(&field, a).is_none());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod logarithm;
mod squares;

use gf::Field;
pub use logarithm::{MAX_LOGARITHM_PRIME, logarithm, multiplicative_order};
pub use squares::{is_square, square_root};

use crate::OreRing;

/// The minimal polynomial of x over the prime field, from the constant term up, as
/// [`FieldSpec::new`](gf::FieldSpec::new) takes it. It is the product of the X − y over the
/// distinct conjugates y of x, and costs O(m²) products at most.
pub fn minimal_polynomial<F: Field>(field: &F, x: F::Element) -> Vec<u64> {
    let ring = OreRing::new(field.clone(), 0);
    let (mut product, mut conjugate) = (ring.linear(x), field.frobenius(x, 1));
    while conjugate != x && product.deg() < field.degree() {
        product = ring.mul(&product, &ring.linear(conjugate));
        conjugate = field.frobenius(conjugate, 1);
    }
    product.coefficients().iter().map(|&c| field.to_primitive(c).unwrap_or(0)).collect()
}
