//! Finds the minimal polynomial of an element over a subfield, from the kernel of a Moore matrix.
//!
//!     cargo run --example kernel

use linalg::Matrix;
use linalg::gf::{Binary64, Field};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = Binary64::conway(12)?;
    let (x, subfield) = (field.parse("a^5 + a + 1")?, 4);
    let degree = field.degree() / subfield;

    // Column j holds x^(degree − j), and row i applies the i-th automorphism over GF(2^4).
    let moore = Matrix::from_fn(&field, degree, degree + 1, |i, j| {
        field.frobenius(field.pow(x, (degree - j) as u64), (i * subfield) as i64)
    });
    let kernel = moore.right_kernel();
    println!("coefficients, from the leading one down:\n{kernel}");
    assert!(kernel.row(0).iter().all(|&c| field.frobenius(c, subfield as i64) == c));
    Ok(())
}
