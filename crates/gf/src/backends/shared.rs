//! What every public field type holds beside its back end, and the steps that they share.

use super::Backend;
use crate::modular::Modulus;
use crate::{Error, FieldSpec, Kernels, U256};

pub(super) struct Shared<B: Backend> {
    pub(super) backend: B,
    pub(super) spec: FieldSpec,
    pub(super) kernels: Kernels,
    pub(super) one: B::Element,
    pub(super) generator: B::Element,
    pub(super) characteristic: Modulus,
    /// The powers of the generator below the degree.
    pub(super) monomials: Vec<B::Element>,
}

impl<B: Backend> Shared<B> {
    pub(super) fn new(spec: &FieldSpec, kernels: Kernels) -> Option<Self> {
        let backend = B::build(spec, kernels)?;
        let p = spec.characteristic();
        let root = if spec.degree() == 1 { (p - spec.modulus()[0]) % p } else { p };
        let (one, generator) = (backend.element(1.into()), backend.element(root.into()));
        let powers = std::iter::successors(Some(one), |&x| Some(backend.mul(x, generator)));
        let (characteristic, monomials) = (Modulus::new(p), powers.take(spec.degree()).collect());
        let spec = spec.clone();
        Some(Self { backend, spec, kernels, one, generator, characteristic, monomials })
    }

    /// The power of Frobenius in 1..m, or `None` for the identity.
    #[inline]
    pub(super) fn power(&self, power: i64) -> Option<usize> {
        let degree = self.spec.degree() as i64;
        let power = if (0..degree).contains(&power) { power } else { power.rem_euclid(degree) };
        (power != 0).then_some(power as usize)
    }

    pub(super) fn zip(
        &self,
        sum: &mut [B::Element],
        x: &[B::Element],
        operation: impl Fn(&B, B::Element, B::Element) -> B::Element,
    ) {
        assert_eq!(sum.len(), x.len(), "the slices differ in length");
        self.kernels.vectorize(
            #[inline(always)]
            || {
                for (sum, &x) in sum.iter_mut().zip(x) {
                    *sum = operation(&self.backend, *sum, x);
                }
            },
        );
    }
}

#[cold]
pub(super) fn out_of_range(value: U256, spec: &FieldSpec) -> Error {
    Error::OutOfRange { value, field: spec.to_string() }
}

/// Runs a kernel that writes to another slice in place, through a buffer on the stack.
pub(super) fn in_place<E: Copy + Default>(x: &mut [E], kernel: impl Fn(&mut [E], &[E])) {
    fn through<E: Copy + Default, const N: usize>(x: &mut [E], kernel: impl Fn(&mut [E], &[E])) {
        let mut buffer = [E::default(); N];
        for chunk in x.chunks_mut(N) {
            let copy = &mut buffer[..chunk.len()];
            copy.copy_from_slice(chunk);
            kernel(chunk, copy);
        }
    }
    match size_of::<E>() {
        ..=2 => through::<E, 256>(x, kernel),
        3..=32 => through::<E, 64>(x, kernel),
        _ => through::<E, 8>(x, kernel),
    }
}
