//! The double description method (Motzkin et al.; see Fukuda and Prodon, "Double description
//! method revisited"): the extreme rays and the lines of a cone, kept through one cut at a time.

use std::cmp::Ordering;

use multiversion::multiversion;

use super::bits::Bits;
use super::{Constraint, Relation};
use crate::budget;
use crate::number::{Num, Vector, vector};

pub struct ExtremeRay {
    pub vector: Vector,
    /// The constraints that are zero on it.
    pub tight: Bits,
}

/// A closed polyhedral cone, by its extreme rays and its lines.
pub struct Cone {
    /// The extreme rays modulo the lines, each once.
    pub rays: Vec<ExtremeRay>,
    /// A basis of the largest subspace inside.
    pub lines: Vec<Vector>,
    len: usize,
    constraints: usize,
}

impl Cone {
    /// All of R^len.
    pub fn everything(len: usize) -> Self {
        let lines = (0..len).map(|i| vector::unit(len, i)).collect();
        Self { rays: Vec::new(), lines, len, constraints: 0 }
    }

    /// Resumes from the generators of the cone that the first coordinate and `constraints` bound.
    pub fn resume(rays: &[Vector], lines: &[Vector], constraints: &[Constraint]) -> Self {
        let ray = |v: &Vector| {
            let zeros = constraints.iter().map(|c| c.sign(v).is_eq()).chain([v[0].is_zero()]);
            let tight = zeros.enumerate().filter_map(|(k, zero)| zero.then_some(k)).collect();
            ExtremeRay { vector: v.clone(), tight }
        };
        let len = rays[0].len();
        let rays = budget::map(rays.len(), 5 * len * constraints.len(), |i| ray(&rays[i]));
        Self { rays, lines: lines.to_vec(), len, constraints: constraints.len() + 1 }
    }

    /// Intersects with the closure of a constraint, and tells whether that removed anything.
    pub fn cut(&mut self, row: &[Num], relation: Relation) -> bool {
        budget::tick(10 * self.len * self.lines.len());
        let signs = |cone: &Self| {
            budget::map(cone.rays.len(), 8 * cone.len, |i| {
                vector::dot_sign(row, &cone.rays[i].vector)
            })
        };
        let admitted = |sign: &Ordering| relation.closure().admits(*sign);
        if let Some(index) = self.lines.iter().position(|line| vector::dot_sign(row, line).is_ne())
        {
            self.cut_line(index, row, relation);
        } else if let Some(signs) = Some(signs(self)).filter(|signs| !signs.iter().all(admitted)) {
            let crossings = self.crossings(row, &signs);
            let mut signs = signs.iter();
            self.rays.retain_mut(|ray| {
                let sign = signs.next().expect("one sign a ray");
                if sign.is_eq() {
                    ray.tight.insert(self.constraints);
                }
                admitted(sign)
            });
            self.rays.extend(crossings);
        } else {
            return false;
        }
        self.constraints += 1;
        true
    }

    /// Slides all generators along a line onto the hyperplane; half of that line stays as a ray.
    fn cut_line(&mut self, index: usize, row: &[Num], relation: Relation) {
        let line = self.lines.remove(index);
        let slope = vector::dot(row, &line);
        let line = if slope.is_negative() { vector::neg(&line) } else { line };
        let slide = |v: &mut Vector| {
            let value = vector::dot(row, v);
            if !value.is_zero() {
                *v = vector::combine(&slope.abs(), v, &-value, &line);
            }
        };
        self.lines.iter_mut().for_each(slide);
        for ray in &mut self.rays {
            slide(&mut ray.vector);
            ray.tight.insert(self.constraints);
        }
        if relation != Relation::Zero {
            self.rays.push(ExtremeRay { vector: line, tight: (0..self.constraints).collect() });
        }
    }

    /// The points where the edges of the cone cross the hyperplane.
    fn crossings(&self, row: &[Num], signs: &[Ordering]) -> Vec<ExtremeRay> {
        // An edge lies on at least this many constraints.
        let needed = (self.len - self.lines.len()).saturating_sub(2);
        let words: Vec<Vec<u64>> = (0..self.constraints.div_ceil(64))
            .map(|k| self.rays.iter().map(|ray| ray.tight.word(k)).collect())
            .collect();
        let outside: Vec<usize> = (0..signs.len()).filter(|&i| signs[i].is_lt()).collect();
        let from = |k: usize| {
            let (i, ray) = (outside[k], &self.rays[outside[k]]);
            let depth = -vector::dot(row, &ray.vector);
            let near = sharing(&words, i, needed, self.rays.len());
            let crossing = |&j: &usize| {
                budget::tick(2 * near.len() + 30 * self.len);
                let mut tight = ray.tight.and(&self.rays[j].tight);
                // Two rays span an edge when no third lies on all the constraints they share.
                if near.iter().any(|&m| m != i && m != j && tight.is_subset(&self.rays[m].tight)) {
                    return None;
                }
                tight.insert(self.constraints);
                let vector = vector::combine(
                    &vector::dot(row, &self.rays[j].vector),
                    &ray.vector,
                    &depth,
                    &self.rays[j].vector,
                );
                Some(ExtremeRay { vector, tight })
            };
            near.iter().filter(|&&j| signs[j].is_gt()).filter_map(crossing).collect::<Vec<_>>()
        };
        let cost = self.rays.len() * words.len() + 100 * self.len * self.len;
        budget::map(outside.len(), cost, from).into_iter().flatten().collect()
    }
}

/// The rays that share at least `needed` constraints with ray `i`.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512vpopcntdq", "x86_64+avx2+popcnt"))]
fn sharing(words: &[Vec<u64>], i: usize, needed: usize, rays: usize) -> Vec<usize> {
    let mut counts = vec![0u32; rays];
    for column in words.iter().filter(|column| column[i] != 0) {
        let own = column[i];
        for (count, word) in counts.iter_mut().zip(column) {
            // Bounded by the number of constraints.
            *count = count.wrapping_add((word & own).count_ones());
        }
    }
    (0..rays).filter(|&j| counts[j] as usize >= needed).collect()
}
