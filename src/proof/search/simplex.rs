//! Writes a vector as a combination of others with no negative coefficient: the first phase of the
//! simplex method. Floating point only suggests which columns to try exactly.

use std::ops::{Div, Mul, Sub};

use itertools::Itertools;

use crate::budget;
use crate::number::{Num, Vector};

/// With no more columns than this, the exact method needs no suggestion.
const FEW_COLUMNS: usize = 40;

/// The columns that are used, each with its coefficient. Among many columns it may miss them.
pub fn combination(columns: &[Vector], target: &[Num]) -> Option<Vec<(usize, Num)>> {
    if columns.len() <= FEW_COLUMNS {
        return solve(columns, target, Num::ZERO, usize::MAX);
    }
    let rounded = |column: &[Num]| {
        let size = column.iter().map(Num::abs).max().filter(Num::is_positive).unwrap_or(Num::ONE);
        column.iter().map(|x| if x.is_zero() { 0.0 } else { (x / &size).to_f64() }).collect_vec()
    };
    let all = columns.iter().map(|column| rounded(column)).collect_vec();
    let suggested = solve(&all, &rounded(target), 1e-10, 100 * target.len())?;
    let few = suggested.iter().map(|(j, _)| columns[*j].clone()).collect_vec();
    let exact = solve(&few, target, Num::ZERO, usize::MAX)?;
    Some(exact.into_iter().map(|(k, c)| (suggested[k].0, c)).collect())
}

/// The same, but it misses none.
pub fn exactly(columns: &[Vector], target: &[Num]) -> Option<Vec<(usize, Num)>> {
    let suggested = (columns.len() > FEW_COLUMNS).then(|| combination(columns, target));
    suggested.flatten().or_else(|| solve(columns, target, Num::ZERO, usize::MAX))
}

/// Starts with an artificial column for each row, and drives their sum to 0.
fn solve<T>(columns: &[Vec<T>], target: &[T], tolerance: T, steps: usize) -> Option<Vec<(usize, T)>>
where
    T: Clone + PartialOrd + From<i32> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>,
{
    let (n, zero) = (columns.len(), T::from(0));
    let row = |(i, value): (usize, &T)| {
        let sign = T::from(if *value < zero { -1 } else { 1 });
        columns
            .iter()
            .map(|column| &column[i])
            .chain([value])
            .map(|x| x.clone() * sign.clone())
            .collect_vec()
    };
    let mut rows = target.iter().enumerate().map(row).collect_vec();
    let mut costs = vec![zero.clone(); n + 1];
    rows.iter().for_each(|row| subtract(&mut costs, &T::from(-1), row));
    let mut basis = vec![None; rows.len()];
    let compare = |a: &T, b: &T| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal);
    for step in 0..steps {
        budget::tick(5 * n * rows.len());
        if costs[n] <= tolerance {
            let used =
                basis.into_iter().zip(rows).filter_map(|(j, row)| Some((j?, row[n].clone())));
            return Some(used.filter(|(_, c)| *c != zero).collect());
        }
        let mut helpful = (0..n).filter(|&j| costs[j] > tolerance);
        // The steepest column is quick, and the first cannot go round in a circle (Bland).
        let is_early = step < 20 * rows.len();
        let entering = if is_early {
            helpful.max_by(|&a, &b| compare(&costs[a], &costs[b]))
        } else {
            helpful.next()
        }?;
        let ratios = (0..rows.len()).filter(|&i| rows[i][entering] > tolerance);
        let ratios = ratios.map(|i| (i, rows[i][n].clone() / rows[i][entering].clone()));
        let (leaving, _) =
            ratios.min_by(|(i, a), (j, b)| compare(a, b).then(basis[*i].cmp(&basis[*j])))?;
        let pivot =
            rows[leaving].iter().map(|x| x.clone() / rows[leaving][entering].clone()).collect_vec();
        for row in rows.iter_mut().chain([&mut costs]) {
            let factor = row[entering].clone();
            subtract(row, &factor, &pivot);
        }
        (rows[leaving], basis[leaving]) = (pivot, Some(entering));
    }
    None
}

fn subtract<T>(row: &mut [T], factor: &T, other: &[T])
where
    T: Clone + PartialEq + From<i32> + Sub<Output = T> + Mul<Output = T>,
{
    if *factor != T::from(0) {
        row.iter_mut().zip(other).for_each(|(x, y)| *x = x.clone() - factor.clone() * y.clone());
    }
}
