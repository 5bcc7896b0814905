//! The list by guessing a part of the error, and decoding it as column erasures.
//!
//! An error of weight w generates a submodule of dimension w in R/RM. Modulo a right divisor D whose
//! submodule lies within that one and has dimension d, it weighs w − d, and the unique decoder finds
//! it once d ≥ 2w − (n − k). So the guesses grow one irreducible factor at a time, up to the excess
//! γ = 2τ − (n − k), and each of them is decoded.
//!
//! Not every divisor is needed. The error's submodule meets any fixed one of dimension n − τ + γ in
//! a dimension of w − τ + γ or more, which is enough. So all guesses lie within one such.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use gf::Field;
use gf::internal::Buffer;
use orepoly::OrePoly;
use orepoly::internal::{Arithmetic, Branch, Flag, Runner, Stage};

use super::ListMethod;
use super::cost::Work;
use super::plan::{MAX_BYTES, Problem, inapplicable};
use super::search::Search;
use crate::Error;
use crate::decoder::key_equation::KeyEquation;
use crate::support::Modulus;

/// A count of guesses from which it is not worked out any further.
const COUNTLESS: f64 = 1e200;

/// The submodule in which guesses lie.
#[derive(Debug)]
pub(super) struct Guesses<F: Field> {
    /// Each class, with its number of factors.
    factors: Vec<(OrePoly<F>, usize)>,
    /// How many guesses there are, at most.
    count: u64,
    /// The factorisation, which is made for the first word.
    start: OnceLock<(Flag<F>, Stage<F>)>,
}

/// The part of one class in that submodule.
struct Part {
    degree: usize,
    factors: usize,
    /// The layers of a module that holds it, as [`orepoly::OreRing::layers`] counts them.
    layers: Vec<usize>,
    /// The order Q of the field that the centre acts through.
    order: f64,
}

impl Part {
    /// The number of submodules with 0, 1, … `most` factors, by Birkhoff's formula: those with the
    /// layers ν, in a module with the layers λ, number Π Q^(ν_(i+1)·(λ_i − ν_i))·B_i, where B_i is
    /// the Gaussian binomial of λ_i − ν_(i+1) and ν_i − ν_(i+1).
    fn submodules(&self, most: usize) -> Option<Vec<f64>> {
        let most = most.min(self.factors);
        if self.layers.iter().all(|&width| width == 1) {
            return Some(vec![1.0; most + 1]);
        }
        let short_of_one = |exponent: usize| 1.0 - self.order.powf(-(exponent as f64));
        // By the width of the last layer and the number of factors so far.
        let mut counts = BTreeMap::from([((0, 0), 1.0)]);
        for (left, &width) in self.layers.iter().enumerate().rev() {
            let mut next = BTreeMap::new();
            for ((above, total), count) in counts {
                let mut correction = 1.0;
                for taken in (above..=width).take_while(|taken| total + taken * (left + 1) <= most)
                {
                    let ways =
                        count * correction * self.order.powf((taken * (width - taken)) as f64);
                    *next.entry((taken, total + taken)).or_default() +=
                        (ways < COUNTLESS).then_some(ways)?;
                    correction *= short_of_one(width - taken) / short_of_one(taken - above + 1);
                }
            }
            counts = next;
        }
        let mut by_total = vec![0.0; most + 1];
        counts.into_iter().for_each(|((_, total), count)| by_total[total] += count);
        Some(by_total)
    }
}

/// Leaves out factors of at most this total degree, from the widest classes first.
fn narrow(parts: &mut [Part], mut room: usize) {
    let width = |part: &Part| {
        (part.layers.first().map_or(0, |&width| width.min(part.factors)), !part.degree)
    };
    while let Some(part) = (parts.iter_mut().filter(|part| part.factors > 0 && part.degree <= room))
        .max_by_key(|part| width(part))
    {
        (part.factors, room) = (part.factors - 1, room - part.degree);
        if let [only] = &mut part.layers[..] {
            *only -= 1;
        }
    }
}

/// The number of submodules within the radius whose last factor is what takes them to the excess,
/// or which stay below it.
fn count_guesses(parts: &[Part], excess: usize, radius: usize) -> Option<f64> {
    let (mut below, mut total) = (vec![0.0; excess], 1.0);
    below.first_mut().into_iter().for_each(|empty| *empty = 1.0);
    for part in parts {
        let counts = part.submodules(excess.div_ceil(part.degree))?;
        for before in (0..excess).rev() {
            for (factors, count) in counts.iter().enumerate().skip(1) {
                let (degree, ways) = (before + factors * part.degree, below[before] * count);
                if degree <= radius && degree - part.degree < excess {
                    total += ways;
                    below.get_mut(degree).into_iter().for_each(|below| *below += ways);
                }
            }
        }
    }
    (total < COUNTLESS).then_some(total)
}

impl<F: Field> Problem<'_, F> {
    /// γ.
    fn excess(&self) -> usize {
        (2 * self.radius + self.dimension).saturating_sub(self.length)
    }

    fn work_of_one_guess(&self) -> f64 {
        let (costs, left) = (self.costs(), self.length - self.excess().min(self.length));
        let radius = left.saturating_sub(self.dimension) / 2;
        // With little redundancy left, many guesses give a candidate to weigh.
        let candidates = (self.costs().weight(self.length)) * (0.5f64).powi(radius.min(64) as i32);
        costs.calls(24 + 2 * self.excess(), left)
            + costs.euclid(radius, 2 * radius)
            + costs.calls(self.dimension + 3 * radius, radius.max(1).min(self.dimension) * 2)
            + candidates
    }

    /// What this method takes at the least.
    pub(super) fn work_of_few_guesses(&self) -> Work {
        Work::of(self.work_of_one_guess()) * 8.0 + self.costs().lift(self.length)
    }

    pub(super) fn guesses(&self) -> Result<(Guesses<F>, Work), Error> {
        let (ring, length, radius) = (self.code.ring(), self.length, self.radius);
        let Some(room) = length.checked_sub(self.dimension + radius) else {
            let most = length.saturating_sub(self.dimension);
            let rule = &format!(
                "a radius within the redundancy that erasures leave, {most}, not {radius}"
            );
            return Err(inapplicable(ListMethod::Divisors, rule));
        };
        let too_long =
            || inapplicable(ListMethod::Divisors, "too much memory or time at this length");
        if length.saturating_mul(length).saturating_mul(size_of::<F::Element>()) > MAX_BYTES {
            return Err(too_long());
        }
        let classes = self.code.support().classes()?;
        let part = |class: &crate::support::Class<F>| {
            let layers = match length == self.code.length() {
                true => class.layers.clone(),
                false => ring.layers(self.modulus, &class.norm),
            };
            let order = (ring.field().characteristic() as f64).powf(class.entry_degree as f64);
            Part { degree: class.degree, factors: layers.iter().sum(), layers, order }
        };
        let mut parts: Vec<_> = classes.iter().map(part).collect();
        narrow(&mut parts, if self.excess() == 0 { length } else { room });
        let count = count_guesses(&parts, self.excess(), radius).ok_or_else(too_long)?;
        let factors =
            classes.iter().zip(&parts).map(|(class, part)| (class.norm.clone(), part.factors));
        let guesses =
            Guesses { factors: factors.collect(), count: count as u64, start: OnceLock::new() };
        Ok((guesses, Work::of(count) * self.work_of_one_guess()))
    }
}

impl<F: Field> Search<'_, F> {
    pub(super) fn by_divisors(&self, guesses: &Guesses<F>) {
        let (flag, root) = guesses.start.get_or_init(|| {
            let flag = Flag::new(self.arithmetic.ring, self.problem.modulus, &guesses.factors);
            let root = flag.root();
            (flag, root)
        });
        self.tracker.expect(guesses.count);
        self.decode_modulo(&root.polynomial, &self.y);
        let branches: Vec<_> = self.branches(flag, root).collect();
        let ends = branches.iter().scan(0u64, |end, branch| {
            *end = end.saturating_add(branch.count);
            Some(*end)
        });
        let ends: Vec<_> = ends.collect();
        self.tracker.try_each(ends.last().copied().unwrap_or(0), &|index| {
            let place = ends.partition_point(|&end| end <= index);
            self.guess(flag, (root, &self.y), &branches[place], ends[place] - 1 - index);
        });
    }

    /// The ways on from a divisor that stay within the radius.
    fn branches<'a>(
        &'a self,
        flag: &'a Flag<F>,
        from: &'a Stage<F>,
    ) -> impl Iterator<Item = Branch<F>> {
        let room = self.problem.radius - self.guessed(&from.polynomial);
        flag.branches(from).filter(move |branch| branch.degree <= room)
    }

    /// The weight that a divisor stands for.
    fn guessed(&self, divisor: &OrePoly<F>) -> usize {
        self.problem.length + 1 - divisor.coefficients().len()
    }

    /// Decodes one guess and all that go on from it. `from` comes with Y modulo it.
    fn guess(
        &self,
        flag: &Flag<F>,
        (from, y): (&Stage<F>, &[F::Element]),
        branch: &Branch<F>,
        index: u64,
    ) {
        let divisor = flag.divisor(from, branch, index);
        let y = self.decode_modulo(&divisor, y);
        if self.guessed(&divisor) >= self.problem.excess() {
            return;
        }
        let here = flag.enter(from, branch, divisor);
        for branch in self.branches(flag, &here) {
            for index in 0..branch.count {
                if index % 64 == 0
                    && self.tracker.advance((branch.count - index).min(64)).is_break()
                {
                    return;
                }
                self.guess(flag, (&here, &y), &branch, index);
            }
        }
    }

    /// Offers what the unique decoder finds modulo a divisor, and returns Y modulo it.
    fn decode_modulo(&self, divisor: &OrePoly<F>, y: &[F::Element]) -> Buffer<F> {
        let (mut arithmetic, mut y) = (Arithmetic::new(self.arithmetic.ring), Buffer::copy(y));
        arithmetic.reduce(&mut y, divisor.coefficients());
        // No table of this modulus would be used twice.
        arithmetic.cutoffs.twists = 0;
        let modulus = &Modulus::new(divisor.clone());
        let equation = KeyEquation { arithmetic, modulus, dimension: self.problem.dimension };
        match equation.top(&y).is_empty() {
            true => self.offer(&y),
            false => equation.by_euclid(&y).messages.iter().flatten().for_each(|g| self.offer(g)),
        }
        y
    }
}
