//! Shards, against the code's own encoder and decoder on each stripe.

use scrt::gf::rand::seq::SliceRandom;
use scrt::gf::rand::{RngExt, SeedableRng};
use scrt::gf::{Binary8, Field, FieldSpec};
use scrt::{Code, Erasures, Family, OreRing, ShardCode, Support};

use crate::Random;

fn codes(rng: &mut Random) -> Vec<ShardCode> {
    let field = Binary8::new(&FieldSpec::parse("GF(2^8)", Some("0x11b")).unwrap()).unwrap();
    let mut codes = vec![];
    for (twist, dimension) in [(1, 12), (0, 11), (4, 1), (1, 26)] {
        let ring = OreRing::new(field.clone(), twist);
        let support = Support::random(&ring, &[1, 1, 2, 2, 3, 3, 4, 4, 6], rng).unwrap();
        codes.push(Code::new(support, dimension).unwrap());
    }
    let gabidulin = Support::random_of_family(&OreRing::new(field, 1), Family::Gabidulin, 8, rng);
    codes.push(Code::new(gabidulin.unwrap(), 3).unwrap());
    let codes = codes.iter().map(ShardCode::new).chain([ShardCode::reed_solomon(10, 4)]);
    codes.map(Result::unwrap).collect()
}

fn bytes(length: usize, rng: &mut Random) -> Vec<u8> {
    (0..length).map(|_| rng.random()).collect()
}

fn stripe(code: &Code<Binary8>, shards: &[Vec<u8>], at: usize) -> Vec<<Binary8 as Field>::Element> {
    let all = shards.concat();
    all.chunks(all.len() / code.length()).map(|row| code.field().byte(row[at]).unwrap()).collect()
}

/// Random shards, and then others, whose rows and twice the others' are within the redundancy.
fn damage(code: &Code<Binary8>, lost_rows: usize, rng: &mut Random) -> [Vec<usize>; 2] {
    let mut blocks: Vec<_> = code.support().blocks().enumerate().collect();
    blocks.shuffle(rng);
    let (mut room, mut picked) = (code.length() - code.dimension(), [vec![], vec![]]);
    let reserved = room.saturating_sub(lost_rows);
    for (shard, rows) in blocks {
        let kind = usize::from(room < reserved + rows.len());
        if let Some(rest) = room.checked_sub(rows.len() * (1 + kind)) {
            picked[kind].push(shard);
            room = rest;
        }
    }
    picked[1].sort_unstable();
    picked
}

#[test]
fn every_stripe_is_a_codeword_and_the_data_is_in_the_clear() {
    let rng = &mut Random::seed_from_u64(1);
    for shard_code in codes(rng) {
        let code = shard_code.code();
        for length in [0, 1, 25, 64 * code.dimension(), 3001] {
            let data = bytes(length, rng);
            let shards = shard_code.split(&data);
            assert!(shards.iter().map(Vec::len).eq(shard_code.sizes(length)));
            assert_eq!(shard_code.join(&shards, length).unwrap(), data);
            assert_eq!(shard_code.verify(&shards), Ok(true));
            let whole = code.support().blocks().filter(|rows| rows.end <= code.dimension());
            let clear = shards[..whole.count()].concat();
            assert!(clear.iter().zip(&data).all(|(x, y)| x == y));
            for at in 0..length.div_ceil(code.dimension()).min(70) {
                let syndrome = code.syndrome(&stripe(code, &shards, at)).unwrap();
                assert!(syndrome.iter().all(|&x| code.field().is_zero(x)));
            }
        }
    }
}

#[test]
fn lost_and_corrupt_shards_come_back() {
    let rng = &mut Random::seed_from_u64(2);
    for code in codes(rng) {
        let redundancy = code.code().length() - code.code().dimension();
        for (stripes, lost_rows) in [(0, 2), (5, 0), (70, redundancy), (300, 2), (8200, 1)] {
            let sent = code.split(&bytes(stripes * code.code().dimension(), rng));
            let ([lost, corrupt], mut shards) = (damage(code.code(), lost_rows, rng), sent.clone());
            lost.iter().for_each(|&shard| shards[shard].fill(7));
            code.repair(&mut shards, &lost).unwrap();
            assert!(shards == sent);
            for &shard in lost.iter().chain(&corrupt) {
                shards[shard] = bytes(sent[shard].len(), rng);
            }
            assert_eq!(code.verify(&shards), Ok(shards == sent));
            let found = if stripes == 0 { vec![] } else { corrupt };
            assert_eq!(code.correct(&mut shards, &lost), Ok(Some(found)));
            assert!(shards == sent);
        }
    }
}

#[test]
fn each_stripe_may_be_corrupt_elsewhere() {
    let (code, rng) = (ShardCode::reed_solomon(6, 5).unwrap(), &mut Random::seed_from_u64(3));
    let sent = code.split(&bytes(6 * 400, rng));
    let mut shards = sent.clone();
    for at in (0..400).flat_map(|at| [at, at]).skip(30) {
        shards[rng.random_range(0..10)][at] = rng.random();
    }
    shards[10].fill(0);
    assert_eq!(code.correct(&mut shards, &[10, 10]), Ok(Some((0..10).collect())));
    assert!(shards == sent);
}

#[test]
fn beyond_the_radius_it_answers_as_the_decoder() {
    let (shard_code, rng) =
        (ShardCode::reed_solomon(40, 3).unwrap(), &mut Random::seed_from_u64(4));
    let (code, mut outcomes) = (shard_code.code(), [0; 2]);
    let erasures = Erasures::new(code.support()).block(0).unwrap();
    let mut decoder = code.decoder().with_erasures(&erasures).unwrap();
    for _ in 0..60 {
        let mut shards = shard_code.split(&bytes(40 * 50, rng));
        shards[3] = bytes(50, rng);
        shards[9][44] ^= rng.random_range(1..=255);
        let expected = decoder.decode(&stripe(code, &shards, 44)).unwrap();
        let found = shard_code.correct(&mut shards, &[0]).unwrap();
        let found = found.map(|_| stripe(code, &shards, 44));
        assert_eq!(found.as_deref(), expected.as_ref().map(|decoded| decoded.codeword()));
        outcomes[usize::from(found.is_some())] += 1;
    }
    assert!(outcomes[0] > 0 && outcomes[1] > 0);
}

#[test]
fn misfits_are_errors() {
    let code = ShardCode::reed_solomon(3, 2).unwrap();
    let mut shards = code.split(b"seven b");
    let small = Support::reed_solomon(&Binary8::conway(4).unwrap(), [Default::default()], None);
    let errors = [
        (ShardCode::reed_solomon(0, 2).err(), "data shards must be from 1 to 256, but is 0"),
        (ShardCode::reed_solomon(250, 7).err(), "but is 257"),
        (ShardCode::new(&Code::new(small.unwrap(), 1).unwrap()).err(), "over GF(2^8), not"),
        (code.encode(&mut shards[1..]).err(), "expected 5 shards, but found 4"),
        (code.repair(&mut shards, &[5]).err(), "from 0 to 4, but is 5"),
        (code.correct(&mut shards, &[0, 1, 2]).err(), "from 0 to 2, but is 3"),
        (code.join(&shards, 6).err(), "from 7 to 9, but is 6"),
        (
            code.verify(&[&b"a"[..], b"bb", b"cc", b"dd", b"ee"]).err(),
            "index 0 must have 2 bytes, even if lost, but has 1",
        ),
    ];
    for (error, rule) in errors {
        let message = error.expect(rule).to_string();
        assert!(message.contains(rule), "{message}");
    }
}
