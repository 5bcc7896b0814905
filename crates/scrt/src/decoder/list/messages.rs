//! The list by weighing every message.

use gf::Field;
use gf::internal::Buffer;

use super::cost::Work;
use super::plan::Problem;
use super::search::Search;

impl<F: Field> Problem<'_, F> {
    pub(super) fn work_of_messages(&self) -> Work {
        let costs = self.costs();
        Work::power(self.code.field().spec(), self.code.dimension())
            * (costs.weight(self.length) + costs.calls(self.dimension, 0))
    }
}

impl<F: Field> Search<'_, F> {
    pub(super) fn by_messages(&self) {
        let dimension = self.problem.code.dimension();
        let count = self.field_order().saturating_pow(dimension as u32);
        self.tracker.expect(count);
        self.tracker.try_each(count, &|index| {
            let mut f = Buffer::<F>::with_capacity(dimension);
            f.extend(self.digits(index).take(dimension));
            match self.problem.annihilator {
                Some(a) => self.weigh(&f, &self.arithmetic.mul(a, &f)),
                None => self.weigh(&f, &f),
            }
        });
    }
}
