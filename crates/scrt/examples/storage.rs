//! A file is stored on nodes of unequal size, one modulus a node. Two nodes are lost and one is
//! corrupt, and the file comes back.
//!
//!     cargo run --example storage

use std::error::Error;

use scrt::gf::rand::SeedableRng;
use scrt::gf::rand::rngs::SmallRng;
use scrt::gf::{Binary8, Field};
use scrt::{Code, Erasures, OreRing, Support};

/// The bytes that each node holds of every stripe.
const NODE_SIZES: [usize; 9] = [1, 1, 2, 2, 3, 3, 4, 4, 6];
const STRIPE: usize = 12;
const LOST: [usize; 2] = [2, 8];
const CORRUPT: usize = 4;

const FILE: &[u8] = b"A node holds one residue of each stripe, so its share is the degree of its \
                      modulus. A lost node costs its size, and a corrupt one twice that.";

fn run(seed: u64) -> Result<Vec<u8>, Box<dyn Error>> {
    let (ring, rng) = (OreRing::new(Binary8::conway(8)?, 1), &mut SmallRng::seed_from_u64(seed));
    let code = Code::new(Support::random(&ring, &NODE_SIZES, rng)?, STRIPE)?;
    let (field, nodes) = (ring.field(), code.support().blocks().collect::<Vec<_>>());

    let mut stripes = Vec::new();
    for bytes in FILE.chunks(STRIPE) {
        let message = bytes.iter().map(|&byte| field.byte(byte));
        stripes.push(code.encode(&message.collect::<Result<_, _>>()?)?);
    }

    // The redundancy is 14: 2 + 6 for the lost nodes, and 2·3 for the corrupt one.
    for stripe in &mut stripes {
        LOST.iter().for_each(|&node| stripe[nodes[node].clone()].fill(field.zero()));
        stripe[nodes[CORRUPT].clone()].fill_with(|| field.random(rng));
    }

    // The pattern of lost nodes is set up once, for all the stripes.
    let decoder = code.decoder().with_erasures(&Erasures::new(code.support()).blocks(LOST)?)?;
    let mut file = Vec::new();
    for decoded in decoder.decode_batch(&stripes)? {
        let decoded = decoded.ok_or("too much was lost")?;
        file.extend((0..STRIPE).map(|i| field.to_byte(decoded.message().coefficient(i))));
    }
    file.truncate(FILE.len());
    Ok(file)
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
