//! One group of benchmarks for each layer: `cargo bench --bench layers -- linalg`.

use std::hint::black_box;
use std::time::Duration;

use criterion::Criterion;
use scrt::gf::rand::SeedableRng;
use scrt::gf::rand::rngs::SmallRng;
use scrt::gf::{
    Binary8, Binary64, Binary128, Field, FieldSpec, FieldVisitor, Medium4, Packed64, Prime, Tabled,
};
use scrt::linalg::Matrix;
use scrt::orepoly::internal::Cutoffs;
use scrt::{Code, Definition, Family, OreRing, Support, orepoly};

fn time<T>(criterion: &mut Criterion, name: String, mut work: impl FnMut() -> T) {
    criterion.bench_function(&name, |bencher| bencher.iter(&mut work));
}

struct Kernels<'a>(&'a mut Criterion);

impl FieldVisitor for Kernels<'_> {
    type Output = ();

    fn visit<F: Field>(self, field: F) {
        let (c, rng, name) =
            (self.0, &mut SmallRng::seed_from_u64(1), |what| format!("gf/{}/{what}", field.spec()));
        let (rows, x) = (Matrix::random(&field, 32, 256, rng), field.random_nonzero(rng));
        let mut out = rows.row(0).to_vec();
        time(c, name("mul"), || field.mul(black_box(x), x));
        time(c, name("inv"), || field.inv(black_box(x)));
        time(c, name("frobenius"), || field.frobenius(black_box(x), -1));
        time(c, name("dot 256"), || field.dot(rows.row(0), rows.row(1)));
        time(c, name("axpy 256"), || field.axpy(&mut out, x, rows.row(1)));
        time(c, name("frobenius 256"), || field.frobenius_into(&mut out, rows.row(1), 1));
        time(c, name("rows 32x256"), || field.add_rows(&mut out, rows.rows().map(|row| (x, row))));
    }
}

fn linalg<F: Field>(c: &mut Criterion, field: &F, size: usize) {
    let matrix = Matrix::random(field, size, size, &mut SmallRng::seed_from_u64(1));
    let name = |what| format!("linalg/{}/{what} {size}", field.spec());
    time(c, name("mul"), || matrix.mul(&matrix));
    time(c, name("echelon"), || matrix.echelon());
    time(c, name("characteristic polynomial"), || matrix.characteristic_polynomial());
}

fn polynomials<F: Field>(c: &mut Criterion, ring: &OreRing<F>) {
    let rng = &mut SmallRng::seed_from_u64(1);
    let name = |what, degree| format!("orepoly/{}/{what} {degree}", ring.field().spec());
    for degree in [64, 1024] {
        let [a, b, long] =
            [degree, degree, 2 * degree].map(|degree| ring.random_monic(degree, rng));
        time(c, name("mul", degree), || ring.mul(&a, &b));
        time(c, name("division", degree), || ring.right_div_rem(&long, &b));
        time(c, name("gcd", degree), || ring.right_gcd(&a, &b));
    }
    let w = ring.random_monic(32, rng);
    time(c, name("factor", 32), || ring.factor(&w, rng));
}

/// Each fast algorithm beside the quadratic one, at half, once and twice its cutoff.
fn cutoffs<F: Field>(c: &mut Criterion, field: F) {
    let (ring, rng) = (OreRing::new(field, 1), &mut SmallRng::seed_from_u64(1));
    let Cutoffs { product, division, gcd, .. } = Cutoffs::of(&ring);
    for halves in [1, 2, 4] {
        let sizes = [product, division, gcd].map(|cutoff| cutoff * halves / 2);
        let [a, b, long, divisor, r0, r1] =
            [sizes[0], sizes[0], 2 * sizes[1], sizes[1], 2 * sizes[2], 2 * sizes[2] - 1]
                .map(|n| ring.random(n + 1, rng));
        for (side, algorithm) in [
            ("quadratic", orepoly::Algorithm::Classical),
            ("fast", orepoly::Algorithm::DivideAndConquer),
        ] {
            let name = |what, size| format!("cutoff/{}/{what} {size}/{side}", ring.field().spec());
            time(c, name("product", sizes[0]), || ring.mul_with(&a, &b, algorithm));
            time(c, name("division", sizes[1]), || {
                ring.right_div_rem_with(&long, &divisor, algorithm)
            });
            // The textbook algorithm is not the quadratic one that the cutoff chooses.
            let mut work = orepoly::internal::Arithmetic::new(&ring);
            work.cutoffs.gcd = sizes[2] + usize::from(side == "quadratic");
            time(c, name("gcd", sizes[2]), || {
                work.cofactors(r0.coefficients(), r1.coefficients(), sizes[2])
            });
        }
    }
}

fn codes<F: Field>(c: &mut Criterion, ring: &OreRing<F>, length: usize) -> Result<(), scrt::Error> {
    let rng = &mut SmallRng::seed_from_u64(1);
    let definition = Definition::random_of_family(ring, Family::SkewCrt, length, rng)?;
    let code = Code::new(Support::from_definition(ring, definition.clone())?, length / 2)?;
    let (channel, message) = (code.channel(code.decoding_radius())?, code.random_message(rng));
    let (word, mut decoder) = (channel.transmit(&code.encode(&message)?, rng)?, code.decoder());
    let name = |what| format!("scrt/{}/{what} {length}", ring.field().spec());
    time(c, name("set-up"), || Support::from_definition(ring, definition.clone()));
    time(c, name("encode"), || code.encode(&message));
    time(c, name("lift"), || code.support().lift(&word));
    time(c, name("draw"), || channel.error(rng));
    time(c, name("decode"), || decoder.decode(&word));
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let quick = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(100));
    let c = &mut quick
        .measurement_time(Duration::from_millis(400))
        .nresamples(2000)
        .configure_from_args();
    let binary = [8, 16, 64, 127, 181, 256].map(|m| (2, m));
    let odd = [(65537, 1), (3, 10), (3, 40), (3, 161), (65537, 4), (65537, 8), (u64::MAX - 58, 2)];
    for (p, m) in binary.into_iter().chain(odd) {
        FieldSpec::find(p, m)?.visit(Kernels(c));
    }

    linalg(c, &Binary8::conway(8)?, 512);
    linalg(c, &Binary64::conway(64)?, 256);
    linalg(c, &Tabled::conway(3, 10)?, 128);
    polynomials(c, &OreRing::new(Binary64::conway(64)?, 1));
    polynomials(c, &OreRing::new(Tabled::conway(3, 10)?, 1));

    cutoffs(c, Binary8::conway(4)?);
    cutoffs(c, Binary64::conway(16)?);
    cutoffs(c, Binary64::conway(64)?);
    cutoffs(c, Binary128::conway(127)?);
    cutoffs(c, Prime::conway(65537, 1)?);
    cutoffs(c, Tabled::conway(3, 10)?);
    cutoffs(c, Medium4::conway(65537, 4)?);
    cutoffs(c, Packed64::conway(3, 12)?);

    for length in [16, 256, 4096] {
        codes(c, &OreRing::new(Binary64::conway(16)?, 1), length)?;
    }
    c.final_summary();
    Ok(())
}
