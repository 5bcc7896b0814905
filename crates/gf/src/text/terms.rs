//! The values of expressions: sparse polynomials, so that a long sum is read in linear time.

use crate::Field;

/// A ring of polynomials over a field, as far as evaluating text needs it.
pub trait PolynomialRing {
    /// The field of coefficients.
    type Field: Field;

    /// The field of coefficients.
    fn field(&self) -> &Self::Field;

    /// The c' with X^degree·c = c'·X^degree.
    fn commute(&self, c: Element<Self>, degree: usize) -> Element<Self>;

    /// The product of two dense polynomials other than zero.
    fn product(&self, a: &[Element<Self>], b: &[Element<Self>]) -> Vec<Element<Self>>;
}

pub(super) type Element<R> = <<R as PolynomialRing>::Field as Field>::Element;

/// The ordinary polynomials, for the short ones that moduli are.
pub(super) struct Commutative<'a, F>(pub(super) &'a F);

impl<F: Field> PolynomialRing for Commutative<'_, F> {
    type Field = F;

    fn field(&self) -> &F {
        self.0
    }

    fn commute(&self, c: F::Element, _degree: usize) -> F::Element {
        c
    }

    fn product(&self, a: &[F::Element], b: &[F::Element]) -> Vec<F::Element> {
        let mut product = vec![self.0.zero(); a.len() + b.len() - 1];
        for (i, &c) in a.iter().enumerate() {
            self.0.axpy(&mut product[i..i + b.len()], c, b);
        }
        product
    }
}

/// A sum of terms (degree, coefficient), in any order. One term needs no allocation.
#[derive(Clone)]
pub(super) struct Terms<E> {
    last: (usize, E),
    others: Vec<(usize, E)>,
    /// How many other terms were left by the last tidying.
    tidy_length: usize,
}

impl<E: Copy + Default + Eq> Terms<E> {
    pub(super) fn monomial(degree: usize, c: E) -> Self {
        let last = (if c == E::default() { 0 } else { degree }, c);
        Self { last, others: Vec::new(), tidy_length: 0 }
    }

    pub(super) fn from_dense(coefficients: Vec<E>) -> Self {
        Self::from_sorted(coefficients.into_iter().enumerate().collect())
    }

    fn from_sorted(mut others: Vec<(usize, E)>) -> Self {
        others.retain(|term| term.1 != E::default());
        let last = others.pop().unwrap_or_default();
        Self { last, tidy_length: others.len(), others }
    }

    pub(super) fn len(&self) -> usize {
        self.others.len() + 1
    }

    /// The degree, after [`Terms::tidy`]; 0 for zero.
    pub(super) fn degree(&self) -> usize {
        self.last.0
    }

    /// The only term, after [`Terms::tidy`].
    pub(super) fn single(&self) -> Option<(usize, E)> {
        self.others.is_empty().then_some(self.last)
    }

    pub(super) fn map(&mut self, change: impl Fn(usize, E) -> (usize, E)) {
        for term in self.others.iter_mut().chain([&mut self.last]) {
            *term = change(term.0, term.1);
        }
    }

    pub(super) fn add<F: Field<Element = E>>(&mut self, field: &F, other: Self) {
        for term in other.others.into_iter().chain([other.last]) {
            if term.0 == self.last.0 {
                self.last.1 = field.add(self.last.1, term.1);
            } else {
                self.others.push(std::mem::replace(&mut self.last, term));
            }
        }
        if self.others.len() > 2 * self.tidy_length + 64 {
            self.tidy(field);
        }
    }

    /// Sorts the terms, joins those of one degree and drops the zeros.
    pub(super) fn tidy<F: Field<Element = E>>(&mut self, field: &F) {
        if self.others.is_empty() {
            *self = Self::monomial(self.last.0, self.last.1);
            return;
        }
        let mut terms = std::mem::take(&mut self.others);
        terms.push(self.last);
        terms.sort_unstable_by_key(|term| term.0);
        terms.dedup_by(|next, kept| {
            if next.0 == kept.0 {
                kept.1 = field.add(kept.1, next.1);
            }
            next.0 == kept.0
        });
        *self = Self::from_sorted(terms);
    }

    /// The coefficients without leading zeros, after [`Terms::tidy`].
    pub(super) fn to_dense(&self) -> Vec<E> {
        if self.last.1 == E::default() {
            return Vec::new();
        }
        let mut dense = vec![E::default(); self.degree() + 1];
        self.others.iter().chain([&self.last]).for_each(|&(degree, c)| dense[degree] = c);
        dense
    }
}
