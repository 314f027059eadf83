//! What a panel shows, and its axes.

pub mod axes;
pub mod ticks;
pub mod view;
pub mod window;
