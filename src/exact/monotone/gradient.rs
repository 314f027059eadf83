//! A maximal monotone union of cells is cyclically monotone exactly when
//! ⟨a_x, b_u⟩ = ⟨b_x, a_u⟩ for all directions a and b of each cell.
//!
//! In the coordinate w = x + u the graph is a continuous, piecewise affine map w ↦ x on all of
//! R^d (Minty). The condition says that its pieces have symmetric matrices, so it is a gradient,
//! and a monotone operator whose resolvent is a gradient is a subdifferential (Moreau).

use super::{affine, minty};
use crate::model::{Attempt, Declined, Finding, Goal, PointSet, Theorem};
use crate::polyhedra::Cell;
use crate::syntax::ast::Order;

/// `monotone` decides p = 1.
pub fn subdifferential(operator: &PointSet, monotone: impl FnOnce() -> Finding) -> Attempt {
    let symmetric = |cell: &Cell| affine::skew_pair(cell.directions().rows()).is_none();
    if !operator.cells().ok_or(Declined::NOT_POLYHEDRAL)?.iter().all(symmetric) {
        return Err(Declined("some cell is not symmetric"));
    }
    let fills = Some(minty::fills(operator)?).filter(Finding::is_true).ok_or(minty::NOT_FILLED)?;
    let goals = [(Goal::Monotone(Order::Finite(1)), monotone()), (Goal::Fills, fills)];
    Ok(Finding::by(Theorem::Subdifferential, goals))
}
