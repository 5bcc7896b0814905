//! Scratch vectors that return themselves to their thread's pool, so that hot loops do not
//! allocate and algorithms need not say so.

use std::cell::RefCell;
use std::fmt;
use std::ops::{Deref, DerefMut};

use crate::Field;
use crate::interrupt::Interrupt;

/// The least capacity, which spares the pool a shelf for each tiny size.
const SMALLEST: usize = 32;

/// The bytes of the largest vector that is kept. Beside the work on a longer one, allocating it
/// costs nothing.
const LARGEST_BYTES: usize = 1 << 18;

/// The vectors on one shelf. A pool therefore holds less than 16 MiB.
const SHELF: usize = 32;

/// The spare vectors of one thread. Those on shelf k have room for 2^k elements.
#[derive(Debug)]
pub struct Pool<E>(RefCell<[Vec<Vec<E>>; LARGEST_BYTES.ilog2() as usize + 1]>);

impl<E> Pool<E> {
    pub(crate) const fn new() -> Self {
        Self(RefCell::new([const { Vec::new() }; _]))
    }

    fn take(&self, capacity: usize) -> Option<Vec<E>> {
        self.0.borrow_mut().get_mut(capacity.ilog2() as usize)?.pop()
    }

    fn put(&self, mut vector: Vec<E>) {
        let shelf = &mut self.0.borrow_mut()[vector.capacity().ilog2() as usize];
        if shelf.len() < SHELF {
            vector.clear();
            shelf.push(vector);
        }
    }
}

/// A vector of elements that is reused once it is dropped.
pub struct Buffer<F: Field>(Vec<F::Element>);

impl<F: Field> Buffer<F> {
    /// An empty buffer with room for so many elements.
    #[inline(never)]
    pub fn with_capacity(room: usize) -> Self {
        Interrupt::poll();
        if room > LARGEST_BYTES / size_of::<F::Element>() {
            return Self(Vec::with_capacity(room));
        }
        let capacity = room.max(SMALLEST).next_power_of_two();
        let spare = F::pool().try_with(|pool| pool.take(capacity)).ok().flatten();
        Self(spare.unwrap_or_else(|| Vec::with_capacity(capacity)))
    }

    /// So many zeros.
    #[inline(never)]
    pub fn zeros(length: usize) -> Self {
        let mut buffer = Self::with_capacity(length);
        // Unlike `resize`, this compiles to `memset` for elements of every size.
        buffer.resize_with(length, Default::default);
        buffer
    }

    /// A copy.
    #[inline(never)]
    pub fn copy(elements: &[F::Element]) -> Self {
        let mut buffer = Self::with_capacity(elements.len());
        buffer.extend_from_slice(elements);
        buffer
    }

    /// A copy with zeros after it, up to this length.
    pub fn padded(elements: &[F::Element], length: usize) -> Self {
        let mut buffer = Self::zeros(length);
        buffer[..elements.len()].copy_from_slice(elements);
        buffer
    }

    /// The buffer without the zeros at its end.
    #[must_use]
    pub fn trimmed(mut self) -> Self {
        trim(&mut self.0);
        self
    }
}

/// The slice without the zeros at its end.
pub fn trimmed<E: Default + Eq>(elements: &[E]) -> &[E] {
    let zero = E::default();
    &elements[..elements.iter().rposition(|x| *x != zero).map_or(0, |last| last + 1)]
}

/// Drops the zeros at the end.
pub fn trim<E: Default + Eq>(elements: &mut Vec<E>) {
    elements.truncate(trimmed(elements).len());
}

impl<F: Field> Drop for Buffer<F> {
    #[inline(never)]
    fn drop(&mut self) {
        if (SMALLEST..=LARGEST_BYTES / size_of::<F::Element>()).contains(&self.0.capacity()) {
            // While a thread ends its pool may be gone, and the vector is then freed.
            _ = F::pool().try_with(|pool| pool.put(std::mem::take(&mut self.0)));
        }
    }
}

impl<F: Field> Default for Buffer<F> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<F: Field> Deref for Buffer<F> {
    type Target = Vec<F::Element>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<F: Field> DerefMut for Buffer<F> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<F: Field> From<Buffer<F>> for Vec<F::Element> {
    /// A vector of the exact size, which leaves the buffer to the pool.
    fn from(buffer: Buffer<F>) -> Self {
        buffer.to_vec()
    }
}

impl<F: Field> fmt::Debug for Buffer<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
