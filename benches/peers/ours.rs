//! Our side of each comparison, on one thread, with the inputs and the report of `driver.h`.
//!
//! Where the peer is commutative, the time is that of the skew operation, and the checksum is that
//! of the same call with twist 0.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use scrt::gf::{Binary8, Binary64, Field, FieldSpec, Tabled};
use scrt::linalg::Matrix;
use scrt::{Code, OrePoly, OreRing, Support};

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

fn report<F: Field>(name: &str, seconds: f64, field: &F, answer: &[F::Element]) {
    let mix =
        |sum: u64, &x| sum.wrapping_mul(1_000_003).wrapping_add(field.to_integer(x).to_limbs()[0]);
    println!("{name} {seconds} {}", answer.iter().fold(0, mix));
}

fn polynomials(field: &Binary64) {
    let (skew, plain) = (OreRing::new(field.clone(), 1), OreRing::new(field.clone(), 0));
    for degree in [256, 512, 1024, 2048, 4096] {
        let mut numbers = SplitMix::default();
        let [a, b] = [(); 2].map(|()| OrePoly::new(numbers.elements(field, degree + 1)));
        report(
            &format!("product-{degree}"),
            time(|| skew.mul(&a, &b)).1,
            field,
            plain.mul(&a, &b).coefficients(),
        );
    }
    let mut numbers = SplitMix::default();
    let [common, a, b] =
        [9, 4089, 4089].map(|length| OrePoly::new(numbers.elements(field, length)));
    let (x, y) = (skew.mul(&a, &common), skew.mul(&b, &common));
    let (gcd, seconds) = time(|| skew.right_gcd(&x, &y));
    assert_eq!(gcd, skew.monic(&common));
    report(
        "gcd",
        seconds,
        field,
        plain.right_gcd(&plain.mul(&a, &common), &plain.mul(&b, &common)).coefficients(),
    );
}

fn kernel_and_dot(field: &Binary64) {
    let entries = SplitMix::default().elements(field, 512 * 511);
    let matrix = Matrix::from_fn(field, 512, 512, |i, j| entries[511 * i + j % 511]);
    let (kernel, seconds) = time(|| matrix.left_kernel());
    report("kernel", seconds, field, kernel.row(0));

    let (x, y) = entries[..2048].split_at(1024);
    let seconds = time(|| (0..1000).for_each(|_| _ = black_box(field.dot(black_box(x), y)))).1;
    report("dot", seconds / 1000.0, field, &[field.dot(x, y)]);
}

fn echelon<F: Field>(name: &str, field: &F, size: usize) {
    let entries = SplitMix::default().elements(field, (size - 8) * size);
    let matrix = Matrix::from_fn(field, size, size, |i, j| entries[i % (size - 8) * size + j]);
    let (echelon, seconds) = time(|| matrix.echelon());
    report(name, seconds, field, &echelon.into_matrix().into_entries());
}

/// Decodes 200 words with so many errors. A systematic code's are libfec's own, and are in the
/// checksum.
fn decode(name: &str, code: &Code<Binary8>, errors: usize) -> Outcome {
    let (field, mut numbers, mut words) = (code.field(), SplitMix::default(), Vec::new());
    for _ in 0..200 {
        let mut word = code.encode(&OrePoly::new(numbers.elements(field, 223)))?;
        for error in 0..errors {
            let place = 16 * error + (numbers.next() % 15) as usize;
            word[place] = field.add(word[place], field.element(1 + numbers.next() % 255)?);
        }
        words.push(word);
    }
    let mut decoder = code.decoder();
    let (decoded, seconds) =
        time(|| words.iter().flat_map(|word| decoder.decode(word)).flatten().collect::<Vec<_>>());
    let mut answer = if code.is_systematic() { words.concat() } else { Vec::new() };
    for decoded in decoded {
        answer.extend((0..223).map(|i| decoded.message().coefficient(i)));
    }
    report(name, seconds / 200.0, field, &answer);
    Ok(())
}

fn reed_solomon(field: &Binary8) -> Outcome {
    let points: Vec<_> = (0..255u64).map(|i| field.pow(field.generator(), i)).collect();
    decode("reed-solomon", &Code::new(Support::reed_solomon(field, points, None)?, 223)?, 16)?;
    let field = Binary8::new(&FieldSpec::parse("GF(256)", Some("0x187"))?)?;
    let ccsds = Code::cyclic_reed_solomon(&field, 255, 223, 112, field.parse("a^11")?)?;
    decode("systematic-16", &ccsds, 16)?;
    decode("systematic-0", &ccsds, 0)
}

fn main() -> Outcome {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    polynomials(&Binary64::conway(64)?);
    kernel_and_dot(&Binary64::conway(64)?);
    echelon("echelon-binary", &Binary8::conway(8)?, 2048);
    echelon("echelon-ternary", &Tabled::conway(3, 10)?, 512);
    reed_solomon(&Binary8::conway(8)?)
}
