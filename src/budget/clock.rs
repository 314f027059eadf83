//! The time in a web page, where the standard library has no clock and the page lends its own.

use std::ops::{Add, Sub};
use std::time::Duration;

#[allow(unsafe_code, reason = "it declares an import that takes and gives only numbers")]
#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn seconds() -> f64;
}

/// As much of `std::time::Instant` as is used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Instant(Duration);

impl Instant {
    pub fn now() -> Self {
        Self(Duration::from_secs_f64(seconds()))
    }

    pub fn elapsed(self) -> Duration {
        Self::now() - self
    }

    pub fn checked_add(self, time: Duration) -> Option<Self> {
        self.0.checked_add(time).map(Self)
    }

    pub fn saturating_duration_since(self, earlier: Self) -> Duration {
        self - earlier
    }
}

impl Add<Duration> for Instant {
    type Output = Self;

    fn add(self, time: Duration) -> Self {
        Self(self.0 + time)
    }
}

impl Sub for Instant {
    type Output = Duration;

    fn sub(self, earlier: Self) -> Duration {
        self.0.saturating_sub(earlier.0)
    }
}
