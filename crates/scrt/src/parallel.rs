//! The two uses of threads, which run in order without the `rayon` feature.
//!
//! The work goes to rayon as trait objects, so its machinery is compiled once, and not for each
//! field and each caller.

use std::sync::{Mutex, PoisonError};

#[cfg(feature = "rayon")]
use rayon::prelude::*;

fn run_both(a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
    #[cfg(feature = "rayon")]
    rayon::join(a, b);
    #[cfg(not(feature = "rayon"))]
    {
        a();
        b();
    }
}

pub(crate) fn run_each(count: usize, work: &(dyn Fn(usize) + Sync)) {
    #[cfg(feature = "rayon")]
    (0..count).into_par_iter().for_each(work);
    #[cfg(not(feature = "rayon"))]
    (0..count).for_each(work);
}

/// Both results.
pub(crate) fn join<T: Send>(a: impl Fn() -> T + Sync, b: impl Fn() -> T + Sync) -> (T, T) {
    let (mut first, mut second) = (None, None);
    run_both(&mut || first = Some(a()), &mut || second = Some(b()));
    first.zip(second).expect("both have run")
}

/// Maps `0..count` in order.
pub fn map_each<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let slots: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::default()).collect();
    run_each(count, &|index| {
        *slots[index].lock().unwrap_or_else(PoisonError::into_inner) = Some(work(index))
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?).collect()
}

pub(crate) fn thread_count() -> usize {
    #[cfg(feature = "rayon")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "rayon"))]
    1
}
