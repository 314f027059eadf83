//! A continuous map F on the whole space has no monotone extension. If y -> v can be added, then
//! ⟨h, F(y + t h) − v⟩ ≥ 0 for every h and every t > 0, and so for t = 0, which makes v = F(y).

use super::polynomial::PolyMap;
use crate::model::{Attempt, Declined, Finding, PointSet, Theorem};

pub fn cannot_grow(operator: &PointSet) -> Attempt {
    match PolyMap::of(operator)?.is_total {
        true => Ok(Finding::holds(Theorem::Continuous)),
        false => Err(Declined("it may lack a value somewhere")),
    }
}
