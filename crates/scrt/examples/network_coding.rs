//! Packets of a lifted Gabidulin code cross a network that mixes, drops and injects packets.
//!
//!     cargo run --example network_coding
//!
//! Packet i is the i-th unit vector followed by symbol i. The network delivers random sums of the
//! packets that it holds. The receiver reduces the headers to echelon form (the method of Silva,
//! Kschischang and Kötter): a missing pivot is an error whose location is known, and a packet with
//! a zero header is an error whose value is known.

use std::error::Error;

use scrt::gf::rand::rngs::SmallRng;
use scrt::gf::rand::{RngExt, SeedableRng};
use scrt::gf::{Binary64, Field};
use scrt::{Code, Erasures, Family, OrePoly, OreRing, Support};

type Symbol = <Binary64 as Field>::Element;

const PACKETS: usize = 24;
const DATA: &[u8; 96] = b"Rank-metric codes protect data in networks that mix packets, \
                          and need not know the routes taken.";

#[derive(Clone, Copy, Default)]
struct Packet {
    /// Bit i says that packet i is in the sum.
    header: u32,
    payload: Symbol,
}

fn sum(field: &Binary64, a: Packet, b: Packet) -> Packet {
    Packet { header: a.header ^ b.header, payload: field.add(a.payload, b.payload) }
}

/// Injects four packets, mixes everything, and drops four of the results.
fn network(field: &Binary64, mut packets: Vec<Packet>, rng: &mut SmallRng) -> Vec<Packet> {
    packets.extend(
        (0..4).map(|_| Packet {
            header: rng.random_range(0..1 << PACKETS),
            payload: field.random(rng),
        }),
    );
    for _ in 0..1000 {
        let (from, to) = (rng.random_range(0..packets.len()), rng.random_range(0..packets.len()));
        if from != to {
            packets[to] = sum(field, packets[to], packets[from]);
        }
    }
    packets.truncate(PACKETS);
    packets
}

fn receive(
    code: &Code<Binary64>,
    packets: Vec<Packet>,
) -> Result<Option<OrePoly<Binary64>>, scrt::Error> {
    let (field, mut erasures) = (code.field(), Erasures::new(code.support()));
    // Row i is the packet whose pivot is bit i, or zero.
    let mut rows = [Packet::default(); PACKETS];
    for packet in packets {
        let clear = |packet: Packet, i: usize| {
            if packet.header >> i & 1 == 1 { sum(field, packet, rows[i]) } else { packet }
        };
        let packet = (0..PACKETS).fold(packet, clear);
        if packet.header == 0 {
            erasures = erasures.error_value(0, packet.payload)?;
            continue;
        }
        let pivot = packet.header.trailing_zeros() as usize;
        for row in rows.iter_mut().filter(|row| row.header >> pivot & 1 == 1) {
            *row = sum(field, *row, packet);
        }
        rows[pivot] = packet;
    }
    // The symbol without a pivot is missing from its own place, and is still part of other rows.
    for missing in (0..PACKETS).filter(|&i| rows[i].header == 0) {
        let entry =
            |i: usize| field.scalar((i == missing || rows[i].header >> missing & 1 == 1).into());
        erasures = erasures.error_location(0, &(0..PACKETS).map(entry).collect::<Vec<_>>())?;
    }
    let decoded = code.decoder().with_erasures(&erasures)?.decode(&rows.map(|row| row.payload))?;
    Ok(decoded.map(|decoded| decoded.message().clone()))
}

fn run(seed: u64) -> Result<Vec<u8>, Box<dyn Error>> {
    let (ring, rng) = (OreRing::new(Binary64::conway(64)?, 1), &mut SmallRng::seed_from_u64(seed));
    let code = Code::new(
        Support::random_of_family(&ring, Family::Gabidulin, PACKETS, rng)?,
        DATA.len() / 8,
    )?;
    let field = ring.field();

    let symbols = DATA.as_chunks().0.iter().map(|&bytes| field.element(u64::from_le_bytes(bytes)));
    let codeword = code.encode(&symbols.collect::<Result<_, _>>()?)?;
    let sent =
        codeword.into_iter().enumerate().map(|(i, payload)| Packet { header: 1 << i, payload });

    let message =
        receive(&code, network(field, sent.collect(), rng))?.ok_or("too much was lost")?;
    let packet = |i| field.to_primitive::<u64>(message.coefficient(i));
    Ok((0..code.dimension()).filter_map(packet).flat_map(u64::to_le_bytes).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}", String::from_utf8(run(1)?)?);
    Ok(())
}

#[test]
fn the_data_comes_back() {
    for seed in 0..20 {
        assert_eq!(run(seed).unwrap(), DATA);
    }
}
