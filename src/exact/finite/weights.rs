//! The complete graph on finitely many points of an operator. The step from i to j weighs
//! ⟨x_j − x_i, u_i⟩, so a cycle sum is the weight of a closed walk.

use crate::model::pairing::halves;
use crate::number::{Num, Vector, vector};

/// A common denominator longer than this costs more than the fractions that it removes.
const MAX_DENOMINATOR_BITS: u64 = 512;

/// The weights times `scale`, which makes them whole where that is cheap.
pub struct Weights {
    pub x: Vec<Vector>,
    pub u: Vec<Vector>,
    /// ⟨x_i, u_i⟩.
    pub q: Vector,
    pub scale: Num,
}

/// The vectors over a common denominator, and that denominator.
fn cleared(vectors: Vec<&[Num]>) -> (Vec<Vector>, Num) {
    let common = vectors.iter().try_fold(Num::ONE, |common, v| {
        Some(vector::common_denominator(common, v)).filter(|c| c.bits() <= MAX_DENOMINATOR_BITS)
    });
    let common = common.unwrap_or(Num::ONE);
    (vectors.into_iter().map(|v| vector::scale(&common, v)).collect(), common)
}

impl Weights {
    pub fn new(points: &[Vector]) -> Self {
        let (x, u) = points.iter().map(|z| halves(z)).unzip();
        let ((x, x_scale), (u, u_scale)) = (cleared(x), cleared(u));
        let q = x.iter().zip(&u).map(|(x, u)| vector::dot(x, u)).collect();
        Self { x, u, q, scale: x_scale * u_scale }
    }

    pub fn len(&self) -> usize {
        self.q.len()
    }

    #[inline]
    pub fn step(&self, from: usize, to: usize) -> Num {
        vector::dot(&self.x[to], &self.u[from]) - &self.q[from]
    }

    /// If all weights are whole: a bound on the absolute weight of every walk of that many steps.
    pub fn bound(&self, steps: usize) -> Option<Num> {
        let largest = |vectors: &[Vector]| {
            let mut whole = vectors.iter().flatten().map(|c| c.as_i128().map(|_| c.abs()));
            whole.try_fold(Num::ZERO, |largest, c| Some(largest.max(c?)))
        };
        let d = self.x.first().map_or(0, Vec::len);
        Some(largest(&self.x)? * largest(&self.u)? * Num::from(2 * d) * Num::from(steps))
    }
}
