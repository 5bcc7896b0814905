//! GF(2^m) for 256 < m ≤ 1024. One type serves them all, and works on the limbs in use.

use super::{Backend, Costs, Term};
use crate::field::join_conjugates;
use crate::kernels::{Limbs, WIDE, WideReducer};
use crate::{FieldSpec, Kernels, U256};

type Element = Limbs<WIDE>;

/// The least power of Frobenius that has a table. Lower ones are repeated squares.
const LEAST_TABLED: usize = 16;

pub struct Wide {
    kernels: Kernels,
    degree: usize,
    reducer: WideReducer,
    /// The inverse of Frobenius, and then its powers 2^i, descending. Every power is a few of
    /// these and some squares. A table for each would take half a gibibyte.
    strides: Vec<Stride>,
}

/// A power of Frobenius, as the images of the 16 values of each nibble.
struct Stride {
    power: usize,
    nibbles: Vec<[Element; 16]>,
}

impl Wide {
    fn stride(&self, power: usize) -> Stride {
        let (mut root, mut image) = ([Limbs::monomial(1)], Limbs::monomial(0));
        self.reducer.square(&mut root, power);
        let mut nibbles = vec![[Limbs::default(); 16]; self.degree.div_ceil(4)];
        for sums in &mut nibbles {
            for bit in [1, 2, 4, 8] {
                (0..bit).for_each(|low| sums[bit + low] = sums[low].xor(image));
                image = self.mul(image, root[0]);
            }
        }
        Stride { power, nibbles }
    }

    fn apply(&self, stride: &Stride, xs: &mut [Element]) {
        self.kernels.vectorize(
            #[inline(always)]
            || {
                for x in xs {
                    let mut image = Limbs::default();
                    for (tables, mut limb) in stride.nibbles.chunks(16).zip(x.0) {
                        for table in tables {
                            image = image.xor(table[(limb & 15) as usize]);
                            limb >>= 4;
                        }
                    }
                    *x = image;
                }
            },
        );
    }
}

impl Backend for Wide {
    type Element = Element;

    const COSTS: Costs = Costs {
        split_product: 64,
        transform: 192,
        split_division: 32,
        split_euclid: 128,
        dense_map: 128,
        dense_leaf: 32,
        multiplies_in_pairs: false,
    };

    fn build(spec: &FieldSpec, kernels: Kernels) -> Option<Self> {
        let degree = Some(spec.degree()).filter(|_| spec.is_wide())?;
        let reducer = WideReducer::new(kernels, spec.modulus());
        let mut field = Self { kernels, degree, reducer, strides: Vec::new() };
        let powers = (LEAST_TABLED.ilog2()..=(degree - 2).ilog2()).rev().map(|i| 1 << i);
        field.strides = [degree - 1].into_iter().chain(powers).map(|k| field.stride(k)).collect();
        Some(field)
    }

    #[inline]
    fn element(&self, integer: U256) -> Element {
        Limbs(std::array::from_fn(|i| integer.to_limbs().get(i).copied().unwrap_or(0)))
    }

    #[inline]
    fn integer(&self, x: Element) -> U256 {
        U256::from_limbs(std::array::from_fn(|i| x.0[i]))
    }

    #[inline]
    fn high_limbs(x: &mut Element) -> &mut [u64] {
        &mut x.0[4..]
    }

    fn contains(&self, x: Element) -> bool {
        let spare = x.0[self.degree / 64..].split_first();
        spare.is_none_or(|(top, rest)| {
            top >> (self.degree % 64) == 0 && rest.iter().all(|&x| x == 0)
        })
    }

    #[inline(always)]
    fn add(&self, x: Element, y: Element) -> Element {
        x.xor(y)
    }

    #[inline(always)]
    fn sub(&self, x: Element, y: Element) -> Element {
        x.xor(y)
    }

    fn mul(&self, x: Element, y: Element) -> Element {
        self.reducer.dot(&[x], &[y])
    }

    /// Itoh–Tsujii: 1/x is the product of the other conjugates of x.
    fn inv(&self, x: Element) -> Element {
        let conjugate = |y, power| self.frobenius(y, power);
        join_conjugates(conjugate(x, 1), self.degree - 1, conjugate, |y, z| self.mul(y, z))
    }

    fn frobenius(&self, x: Element, power: usize) -> Element {
        let mut image = [Limbs::default()];
        self.frobenius_into(&mut image, &[x], power);
        image[0]
    }

    #[inline(always)]
    fn digit(&self, x: Element, at: usize) -> u64 {
        x.bit(at)
    }

    #[inline(always)]
    fn add_multiple(&self, y: Element, digit: u64, x: Element) -> Element {
        y.xor(x.times_bit(digit))
    }

    fn dot(&self, x: &[Element], y: &[Element]) -> Element {
        self.reducer.dot(x, y)
    }

    fn add_combination(&self, sum: &mut [Element], terms: &[Term<'_, Element>]) {
        self.reducer.add_combination(sum, terms);
    }

    fn frobenius_into(&self, out: &mut [Element], x: &[Element], mut power: usize) {
        out.copy_from_slice(x);
        for stride in &self.strides {
            if let Some(rest) = power.checked_sub(stride.power) {
                self.apply(stride, out);
                power = rest;
            }
        }
        self.reducer.square(out, power);
    }
}
