//! Elements as digits, and the kernels that take several of them side by side.

use super::{Kernels, Term};

/// An element of an extension field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Digits<D, const M: usize>(
    /// From the constant term up, and zero from the degree on.
    pub(crate) [D; M],
);

impl<D: Copy + Default, const M: usize> Default for Digits<D, M> {
    #[inline]
    fn default() -> Self {
        Self([D::default(); M])
    }
}

/// What a field tells its [`Planes`].
pub struct Shape<'a, D, const M: usize> {
    pub(crate) kernels: Kernels,
    pub(crate) p: u64,
    pub(crate) degree: usize,
    /// (a^i)^(p^k), for any i, and k below the degree.
    pub(crate) power: &'a dyn Fn(usize, usize) -> Digits<D, M>,
}

/// Kernels for some fields, in which a vector holds the same digit of several elements. Each
/// method says whether it has done the work, which it leaves undone on a short slice.
pub trait Planes<D>: Sized {
    fn new<const M: usize>(_shape: &Shape<'_, D, M>) -> Option<Self> {
        None
    }

    fn add_combination<const M: usize>(
        &self,
        _sum: &mut [Digits<D, M>],
        _terms: &[Term<'_, Digits<D, M>>],
    ) -> bool {
        false
    }

    fn dot<const M: usize>(
        &self,
        _x: &[Digits<D, M>],
        _y: &[Digits<D, M>],
    ) -> Option<Digits<D, M>> {
        None
    }

    fn frobenius_into<const M: usize>(
        &self,
        _out: &mut [Digits<D, M>],
        _x: &[Digits<D, M>],
        _power: usize,
    ) -> bool {
        false
    }
}

impl Planes<u64> for () {}
