//! One suite of laws, on every back end and every set of kernels.

use gf::internal::read_printed;
use gf::rand::SeedableRng;
use gf::rand::rngs::Xoshiro256PlusPlus;
use gf::{Error, Field, FieldSpec, FieldVisitor, Kernels, U256};

use crate::{SPECS, digits};

macro_rules! on_every_field {
    ($(fn $name:ident($field:ident, $rng:ident) $body:block)*) => {$(
        #[test]
        fn $name() {
            struct Law;
            impl FieldVisitor for Law {
                type Output = ();
                fn visit<F: Field>(self, $field: F) {
                    println!("{:?} on {}", $field, $field.kernels());
                    let $rng = &mut Xoshiro256PlusPlus::seed_from_u64(1);
                    $body
                }
            }
            for spec in SPECS.iter() {
                for kernels in Kernels::available() {
                    spec.visit_with_kernels(kernels, Law);
                }
            }
        }
    )*};
}

fn schoolbook(spec: &FieldSpec, x: &[u128], y: &[u128]) -> Vec<u128> {
    let (p, m) = (u128::from(spec.characteristic()), spec.degree());
    let mut product = vec![0; 2 * m];
    for (i, j) in (0..m).flat_map(|i| (0..m).map(move |j| (i, j))) {
        product[i + j] = (product[i + j] + x[i] * y[j]) % p;
    }
    for top in (m..2 * m).rev() {
        for (i, &c) in spec.modulus()[..m].iter().enumerate() {
            product[top - m + i] = (product[top - m + i] + product[top] * (p - u128::from(c))) % p;
        }
    }
    product[..m].to_vec()
}

/// The element whose digits are all p − 1, which strains lazy reduction the most.
fn largest<F: Field>(field: &F) -> F::Element {
    field.big_element(&(field.spec().order() - 1u8)).unwrap()
}

fn sample<F: Field>(field: &F, count: usize, rng: &mut Xoshiro256PlusPlus) -> Vec<F::Element> {
    let special = [largest(field), field.zero(), field.one()];
    (0..count).map(|i| special.get(i % 11).copied().unwrap_or_else(|| field.random(rng))).collect()
}

on_every_field! {
    fn digits_are_those_of_the_integer(field, rng) {
        for x in sample(&field, 5, rng) {
            let found = field.to_digits(x);
            assert!(found.iter().map(|&digit| u128::from(digit)).eq(digits(&field, x)));
            assert_eq!(field.digit_element(&found), Some(x));
        }
        assert_eq!(field.digit_element(&[field.characteristic()]), None);
        assert_eq!(field.digit_element(&vec![0; field.degree() + 1]), None);
    }

    fn arithmetic_is_that_of_polynomials(field, rng) {
        let p = u128::from(field.characteristic());
        let elements = sample(&field, 6, rng);
        for (&x, &y) in elements.iter().zip(elements.iter().rev()).chain([(&elements[0], &elements[0])]) {
            let (dx, dy) = (digits(&field, x), digits(&field, y));
            assert_eq!(digits(&field, field.mul(x, y)), schoolbook(field.spec(), &dx, &dy));
            let sum: Vec<_> = dx.iter().zip(&dy).map(|(x, y)| (x + y) % p).collect();
            assert_eq!(digits(&field, field.add(x, y)), sum);
            assert_eq!(field.add(field.sub(x, y), y), x);
            assert!(field.contains(field.mul(x, y)));
        }
    }

    fn inverses_invert(field, rng) {
        let mut elements = sample(&field, 80, rng);
        assert_eq!(field.inv_slice(&mut elements), Err(Error::ZeroInverse(1)));
        assert_eq!(field.inv(field.zero()), None);
        elements.retain(|&x| !field.is_zero(x));
        let mut inverses = elements.clone();
        field.inv_slice(&mut inverses).unwrap();
        for (i, (&x, &inverse)) in elements.iter().zip(&inverses).enumerate() {
            assert_eq!(field.mul(x, inverse), field.one());
            assert!(i > 8 || field.inv(x) == Some(inverse));
        }
    }

    fn frobenius_is_the_pth_power(field, rng) {
        let (x, m) = (field.random(rng), field.degree() as i64);
        let (mut power, mut trace, mut norm) = (x, field.zero(), field.one());
        for k in 0..m {
            assert_eq!(field.frobenius(x, k), power);
            assert_eq!(field.frobenius(power, -k), x);
            (trace, norm) = (field.add(trace, power), field.mul(norm, power));
            power = field.pow(power, field.characteristic());
        }
        assert_eq!(power, x);
        assert_eq!((field.trace(x, 1), field.norm(x, 1)), (Ok(trace), Ok(norm)));
        for degree in (0..=m + 1).filter(|&d| d == 0 || m % d != 0).take(3) {
            assert!(field.trace(x, degree as usize).is_err());
        }
        for degree in (1..=m).filter(|d| m % d == 0) {
            let expected = (0..m / degree).fold(field.one(), |n, i| field.mul(n, field.frobenius(x, i * degree)));
            assert_eq!(field.norm(x, degree as usize), Ok(expected));
        }
    }

    fn kernels_match_scalars_at_every_length_and_offset(field, rng) {
        let longest = match size_of::<F::Element>() { 1 => 330, 2..=8 => 135, 9..=32 => 35, _ => 18 };
        let (x, y) = (sample(&field, longest + 3, rng), sample(&field, longest + 8, rng));
        let (c, d) = (field.random(rng), largest(&field));
        for length in 0..=longest {
            // Exact allocations, so that a sanitizer sees any access past the end.
            let offset = length % 4;
            let (x, y) = (x[..offset + length].to_vec(), y[5..5 + offset + length].to_vec());
            let (x, y) = (&x[offset..], &y[offset..]);
            let check = |kernel: &dyn Fn(&mut [F::Element]), scalar: &dyn Fn(F::Element, F::Element) -> F::Element| {
                let mut out = [&vec![c; offset], y].concat();
                kernel(&mut out[offset..]);
                let expected = vec![c; offset].into_iter().chain(x.iter().zip(y).map(|(&x, &y)| scalar(x, y)));
                assert_eq!(out, expected.collect::<Vec<_>>(), "length {length}");
            };
            let power = length as i64 % 5 - 2;
            check(&|out| field.add_slice(out, x), &|x, y| field.add(y, x));
            check(&|out| field.sub_slice(out, x), &|x, y| field.sub(y, x));
            check(&|out| field.scale(out, c), &|_, y| field.mul(c, y));
            check(&|out| field.axpy(out, c, x), &|x, y| field.add(y, field.mul(c, x)));
            check(&|out| field.add_combination(out, &[(c, x), (d, y)]), &|x, y| {
                field.add(y, field.add(field.mul(c, x), field.mul(d, y)))
            });
            check(&|out| field.frobenius_into(out, x, power), &|x, _| field.frobenius(x, power));
            check(&|out| field.frobenius_slice(out, 1), &|_, y| field.frobenius(y, 1));
            let dot = x.iter().zip(y).fold(field.zero(), |s, (&x, &y)| field.add(s, field.mul(x, y)));
            assert_eq!(field.dot(x, y), dot, "length {length}");
        }
    }

    fn a_combination_is_the_sum_of_its_terms(field, rng) {
        let entries = sample(&field, 150, rng);
        for (count, length) in [(3, 3), (4, 9), (5, 16), (8, 13), (20, 10), (23, 6), (3, 80), (2, 131)] {
            let terms: Vec<_> = (0..count).map(|i| (entries[39 - i], &entries[i..i + length])).collect();
            let mut sum = entries[7..7 + length].to_vec();
            let entry = |at: usize| {
                terms.iter().fold(sum[at], |sum, (c, row)| field.add(sum, field.mul(*c, row[at])))
            };
            let expected: Vec<_> = (0..length).map(entry).collect();
            field.add_combination(&mut sum, &terms);
            assert_eq!(sum, expected, "{count} terms of {length}");
        }
    }

    fn printed_text_reads_as_the_grammar_reads_it(field, rng) {
        let mut coefficients = sample(&field, 14, rng);
        coefficients[5] = field.generator();
        for length in [0, 1, 2, 3, 14] {
            let (mut text, mut read) = (String::new(), vec![field.zero(); 14]);
            gf::internal::write_polynomial(&field, &coefficients[..length], &mut text);
            assert_eq!(read_printed(&field, text.as_bytes(), &mut read), Some(&b""[..]), "{text}");
            assert_eq!(read[..length], coefficients[..length]);
        }
        let (p, m) = (field.characteristic(), field.degree());
        let unusual = ["a + a", "1 + a", "1 + 1", "0*a + 1", "a^0", "01", "a*a", "a^1 + a^0 + 1", "X", "a^"];
        for text in unusual.map(String::from).into_iter().chain([format!("{p}"), format!("a^{m}")]) {
            let mut read = [field.zero()];
            if read_printed(&field, text.as_bytes(), &mut read) == Some(b"") {
                assert_eq!(Ok(read[0]), field.parse(&text), "{text}");
            }
        }
    }

    fn a_fixed_matrix_multiplies_as_its_rows_do(field, rng) {
        let planes = if field.characteristic() == 3 { &[(8, 47), (8, 48), (67, 131)][..] } else { &[] };
        for &(rows, columns) in [(0, 3), (15, 4), (16, 1), (17, 8), (18, 7), (33, 10), (2, 33)].iter().chain(planes) {
            let [x, entries, mut sum] = [rows, rows * columns, columns]
                .map(|length| sample(&field, length + 8, rng)[..length].to_vec());
            let mut expected = vec![field.zero(); columns];
            field.add_rows(&mut expected, x.iter().copied().zip(entries.chunks(columns)));
            gf::internal::FixedMatrix::new(&field, columns, entries).mul_into(&mut sum, &x);
            assert_eq!(sum, expected, "{rows} × {columns}");
        }
    }

    fn long_sums_do_not_overflow(field, _rng) {
        for (x, y) in [(largest(&field), largest(&field)), (largest(&field), field.one())] {
            let count = 500;
            let expected = field.mul(field.scalar(count as u64), field.mul(x, y));
            assert_eq!(field.dot(&vec![x; count], &vec![y; count]), expected);
            let (row, mut sum) = ([y; 17], [x; 17]);
            field.add_combination(&mut sum, &vec![(x, &row[..]); count]);
            assert_eq!(sum, [field.add(x, expected); 17]);
            field.add_rows(&mut sum, vec![(field.neg(x), &row[..]); count]);
            assert_eq!(sum, [x; 17]);
        }
    }

    fn notations_round_trip(field, rng) {
        for x in sample(&field, 6, rng) {
            let integer = field.to_big(x);
            assert_eq!(field.parse(&field.format(x)), Ok(x));
            assert_eq!(field.parse(&format!("{integer:#x}")), Ok(x));
            if let Ok(short) = integer.to_string().parse::<U256>() {
                assert_eq!((field.element(short), field.to_integer(x)), (Ok(x), short));
            }
        }
        if let Ok(order) = field.spec().order().to_string().parse::<U256>() {
            assert!(field.element(order).is_err());
        }
    }
}

#[test]
fn a_matrix_on_rows_of_bytes_agrees_with_dot_products() {
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(3);
    for kernels in Kernels::available() {
        let spec = gf::FieldSpec::conway(2, 8).unwrap();
        let field = gf::Binary8::with_kernels(&spec, kernels).unwrap();
        let short = [(0, 9), (1, 0), (2, 63), (3, 64), (4, 65), (11, 255)];
        for (rows, length) in short.into_iter().chain([(3, 256), (6, 257), (5, 4097), (2, 4200)]) {
            let mut random = |count| (0..count).map(|_| field.random(rng)).collect::<Vec<_>>();
            let (entries, columns) = (random(3 * rows), random(3 * length));
            let source = |k| columns.chunks(3).map(|x| field.to_byte(x[k])).collect::<Vec<_>>();
            let (sources, mut product) = ([0, 1, 2].map(source), vec![vec![7; length]; rows]);
            gf::internal::byte_matrix(&field, 3, &entries).mul_into(
                &mut product.iter_mut().map(|row| &mut row[..]).collect::<Vec<_>>(),
                &sources.each_ref().map(|source| &source[..]),
            );
            for (row, entries) in product.iter().zip(entries.chunks(3)) {
                let expected = columns.chunks(3).map(|x| field.to_byte(field.dot(entries, x)));
                assert!(expected.eq(row.iter().copied()));
            }
        }
    }
}

#[test]
fn the_fields_reach_every_back_end() {
    struct Name;
    impl FieldVisitor for Name {
        type Output = &'static str;
        fn visit<F: Field>(self, field: F) -> &'static str {
            field.backend_name()
        }
    }
    let names: std::collections::HashSet<_> = SPECS.iter().map(|spec| spec.visit(Name)).collect();
    assert_eq!(names.len(), 13);
}

#[test]
fn elements_of_another_field_never_panic() {
    fn mix<F: Field>(small: F, large: F) {
        let x = sample(&large, 70, &mut Xoshiro256PlusPlus::seed_from_u64(2));
        assert!(!x.iter().all(|&x| small.contains(x)));
        let mut sum = x.clone();
        small.axpy(&mut sum, x[0], &x);
        small.add_combination(&mut sum, &[(x[0], &x[..]); 3]);
        small.frobenius_slice(&mut sum, 1);
        small.dot(&x, &x);
        for &y in &x {
            small.format(small.sub(small.mul(x[0], y), small.add(y, small.inv(y).unwrap_or(y))));
            small.format(y);
        }
    }
    mix(gf::Binary8::conway(3).unwrap(), gf::Binary8::conway(8).unwrap());
    mix(gf::Binary64::conway(9).unwrap(), gf::Binary64::conway(64).unwrap());
    let wide = |m| gf::Binary1024::new(&FieldSpec::find(2, m).unwrap()).unwrap();
    mix(wide(257), wide(409));
    mix(gf::Tabled::conway(3, 2).unwrap(), gf::Tabled::conway(251, 2).unwrap());
    mix(gf::Prime::conway(3, 1).unwrap(), gf::Prime::conway(u64::MAX - 58, 1).unwrap());
    mix(gf::Packed64::conway(3, 11).unwrap(), gf::Packed64::conway(37, 12).unwrap());
    mix(gf::Medium4::conway(17, 3).unwrap(), gf::Medium4::conway(65537, 4).unwrap());
}

on_every_field! {
    fn every_kind_of_integer_names_the_same_element(field, rng) {
        for x in [field.zero(), field.one(), field.random(rng)] {
            let big = field.to_big(x);
            assert_eq!(field.to_primitive::<u128>(x), u128::try_from(&big).ok());
            assert_eq!(field.to_primitive::<u8>(x), u8::try_from(&big).ok());
            assert_eq!(field.big_element(&big), Some(x));
            assert_eq!(field.big_pow(x, &field.spec().order().pow(2)), x);
        }
        assert_eq!(field.big_element(&field.spec().order()), None);
        assert_eq!(field.element(1), Ok(field.one()));
    }
}
