//! Finitely many points are cyclically monotone exactly when they have a potential: numbers with
//! φ_j ≥ φ_i + ⟨x_j − x_i, u_i⟩ for all i and j (Rockafellar). Summed around any cycle, these
//! inequalities give S ≤ 0.
//!
//! Longest paths give a potential or run into a positive cycle. They are computed on a few steps
//! for each point; a pass over all pairs then adds the steps that are still violated, or finds
//! none and so proves the potential. Memory grows with the chosen steps, not with the pairs.

use super::weights::Weights;
use crate::budget;
use crate::number::{Num, Screen, Vector, vector};

/// A potential, or else a cycle of positive weight.
pub fn find(weights: &Weights) -> Result<Vector, Vec<usize>> {
    let n = weights.len();
    let screen = Screen::new(&weights.u, &weights.x);
    let mut paths =
        Paths { potential: vector::zeros(n), parent: vec![None; n], steps: vec![Vec::new(); n] };
    // Many points come arranged so that neighbours in the list are near each other.
    (1..n).for_each(|j| paths.link(weights, j - 1, j));
    loop {
        if let Some(cycle) = paths.lengthen() {
            return Err(cycle);
        }
        let offsets = vector::sub(&paths.potential, &weights.q);
        let functions = screen.with_offsets(&offsets);
        let sources = functions.highest_above(&paths.potential);
        if sources.iter().all(Option::is_none) {
            return Ok(vector::scale(&weights.scale.recip(), &paths.potential));
        }
        for (j, i) in sources.iter().enumerate().filter_map(|(j, i)| Some((j, (*i)?))) {
            paths.link(weights, i, j);
        }
    }
}

struct Paths {
    potential: Vector,
    parent: Vec<Option<usize>>,
    /// For each point, the chosen steps out of it, with their weights.
    steps: Vec<Vec<(usize, Num)>>,
}

impl Paths {
    /// Bellman and Ford's method on the chosen steps, in sweeps up and down the points (Yen).
    /// A cycle of parents is positive, and if any cycle is, then from sweep n on there is one.
    fn lengthen(&mut self) -> Option<Vec<usize>> {
        let n = self.potential.len();
        let mut changed = vec![true; n];
        let mut sweeps = 0_u64;
        while changed.contains(&true) {
            budget::tick(10 * n);
            for i in (0..n).chain((0..n).rev()) {
                if !std::mem::take(&mut changed[i]) {
                    continue;
                }
                budget::tick(10 * self.steps[i].len());
                for (j, weight) in &self.steps[i] {
                    let longer = &self.potential[i] + weight;
                    if longer > self.potential[*j] {
                        (self.potential[*j], self.parent[*j], changed[*j]) =
                            (longer, Some(i), true);
                    }
                }
            }
            sweeps += 1;
            if sweeps.is_power_of_two()
                && let Some(cycle) = self.cycle_of_parents()
            {
                return Some(cycle);
            }
        }
        None
    }

    /// Chooses the steps between two points, both ways.
    fn link(&mut self, weights: &Weights, i: usize, j: usize) {
        self.steps[i].push((j, weights.step(i, j)));
        self.steps[j].push((i, weights.step(j, i)));
    }

    fn cycle_of_parents(&self) -> Option<Vec<usize>> {
        let ancestors = |start| std::iter::successors(Some(start), |&i| self.parent[i]);
        let mut reached_from = vec![None; self.parent.len()];
        let on_cycle = (0..self.parent.len()).find_map(|start| {
            let mut earlier = ancestors(start).map(|i| (i, reached_from[i].replace(start)));
            earlier.find(|(_, from)| from.is_some()).filter(|(_, from)| *from == Some(start))
        });
        let (first, _) = on_cycle?;
        let mut cycle: Vec<_> =
            ancestors(first).skip(1).take_while(|&i| i != first).chain([first]).collect();
        cycle.reverse();
        Some(cycle)
    }
}
