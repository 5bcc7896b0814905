//! Multiplies two numbers residue by residue, with one faulty unit, and still gets their product.

use integer_crt::{BigUint, Error, IntegerCode};

fn main() -> Result<(), Error> {
    let code = IntegerCode::new([247u32, 251, 253, 255, 256, 257, 263], 4)?;
    let (x, y) = (code.encode(&40_000u32.into())?, code.encode(&50_000u32.into())?);
    let mut product: Vec<BigUint> = x.iter().zip(&y).map(|(x, y)| x * y).collect();
    product[4] += 1u8;
    println!("uncorrected: {}", code.lift(&product)?);
    println!("corrected: {}", code.decode(&product)?.expect("one fault is within the radius"));
    Ok(())
}
