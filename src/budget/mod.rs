//! Limits on time and memory, and progress counters.
//!
//! [`Budget::run`] installs a budget for the current thread. Long loops, vector operations and
//! big-number arithmetic call [`tick`], which unwinds to `run` once the budget is spent. The
//! mathematics therefore carries no error plumbing, and an interrupted computation cannot return a
//! value that might be mistaken for a verdict.

#[cfg(page)]
mod clock;
mod parallel;
mod progress;

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;
#[cfg(not(page))]
pub use std::time::Instant;

#[cfg(page)]
pub use clock::Instant;
pub use parallel::{find_first, isolated, map, map_until, sequentially};
pub use progress::Progress;

/// Units of work, each some nanoseconds long, between two looks at the clock.
const STRIDE: usize = 200_000;

/// Measuring the memory takes a system call, so it is done only this often.
const MEASURE_EVERY: Duration = Duration::from_millis(5);

/// Why a computation was abandoned.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Interrupt {
    #[error("the time limit was reached (--timeout raises it)")]
    Time,
    #[error("the computation needs more than {} MiB of memory (--memory raises the limit)", .0 >> 20)]
    Memory(usize),
    #[error("a number in the computation grew too large")]
    HugeNumber,
    #[error("a step needs the value of the parameter, as a root of it does")]
    ValueOfParameter,
}

/// The resources of one computation.
#[derive(Clone)]
pub struct Budget {
    deadline: Option<Instant>,
    /// In bytes.
    memory: usize,
    /// The resident size that the process may reach, if it is watched.
    ceiling: Option<usize>,
    parallel: bool,
    progress: Arc<Progress>,
    stop: Option<Arc<AtomicBool>>,
}

thread_local! {
    static CURRENT: RefCell<Option<Budget>> = const { RefCell::new(None) };
    static LAST_MEASURED: Cell<Option<Instant>> = const { Cell::new(None) };
    static WORK: Cell<usize> = const { Cell::new(0) };
}

/// The resident size of this process in bytes, or 0 where the system does not tell.
pub fn resident_memory() -> usize {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem)
}

impl Budget {
    /// A budget whose time starts now. With a `baseline`, the resident size before any computation,
    /// all growth of the process counts as `memory`. Without, only what [`reserve`] is told does.
    pub fn new(
        time: Duration,
        memory: usize,
        baseline: Option<usize>,
        progress: Arc<Progress>,
    ) -> Self {
        // What an earlier computation freed stays resident, and is there to be used again.
        let ceiling =
            |baseline: usize| baseline.saturating_add(memory).max(resident_memory() + memory / 32);
        Self {
            deadline: Instant::now().checked_add(time),
            memory,
            ceiling: baseline.map(ceiling),
            parallel: true,
            progress,
            stop: None,
        }
    }

    /// The same budget, whose time also ends when a flag is set.
    pub fn stopped_by(self, flag: &Arc<AtomicBool>) -> Self {
        Self { stop: Some(Arc::clone(flag)), ..self }
    }

    /// The same budget, with one `parts`-th of the time that is left.
    pub fn divided(&self, parts: u32) -> Self {
        let now = Instant::now();
        let deadline = self.deadline.map(|end| now + end.saturating_duration_since(now) / parts);
        Self { deadline, ..self.clone() }
    }

    /// Runs `work` until it ends or the budget does.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Interrupt> {
        catch(|| within(Some(self.clone()), work))
    }
}

/// Runs `work` and stops an interrupt from unwinding further.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Interrupt> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast() {
        Ok(interrupt) => *interrupt,
        Err(bug) => panic::resume_unwind(bug),
    })
}

fn current() -> Option<Budget> {
    CURRENT.with_borrow(Clone::clone)
}

fn within<T>(budget: Option<Budget>, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Budget>);
    impl Drop for Restore {
        fn drop(&mut self) {
            CURRENT.set(self.0.take());
        }
    }
    let _restore = Restore(CURRENT.replace(budget));
    work()
}

/// Runs a step on at most the given time, out of what is left. Outside a budget there is no limit.
pub fn at_most<T>(time: Duration, work: impl FnOnce() -> T) -> Result<T, Interrupt> {
    let deadline = Instant::now().checked_add(remaining().map_or(time, |left| left.min(time)));
    let budget = current().map(|budget| Budget { deadline, ..budget });
    catch(|| within(budget, work))
}

/// Runs a step on at most one `parts`-th of the time that is left.
pub fn share<T>(parts: u32, work: impl FnOnce() -> T) -> Result<T, Interrupt> {
    at_most(remaining().map_or(Duration::MAX, |left| left / parts), work)
}

/// The time that is left, if there is a limit.
pub fn remaining() -> Option<Duration> {
    Some(current()?.deadline?.saturating_duration_since(Instant::now()))
}

/// Abandons the computation.
pub fn interrupt(reason: Interrupt) -> ! {
    panic::resume_unwind(Box::new(reason))
}

/// Accounts for `work` elementary steps.
#[inline]
pub fn tick(work: usize) {
    let total = WORK.get().saturating_add(work);
    WORK.set(if total < STRIDE { total } else { 0 });
    if total >= STRIDE {
        reserve(0);
    }
}

/// Abandons the computation unless there is time left and room for `bytes` more.
#[cold]
pub fn reserve(bytes: usize) {
    let Some(budget) = current() else { return };
    let now = Instant::now();
    if budget.stop.is_some_and(|flag| flag.load(Relaxed))
        || budget.deadline.is_some_and(|deadline| now >= deadline)
    {
        interrupt(Interrupt::Time);
    }
    if bytes > 0 || LAST_MEASURED.get().is_none_or(|last| now - last > MEASURE_EVERY) {
        LAST_MEASURED.set(Some(now));
        let is_passed = |ceiling| resident_memory().saturating_add(bytes) > ceiling;
        if budget.ceiling.map_or(bytes > budget.memory, is_passed) {
            interrupt(Interrupt::Memory(budget.memory));
        }
    }
}

/// Starts counting towards `total` cases.
pub fn expect_cases(total: u64) {
    if let Some(budget) = current() {
        budget.progress.done.store(0, Relaxed);
        budget.progress.total.store(total, Relaxed);
    }
}

/// Counts one finished case.
pub fn case_done() {
    if let Some(budget) = current() {
        budget.progress.done.fetch_add(1, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn budget(millis: u64) -> Budget {
        Budget::new(Duration::from_millis(millis), 1000, None, Arc::default())
    }

    #[test]
    fn the_deadline_reaches_other_threads() {
        let endless = |_| loop {
            tick(1);
        };
        assert_eq!(budget(20).run(|| map::<()>(4, STRIDE, endless)), Err(Interrupt::Time));
    }

    #[test]
    fn a_large_allocation_is_refused_beforehand() {
        assert_eq!(budget(60_000).run(|| reserve(1001)), Err(Interrupt::Memory(1000)));
    }

    #[test]
    fn the_first_find_wins() {
        let found = budget(60_000).run(|| find_first(1000, STRIDE, |i| (i % 7 == 6).then_some(i)));
        assert_eq!(found, Ok(Some(6)));
    }
}
