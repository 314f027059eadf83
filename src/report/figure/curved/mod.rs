//! Parts that are no cells: curves, and clouds of samples.

pub mod cloud;
pub mod curve;
pub mod equations;
pub mod limit;
pub mod track;
