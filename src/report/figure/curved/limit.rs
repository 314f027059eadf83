//! Where a coordinate of a curve tends. Its equations give the exact candidates, and two points on
//! the way tell which of them is meant.

use crate::number::Num;

#[derive(Clone)]
pub enum CurveLimit {
    Finite(Num),
    Infinite,
    Unknown,
}

impl CurveLimit {
    /// From a value on the way, and one much further along.
    pub fn among(candidates: Vec<Num>, early: &Num, late: &Num) -> Self {
        let has_shrunk = |from: Num, to: Num| to.abs() <= from.abs().half();
        match candidates.into_iter().min_by_key(|limit| (late - limit).abs()) {
            Some(limit) if has_shrunk(early - &limit, late - &limit) => Self::Finite(limit),
            _ if has_shrunk(late.clone(), early.clone()) => Self::Infinite,
            _ => Self::Unknown,
        }
    }

    /// The point, if every coordinate is finite.
    pub fn point(limits: &[Self]) -> Option<Vec<Num>> {
        let finite = |limit: &Self| match limit {
            Self::Finite(value) => Some(value.clone()),
            _ => None,
        };
        limits.iter().map(finite).collect()
    }
}
