//! The log of `-vv`, on standard error.

use log::{LevelFilter, Log, Metadata, Record};

use super::output;
use crate::report::phrases::printable;

struct Trace;

impl Log for Trace {
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.target().starts_with(env!("CARGO_CRATE_NAME"))
    }

    fn log(&self, record: &Record) {
        if self.enabled(record.metadata()) {
            output::warn(&format!("log: {}\n", printable(&record.args().to_string())));
        }
    }

    fn flush(&self) {}
}

pub fn start() {
    if log::set_logger(&Trace).is_ok() {
        log::set_max_level(LevelFilter::Debug);
    }
}
