//! Where a call runs, which depends on how long it may take.
//!
//! A short call runs at once, and a longer one without the GIL. The longest go to threads of their
//! own while the caller watches for Ctrl-C. Rayon's global pool is never used: a forked process
//! would wait for its threads for ever.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use scrt_runtime::Field;
use scrt_runtime::gf::internal::Interrupt;

use crate::error::Result;

/// Up to here, giving up the GIL would cost more than the call.
const SHORT: f64 = (1 << 17) as f64;

/// Up to here, a call ends well within a second on any kernels.
const MEDIUM: f64 = (1 << 25) as f64;

const TICK: Duration = Duration::from_millis(50);

/// A generous estimate of a call's length, in products of machine words.
#[derive(Clone, Copy)]
pub(crate) struct Work(f64);

impl Work {
    /// For a call that should have all the cores, or whose length cannot be told.
    pub(crate) const LONG: Self = Self(f64::INFINITY);

    /// As many products in the field as these numbers multiply to.
    pub(crate) fn of<const N: usize>(field: &Field, factors: [usize; N]) -> Self {
        let words = match (field.characteristic(), field.degree()) {
            (2, degree) => degree.div_ceil(64),
            (_, degree) => degree.div_ceil(2),
        };
        Self(
            factors
                .iter()
                .fold((words * words) as f64, |work, &factor| work * (factor as f64 + 1.0)),
        )
    }

    /// Runs the call. If it is interrupted, this returns at once, and the call ends at its next poll.
    pub(crate) fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        call: impl FnOnce() -> scrt_runtime::Result<T> + Send + 'static,
    ) -> Result<T> {
        if self.0 > MEDIUM {
            return in_background(py, call, &|| Ok(()));
        }
        ALONE.with(|_| ());
        Ok(if self.0 > SHORT { py.detach(call) } else { call() }?)
    }
}

thread_local! {
    /// Makes a thread of Python a pool of one, so that what it runs itself stays on it.
    static ALONE: Option<ThreadPool> = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build().ok();
}

/// Threads for one long call at a time. An interrupted crew is not used again.
struct Crew {
    pool: ThreadPool,
    interrupt: Interrupt,
    process: u32,
}

/// It is locked only under the GIL, so no fork finds it locked.
fn idle(_: Python<'_>) -> MutexGuard<'static, Vec<Crew>> {
    static IDLE: Mutex<Vec<Crew>> = Mutex::new(Vec::new());
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Crew {
    fn hire(py: Python<'_>) -> PyResult<Self> {
        let process = std::process::id();
        while let Some(crew) = idle(py).pop() {
            if crew.process == process {
                return Ok(crew);
            }
            // Its threads stayed in the parent.
            std::mem::forget(crew);
        }
        let interrupt = Interrupt::default();
        let obeyed = interrupt.clone();
        let pool = ThreadPoolBuilder::new().start_handler(move |_| obeyed.obey()).build();
        let pool = pool.map_err(|error| {
            PyRuntimeError::new_err(format!("cannot start the threads: {error}"))
        })?;
        Ok(Self { pool, interrupt, process })
    }
}

/// Runs a call on other threads, and `tick` here until it ends. An exception interrupts the call.
pub(crate) fn in_background<T: Send + 'static>(
    py: Python<'_>,
    call: impl FnOnce() -> scrt_runtime::Result<T> + Send + 'static,
    tick: &dyn Fn() -> PyResult<()>,
) -> Result<T> {
    let slot = std::sync::Arc::new(Mutex::new(None));
    let filled = slot.clone();
    wait_for(py, Box::new(move || _ = filled.lock().map(|mut slot| *slot = Some(call()))), tick)?;
    let outcome = slot.lock().ok().and_then(|mut slot| slot.take());
    Ok(outcome
        .ok_or_else(|| PyRuntimeError::new_err("a fault in scrt ended the computation"))??)
}

fn wait_for(
    py: Python<'_>,
    job: Box<dyn FnOnce() + Send>,
    tick: &dyn Fn() -> PyResult<()>,
) -> PyResult<()> {
    let (crew, (running, mut ended)) = (Crew::hire(py)?, mpsc::channel::<()>());
    crew.pool.spawn(move || {
        _ = catch_unwind(AssertUnwindSafe(job));
        drop(running);
    });
    loop {
        let ended = &mut ended;
        if py.detach(move || ended.recv_timeout(TICK)) != Err(RecvTimeoutError::Timeout) {
            idle(py).push(crew);
            return Ok(());
        }
        py.check_signals().and_then(|()| tick()).inspect_err(|_| crew.interrupt.raise())?;
    }
}
