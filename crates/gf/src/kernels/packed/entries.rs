//! Entries of GF(2) or GF(3), side by side in words.
#![allow(clippy::needless_range_loop)]

/// 64·W entries of GF(P + 1), where P is 1 or 2. Plane k has a bit for each entry that is k + 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entries<const P: usize, const W: usize>(pub(super) [[u64; W]; P]);

/// 64 entries.
pub(super) type Word<const P: usize> = Entries<P, 1>;

/// The entries in one line of the cache.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Line<const P: usize, const W: usize>(pub(super) Entries<P, W>);

impl<const P: usize, const W: usize> Entries<P, W> {
    pub(super) const ZERO: Self = Self([[0; W]; P]);

    #[inline(always)]
    pub(super) fn add(mut self, other: Self) -> Self {
        for i in 0..W {
            let [one, two] = [self.0[0][i], self.0[P - 1][i]];
            let [other_one, other_two] = [other.0[0][i], other.0[P - 1][i]];
            if P == 1 {
                self.0[0][i] = one ^ other_one;
            } else {
                let (ones, twos) = (one ^ other_one, two ^ other_two);
                self.0[0][i] = !twos & (ones ^ two);
                self.0[P - 1][i] = !ones & (twos ^ one);
            }
        }
        self
    }

    #[inline(always)]
    pub(super) fn neg(mut self) -> Self {
        self.0.swap(0, P - 1);
        self
    }

    /// The entries times those of a plane: 1 for the first, and −1 for the second.
    #[inline(always)]
    pub(super) fn signed(self, plane: usize) -> Self {
        if plane == 0 { self } else { self.neg() }
    }

    #[inline(always)]
    pub(super) fn word(&self, index: usize) -> Word<P> {
        let mut word = Word::ZERO;
        for plane in 0..P {
            word.0[plane][0] = self.0[plane][index];
        }
        word
    }

    #[inline(always)]
    pub(super) fn set_word(&mut self, index: usize, word: Word<P>) {
        for plane in 0..P {
            self.0[plane][index] = word.0[plane][0];
        }
    }

    /// In each word, the entries that the mask has, and zeros for the others.
    #[inline(always)]
    pub(super) fn masked(mut self, mask: u64) -> Self {
        for plane in 0..P {
            for i in 0..W {
                self.0[plane][i] &= mask;
            }
        }
        self
    }
}

impl<const P: usize> Word<P> {
    /// A bit for each entry that is not zero.
    #[inline(always)]
    pub(super) fn support(self) -> u64 {
        self.0[0][0] | self.0[P - 1][0]
    }
}

/// The places of the ones, ascending.
#[inline(always)]
pub(super) fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}
