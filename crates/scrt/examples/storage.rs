//! A file is stored on nodes of unequal size, one modulus a node. Two nodes are lost and one is
//! corrupt, and the file comes back.
//!
//!     cargo run --example storage

use std::error::Error;

use scrt::gf::Binary8;
use scrt::gf::rand::rngs::SmallRng;
use scrt::gf::rand::{RngExt, SeedableRng};
use scrt::{Code, OreRing, ShardCode, Support};

/// The bytes that each node holds of every stripe.
const NODE_SIZES: [usize; 9] = [1, 1, 2, 2, 3, 3, 4, 4, 6];
const STRIPE: usize = 12;
const LOST: [usize; 2] = [2, 8];
const CORRUPT: usize = 4;

const FILE: &[u8] = b"A node holds one residue of each stripe, so its share is the degree of its \
                      modulus. A lost node costs its size, and a corrupt one twice that.";

fn run(seed: u64) -> Result<Vec<u8>, Box<dyn Error>> {
    let (ring, rng) = (OreRing::new(Binary8::conway(8)?, 1), &mut SmallRng::seed_from_u64(seed));
    let code = ShardCode::new(&Code::new(Support::random(&ring, &NODE_SIZES, rng)?, STRIPE)?)?;
    let mut nodes = code.split(FILE);

    // The redundancy is 14: 2 + 6 for the lost nodes, and 2·3 for the corrupt one.
    LOST.iter().for_each(|&node| nodes[node].fill(0));
    nodes[CORRUPT].fill_with(|| rng.random());

    // The decoder is told which nodes are lost, and finds the corrupt one by itself.
    let corrupt = code.correct(&mut nodes, &LOST)?.ok_or("too much was damaged")?;
    assert_eq!(corrupt, [CORRUPT]);
    Ok(code.join(&nodes, FILE.len())?)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}", String::from_utf8(run(1)?)?);
    Ok(())
}

#[test]
fn the_file_comes_back() {
    for seed in 0..5 {
        assert_eq!(run(seed).unwrap(), FILE);
    }
}
