//! Four elements of GF(3^m) in two vectors, and tables of their combinations.

use super::entries::Entries;
use crate::kernels::vectors::Vectors;

/// Four elements, each with its highest digit at the top of its word.
#[derive(Clone, Copy)]
pub(super) struct Four<V: Vectors> {
    pub(super) v: V,
    ones: V::Longs,
    twos: V::Longs,
}

impl<V: Vectors> Four<V> {
    #[inline(always)]
    pub(super) fn new(v: V, Entries([ones, twos]): Entries<2, 4>) -> Self {
        Self { v, ones: v.longs(ones), twos: v.longs(twos) }
    }

    #[inline(always)]
    pub(super) fn entries(self) -> Entries<2, 4> {
        Entries([self.v.to_longs(self.ones), self.v.to_longs(self.twos)])
    }

    /// As [`Entries::add`], which the compiler vectorises badly along a chain of sums.
    #[inline(always)]
    pub(super) fn add(self, other: Self) -> Self {
        let v = self.v;
        let (ones, twos) = (v.xor(self.ones, other.ones), v.xor(self.twos, other.twos));
        Self {
            v,
            ones: v.without(v.xor(ones, self.twos), twos),
            twos: v.without(v.xor(twos, self.ones), ones),
        }
    }

    /// Each element with its digits one place higher, and without the top one.
    #[inline(always)]
    pub(super) fn shifted(self) -> Self {
        Self { ones: self.v.double(self.ones), twos: self.v.double(self.twos), ..self }
    }

    /// Each element times the top digit of that of y.
    #[inline(always)]
    pub(super) fn times_top(self, y: Self) -> Self {
        let (v, zero) = (self.v, self.v.longs([0; 4]));
        Self {
            v,
            ones: v.select(y.ones, self.ones, v.select(y.twos, self.twos, zero)),
            twos: v.select(y.ones, self.twos, v.select(y.twos, self.ones, zero)),
        }
    }
}

/// The combinations of three rows, numbered from −13 to 13 in balanced ternary. It holds only their
/// ones, since the twos are the ones of the negative.
#[derive(Clone, Copy)]
pub(super) struct Table<V: Vectors>([V::Longs; 32]);

impl<V: Vectors> Table<V> {
    #[inline(always)]
    pub(super) fn new(v: V) -> Self {
        Self([v.longs([0; 4]); 32])
    }

    #[inline(always)]
    pub(super) fn get(&self, v: V, number: i8) -> Four<V> {
        let number = isize::from(number);
        Four { v, ones: self.0[(number & 31) as usize], twos: self.0[(-number & 31) as usize] }
    }

    /// The rows have the numbers 1, 3 and 9.
    #[inline(always)]
    pub(super) fn fill(&mut self, rows: [Four<V>; 3]) {
        self.extend::<1>(rows[0]);
        self.extend::<3>(rows[1]);
        self.extend::<9>(rows[2]);
    }

    #[inline(always)]
    fn extend<const NUMBER: i8>(&mut self, row: Four<V>) {
        for lower in -(NUMBER / 2)..NUMBER / 2 + 1 {
            let sum = if lower == 0 { row } else { row.add(self.get(row.v, lower)) };
            self.0[(NUMBER + lower) as usize] = sum.ones;
            self.0[(32 - NUMBER - lower) as usize] = sum.twos;
        }
    }
}
