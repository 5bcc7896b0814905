//! Our side of each comparison, on one thread, with the inputs and the report of `driver.h`.
//!
//! The peers are commutative. A case that ends in `-skew` has the time at twist 1, and the checksum
//! at twist 0. With arguments, it runs the cases whose names start with one of them.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use scrt::gf::rand::{SeedableRng, rngs::SmallRng};
use scrt::gf::{Binary8, Binary64, Field, FieldSpec, Medium4, Packed64, Prime, Tabled};
use scrt::linalg::Matrix;
use scrt::notation::{Notation, Reader, Records};
use scrt::{Code, Family, OrePoly, OreRing, ShardCode, Support};

type Outcome = Result<(), Box<dyn Error>>;

#[derive(Default)]
struct SplitMix(u64);

impl SplitMix {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    fn elements<F: Field>(&mut self, field: &F, count: usize) -> Vec<F::Element> {
        let order = u64::try_from(field.spec().order()).ok();
        let integers = (0..count).map(|_| self.next()).map(|n| order.map_or(n, |order| n % order));
        integers.flat_map(|integer| field.element(integer)).collect()
    }
}

/// The result, and the least time over at least three runs and half a second.
fn time<T>(mut work: impl FnMut() -> T) -> (T, f64) {
    let (begun, mut best, mut runs) = (Instant::now(), f64::INFINITY, 0);
    loop {
        let start = Instant::now();
        let result = black_box(work());
        (best, runs) = (best.min(start.elapsed().as_secs_f64()), runs + 1);
        if runs >= 3 && begun.elapsed().as_secs_f64() >= 0.5 {
            return (result, best);
        }
    }
}

fn report(name: &str, seconds: f64, answer: impl IntoIterator<Item = u64>) {
    let mix = |sum: u64, n| sum.wrapping_mul(1_000_003).wrapping_add(n);
    println!("{name} {seconds} {}", answer.into_iter().fold(0, mix));
}

fn integers<F: Field>(field: &F, elements: &[F::Element]) -> impl Iterator<Item = u64> {
    elements.iter().map(|&x| field.to_integer(x).to_limbs()[0])
}

fn wanted(name: &str) -> bool {
    let mut prefixes = std::env::args().skip(1);
    prefixes.len() == 0 || prefixes.any(|prefix| name.starts_with(&prefix))
}

/// The name of a case, if it is wanted.
fn case<F: Field>(call: &str, field: &F, size: usize) -> Option<String> {
    let name = format!("{call}-{}-{}-{size}", field.characteristic(), field.degree());
    wanted(&name).then_some(name)
}

/// Times a call of two polynomials at twist 0, and in an extension at twist 1 too.
fn polynomials<F: Field>(call: &str, field: &F, length: usize) {
    let Some(name) = case(call, field, length) else { return };
    let run = |twist| {
        let (ring, mut numbers) = (OreRing::new(field.clone(), twist), SplitMix::default());
        let mut draw = |length| OrePoly::new(numbers.elements(field, length));
        if call == "product" {
            let (a, b) = (draw(length), draw(length));
            return time(|| ring.mul(&a, &b));
        }
        let common = draw(9);
        let [a, b] = [(); 2].map(|()| ring.mul(&draw(length - 8), &common));
        time(|| ring.right_gcd(&a, &b))
    };
    let (answer, seconds) = run(0);
    report(&name, seconds, integers(field, answer.coefficients()));
    if field.degree() > 1 {
        report(&(name + "-skew"), run(1).1, integers(field, answer.coefficients()));
    }
}

/// Times calls of square matrices whose last eight rows repeat the first.
fn matrices<F: Field>(calls: &[&str], field: &F, size: usize) {
    for (&call, name) in calls.iter().filter_map(|call| Some((call, case(call, field, size)?))) {
        let mut numbers = SplitMix::default();
        let [a, b] = [(); 2].map(|()| {
            let entries = numbers.elements(field, (size - 8) * size);
            Matrix::from_fn(field, size, size, |i, j| entries[i % (size - 8) * size + j])
        });
        let (answer, seconds) = time(|| match call {
            "echelon" => a.echelon().into_matrix(),
            _ => a.mul(&b).expect("they are square"),
        });
        report(&name, seconds, integers(field, &answer.into_entries()));
    }
}

fn dot(field: &Binary64) {
    let entries = SplitMix::default().elements(field, 2048);
    let (x, y) = entries.split_at(1024);
    let seconds = time(|| (0..1000).for_each(|_| _ = black_box(field.dot(black_box(x), y)))).1;
    report("dot", seconds / 1000.0, integers(field, &[field.dot(x, y)]));
}

fn shards() -> Outcome {
    let (code, mut numbers) = (ShardCode::reed_solomon(10, 4)?, SplitMix::default());
    let mut draw = || (0..1 << 20).map(|_| numbers.next() as u8).collect::<Vec<_>>();
    let mut shards = [(); 14].map(|()| draw());
    let (done, seconds) = time(|| code.encode(&mut shards));
    report("shards-encode", seconds, shards.concat().into_iter().map(u64::from));
    shards[..4].iter_mut().for_each(|shard| shard.fill(0));
    let (repaired, seconds) = time(|| code.repair(&mut shards, &[0, 1, 2, 3]));
    report("shards-repair", seconds, shards.concat().into_iter().map(u64::from));
    let noise = [draw(), draw()];
    let (corrupt, seconds) = time(|| {
        shards[2..4].clone_from_slice(&noise);
        code.correct(&mut shards, &[])
    });
    assert_eq!(corrupt?, Some(vec![2, 3]));
    report("shards-correct", seconds, shards.concat().into_iter().map(u64::from));
    Ok(done.and(repaired)?)
}

/// A message of RS(255, 223), and the place and the value of each error.
type Damaged = (Vec<u8>, Vec<(usize, u8)>);

fn damaged_messages(errors: usize) -> Vec<Damaged> {
    let mut numbers = SplitMix::default();
    let draw = |_| {
        let message = (0..223).map(|_| numbers.next() as u8).collect();
        let error = |i| (16 * i + (numbers.next() % 15) as usize, 1 + (numbers.next() % 255) as u8);
        (message, (0..errors).map(error).collect())
    };
    (0..200).map(draw).collect()
}

/// A systematic code's words are libfec's own, and are in the checksum.
fn decode(name: &str, code: &Code<Binary8>, errors: usize) -> Outcome {
    let (field, mut words, mut decoder) = (code.field(), Vec::new(), code.decoder());
    for (message, errors) in damaged_messages(errors) {
        let mut word = code.encode(&message.into_iter().flat_map(|n| field.byte(n)).collect())?;
        for (place, value) in errors {
            word[place] = field.add(word[place], field.byte(value)?);
        }
        words.push(word);
    }
    let (messages, seconds) = time(|| {
        words.iter().flat_map(|word| decoder.decode_messages(word)).flatten().collect::<Vec<_>>()
    });
    let mut answer = if code.is_systematic() { words.concat() } else { Vec::new() };
    answer.extend(messages.iter().flat_map(|f| (0..223).map(|i| f[0].coefficient(i))));
    report(&format!("{name}-{errors}"), seconds / 200.0, integers(field, &answer));
    Ok(())
}

/// The same messages and errors, by the `fec` crate. Its report is `peer:` and our name.
fn fec_crate(errors: usize) -> Outcome {
    let (mut encoder, mut blocks) = (fec::RsEncoder::new(0x11d, 1, 1, 32), Vec::new());
    for (message, errors) in damaged_messages(errors) {
        let mut block = [0; 255];
        encoder.encode(&message, &mut block).map_err(|error| format!("{error:?}"))?;
        errors.into_iter().for_each(|(place, value)| block[place] ^= value);
        blocks.push(block);
    }
    let (mut decoder, mut answer) = (fec::RsDecoder::new(0x11d, 1, 1, 32), vec![0; 200 * 223]);
    let (_, seconds) = time(|| {
        let pairs = blocks.iter().zip(answer.chunks_mut(223));
        pairs.flat_map(|(block, message)| decoder.decode(block, message)).count()
    });
    let name = format!("peer:reed-solomon-{errors}");
    report(&name, seconds / 200.0, answer.into_iter().map(u64::from));
    Ok(())
}

fn reed_solomon(field: &Binary8) -> Outcome {
    let points: Vec<_> = (0..255u64).map(|i| field.pow(field.generator(), i)).collect();
    let code = Code::new(Support::reed_solomon(field, points, None)?, 223)?;
    for errors in [0, 2, 16] {
        decode("reed-solomon", &code, errors).and(fec_crate(errors))?;
    }
    let field = Binary8::new(&FieldSpec::parse("GF(256)", Some("0x187"))?)?;
    let ccsds = Code::cyclic_reed_solomon(&field, 255, 223, 112, field.parse("a^11")?)?;
    [0, 16].into_iter().try_for_each(|errors| decode("systematic", &ccsds, errors))
}

/// The time to read a megabyte of words as we print them, from their lines on.
fn text<F: Field>(field: &F, length: usize) -> Outcome {
    let Some(name) = case("text", field, length) else { return Ok(()) };
    let (ring, rng) = (OreRing::new(field.clone(), 1), &mut SmallRng::seed_from_u64(1));
    let support = Support::random_of_family(&ring, Family::SkewCrt, length, rng)?;
    let (symbols, mut text) = (SplitMix::default().elements(field, 100 * length), String::new());
    for word in symbols.chunks(length) {
        text += &(Notation::Text.format_word(&support, word, &[])? + "\n");
    }
    let (read, seconds) = time(|| {
        let (mut reader, mut read) = (Reader::new(Notation::Text), Vec::new());
        let mut records = Records::new(Notation::Text, support.moduli().len());
        let mut take = |text: &str| read.extend(reader.word(&support, text).unwrap_or_default());
        text.lines().try_for_each(|line| records.push(line, &mut |x| take(x.text))).map(|()| read)
    });
    assert!(read? == symbols);
    report(&name, seconds * 1e6 / text.len() as f64, integers(field, &symbols));
    Ok(())
}

fn main() -> Outcome {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    let (bytes, words) = (Binary8::conway(8)?, Binary64::conway(64)?);
    let (quartic, ternary) = (Medium4::conway(65537, 4)?, Tabled::conway(3, 10)?);
    for p in [65537, (1 << 61) - 1] {
        for (call, length) in [("product", 4096), ("product", 65536), ("gcd", 32768)] {
            polynomials(call, &Prime::conway(p, 1)?, length);
        }
    }
    polynomials("product", &quartic, 65536);
    polynomials("product", &ternary, 65536);
    polynomials("product", &Packed64::conway(3, 40)?, 4096);
    polynomials("product", &Binary64::conway(16)?, 65536);
    polynomials("product", &words, 4096);
    polynomials("gcd", &quartic, 32768);
    polynomials("gcd", &words, 4096);

    for size in [512, 2048, 8192] {
        matrices(&["echelon", "multiply"], &Binary8::conway(1)?, size);
    }
    for (p, size) in [(3, 2048), ((1 << 31) - 1, 1024), ((1 << 61) - 1, 1024)] {
        matrices(&["echelon", "multiply"], &Prime::conway(p, 1)?, size);
    }
    matrices(&["echelon"], &bytes, 2048);
    matrices(&["echelon"], &ternary, 512);
    matrices(&["echelon"], &words, 256);

    text(&words, 256)?;
    text(&ternary, 256)?;
    text(&quartic, 256)?;
    text(&bytes, 256)?;
    if wanted("dot") {
        dot(&words);
    }
    if wanted("shards") {
        shards()?;
    }
    if wanted("reed-solomon") {
        reed_solomon(&bytes)?;
    }
    Ok(())
}
