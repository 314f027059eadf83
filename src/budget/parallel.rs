//! Parallel loops that carry the current budget to other threads. Their results do not depend on
//! the number of threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{io, panic, thread};

use rayon::prelude::*;

use super::{Budget, STRIDE, current, reserve, tick, within};

/// Deep expressions and long chains of definitions are walked recursively.
const STACK: usize = 16 << 20;

/// Runs `work` on a pool of its own, of one thread for each core if `threads` is 0.
///
/// A thread of a pool that waits takes up other jobs of that pool. In a host's pool those would run
/// under our budget and be unwound by it, so even the waiting is left to a new thread.
pub fn isolated<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> io::Result<T> {
    let builder = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK);
    let pool = builder.build().map_err(io::Error::other)?;
    thread::scope(|scope| {
        let waiter = thread::Builder::new().spawn_scoped(scope, || pool.install(work))?;
        Ok(waiter.join().unwrap_or_else(|bug| panic::resume_unwind(bug)))
    })
}

/// Runs `work` with the loops below kept on this thread.
pub fn sequentially<T>(work: impl FnOnce() -> T) -> T {
    within(current().map(|budget| Budget { parallel: false, ..budget }), work)
}

/// The budget to hand to other threads, if `count` steps of about `cost` each repay that.
fn worth_sharing(count: usize, cost: usize) -> Option<Budget> {
    current().filter(|budget| budget.parallel && count > 1 && count.saturating_mul(cost) > STRIDE)
}

/// `f(0), …, f(count - 1)`, in parallel under the current budget. Each call is charged `cost`.
pub fn map<T: Send>(count: usize, cost: usize, f: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let step = |i| {
        tick(cost);
        f(i)
    };
    match worth_sharing(count, cost) {
        Some(budget) => {
            (0..count).into_par_iter().map(|i| within(Some(budget.clone()), || step(i))).collect()
        }
        None => (0..count).map(step).collect(),
    }
}

/// The value of `f` at the least index where it has one, whatever the number of threads.
pub fn find_first<T: Send>(
    count: usize,
    cost: usize,
    f: impl Fn(usize) -> Option<T> + Sync,
) -> Option<T> {
    let step = |i| {
        tick(cost);
        f(i)
    };
    match worth_sharing(count, cost) {
        Some(budget) => (0..count)
            .into_par_iter()
            .with_max_len(1 + count / 64)
            .by_exponential_blocks()
            .find_map_first(|i| within(Some(budget.clone()), || step(i))),
        None => (0..count).find_map(step),
    }
}

/// `f(0), f(1), …` for long steps, up to and including the first value that `stops`.
pub fn map_until<T: Send>(
    count: usize,
    stops: fn(&T) -> bool,
    f: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    reserve(0);
    // Indices are handed out in order, so no work is spent far beyond the stop.
    let (next, end) = (AtomicUsize::new(0), AtomicUsize::new(count));
    let work = |_| {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
            .take_while(|&i| i < end.load(Relaxed));
        let step = |i| {
            let value = sequentially(|| f(i));
            if stops(&value) {
                end.fetch_min(i + 1, Relaxed);
            }
            (i, value)
        };
        indices.map(step).collect::<Vec<_>>()
    };
    let mut values: Vec<_> =
        map(rayon::current_num_threads().min(count), STRIDE, work).into_iter().flatten().collect();
    values.sort_by_key(|(i, _)| *i);
    values.into_iter().take(end.into_inner()).map(|(_, value)| value).collect()
}
