//! Factors one skew polynomial with its classes in two orders.
//!
//!     cargo run --example factor -- "X^7 + a*X^3 + X + a^5"

use orepoly::OreRing;
use orepoly::gf::Binary64;
use orepoly::gf::rand::SeedableRng;
use orepoly::gf::rand::rngs::SmallRng;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = OreRing::new(Binary64::conway(11)?, 1);
    let w = ring.parse(std::env::args().nth(1).as_deref().unwrap_or("X^7 + a*X^3 + X + a^5"))?;
    println!("reduced norm: {}", ring.format(&ring.reduced_norm(&w)?));

    let classes = ring.classes(&w)?.into_iter();
    let mut order: Vec<_> = classes.flat_map(|(class, count)| vec![class; count]).collect();
    for _ in 0..2 {
        let found = ring.factor_in_order(&w, &order, &mut SmallRng::seed_from_u64(1))?;
        assert_eq!(ring.scale(&ring.product(&found.factors), found.unit), w);
        println!("factors:");
        found.factors.iter().for_each(|factor| println!("  {}", ring.format(factor)));
        order.reverse();
    }
    Ok(())
}
