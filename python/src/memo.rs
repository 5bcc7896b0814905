//! What a small field remembers, because its arithmetic costs less than making an object.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

use pyo3::prelude::*;

use crate::element::Element;

/// A field up to this order makes each element once.
const KEPT_ORDER: usize = 1 << 12;

/// One up to this order also computes each result of an operator once.
const TABLED_ORDER: usize = 1 << 8;

#[derive(Clone, Copy)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// Elements go by their integers here.
pub(crate) struct Memo {
    pub(crate) elements: Box<[OnceLock<Py<Element>>]>,
    /// For each operator, its results by pairs of operands. An unknown one is no element's integer.
    results: [OnceLock<Box<[AtomicU16]>>; 4],
}

impl Memo {
    pub(crate) fn new(order: Option<usize>) -> Self {
        let count = order.filter(|&order| order <= KEPT_ORDER).unwrap_or(0);
        Self {
            elements: (0..count).map(|_| OnceLock::new()).collect(),
            results: Default::default(),
        }
    }

    #[inline]
    fn place(&self, x: &Element, y: &Element) -> Option<usize> {
        Some(usize::from(x.integer?) * self.elements.len() + usize::from(y.integer?))
    }

    #[inline]
    pub(crate) fn recall(
        &self,
        operator: Operator,
        x: &Element,
        y: &Element,
    ) -> Option<&Py<Element>> {
        let result = self.results[operator as usize].get()?.get(self.place(x, y)?)?;
        self.elements.get(usize::from(result.load(Relaxed)))?.get()
    }

    #[inline]
    pub(crate) fn note(&self, operator: Operator, x: &Element, y: &Element, result: &Element) {
        let order = self.elements.len();
        if let (Some(place), Some(result), ..=TABLED_ORDER) =
            (self.place(x, y), result.integer, order)
        {
            let unknown = || (0..order * order).map(|_| AtomicU16::new(u16::MAX)).collect();
            self.results[operator as usize].get_or_init(unknown)[place].store(result, Relaxed);
        }
    }
}
