//! Counters for a display to poll.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// What is running and how many of its cases are done.
#[derive(Debug, Default)]
pub struct Progress {
    pub label: Mutex<String>,
    pub done: AtomicU64,
    pub total: AtomicU64,
}

impl Progress {
    pub fn start(&self, label: &str) {
        label.clone_into(&mut self.label.lock().expect("not poisoned"));
        self.total.store(0, Relaxed);
    }
}
