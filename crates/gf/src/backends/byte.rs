//! GF(2^m) for m ≤ 8: tables for scalars, and linear maps of bytes for slices.

use super::bulk::{Bulk, Layout, read_each, write_each};
use super::logarithms::powers_of_primitive;
use super::{Backend, Costs, Term};
use crate::kernels::{Byte, ByteMap, ByteMatrix, PackedMatrix, bytes};
use crate::{Binary8, FieldSpec, Kernels, U256};

pub struct Bytes {
    kernels: Kernels,
    degree: usize,
    /// Multiplication by each byte.
    products: Box<[ByteMap; 256]>,
    inverses: [u8; 256],
    /// Each power of Frobenius.
    frobenius: Vec<ByteMap>,
}

impl Backend for Bytes {
    type Element = Byte;

    const COSTS: Costs = Costs {
        split_product: 512,
        transform: 2048,
        split_division: 128,
        split_euclid: 1024,
        dense_map: 1024,
        dense_leaf: 256,
        multiplies_in_pairs: false,
    };

    fn build(spec: &FieldSpec, kernels: Kernels) -> Option<Self> {
        let degree = spec.degree();
        if spec.characteristic() != 2 || degree > 8 {
            return None;
        }
        let powers = powers_of_primitive(spec);
        let power = |exponent: usize| powers[exponent % powers.len()] as u8;
        let (mut logs, mut inverses) = ([0; 256], [0; 256]);
        let mut products = Box::new([ByteMap::new(|_| 0); 256]);
        for (log, &x) in powers.iter().enumerate() {
            logs[usize::from(x)] = log;
            inverses[usize::from(x)] = power(powers.len() - log);
        }
        let map = |image: &dyn Fn(usize) -> usize| {
            ByteMap::new(|bit| if bit < degree { power(image(logs[1 << bit])) } else { 0 })
        };
        for (log, &x) in powers.iter().enumerate() {
            products[usize::from(x)] = map(&|other| log + other);
        }
        let frobenius = (0..degree).map(|k| map(&|log| log << k)).collect();
        Some(Self { kernels, degree, products, inverses, frobenius })
    }

    #[inline]
    fn element(&self, integer: U256) -> Byte {
        Byte(integer.to_limbs()[0] as u8)
    }

    #[inline]
    fn integer(&self, x: Byte) -> U256 {
        u64::from(x.0).into()
    }

    #[inline]
    fn contains(&self, x: Byte) -> bool {
        x.0 <= u8::MAX >> (8 - self.degree)
    }

    #[inline(always)]
    fn add(&self, x: Byte, y: Byte) -> Byte {
        Byte(x.0 ^ y.0)
    }

    #[inline(always)]
    fn sub(&self, x: Byte, y: Byte) -> Byte {
        self.add(x, y)
    }

    #[inline]
    fn mul(&self, x: Byte, y: Byte) -> Byte {
        self.products[usize::from(x.0)].apply(y)
    }

    fn inv(&self, x: Byte) -> Byte {
        Byte(self.inverses[usize::from(x.0)])
    }

    fn frobenius(&self, x: Byte, power: usize) -> Byte {
        self.frobenius[power].apply(x)
    }

    #[inline(always)]
    fn digit(&self, x: Byte, at: usize) -> u64 {
        u64::from(x.0 >> (at % 8) & 1)
    }

    #[inline(always)]
    fn add_multiple(&self, y: Byte, digit: u64, x: Byte) -> Byte {
        Byte(y.0 ^ x.0 & (digit as u8).wrapping_neg())
    }

    fn dot(&self, x: &[Byte], y: &[Byte]) -> Byte {
        bytes::dot(self.kernels, &self.products, x, y)
    }

    fn add_combination(&self, sum: &mut [Byte], terms: &[Term<'_, Byte>]) {
        bytes::add_images(self.kernels, &*self.products, sum, terms);
    }

    fn frobenius_into(&self, out: &mut [Byte], x: &[Byte], power: usize) {
        out.fill(Byte(0));
        bytes::add_images(self.kernels, &self.frobenius, out, &[(Byte(power as u8), x)]);
    }
}

impl Bulk<Byte> for Bytes {
    fn pack(&self, columns: usize, entries: &[Byte]) -> Option<PackedMatrix> {
        (self.degree == 1).then(|| PackedMatrix::from_bytes(self.kernels, columns, entries))
    }

    fn unpack(&self, matrix: &PackedMatrix) -> Vec<Byte> {
        matrix.to_bytes()
    }

    fn write_digits(&self, x: &[Byte], digits: &mut [u64], layout: Layout) {
        write_each(x, digits, layout, |x, _| x.0.into());
    }

    fn read_digits(&self, x: &mut [Byte], digits: &[u64], layout: Layout) {
        read_each(x, digits, layout, |digits| Byte(digits[0] as u8));
    }
}

/// The matrix with these entries, row after row, for rows of bytes. There is at least one column.
pub fn byte_matrix(field: &Binary8, columns: usize, entries: &[Byte]) -> ByteMatrix {
    let Bytes { kernels, products, .. } = &field.0.backend;
    ByteMatrix::new(*kernels, products, columns, entries)
}
