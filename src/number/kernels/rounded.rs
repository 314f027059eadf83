//! Dot products rounded down to machine integers, with a proved error bound.

use std::ops::Range;

use multiversion::multiversion;

use crate::number::{Num, Vector};

/// A rounded coordinate has at most this absolute value.
const LIMIT: i32 = 1 << 25;
/// With this many coordinates a rounded dot product stays within 2^60.
pub const MAX_LEN: usize = 1 << 10;
/// Rounded offsets and thresholds stay within this, so that every sum fits an `i64`.
const MAX_OFFSET: i64 = 1 << 61;
/// Rows and points are handled this many at a time.
pub const CHUNK: usize = 64;

/// Rows and points rounded down to `i32`, with the error of their dot products.
pub struct Rounded {
    /// The rows, by coordinate.
    columns: Vec<Vec<i32>>,
    /// A binary tree, with its root last.
    pub groups: Vec<Group>,
    pub points: Vec<Vec<i32>>,
    /// A dot product times this is within `error` of the rounded one.
    factor: Num,
    pub error: i64,
}

/// Consecutive rows. Their maximum at the anchor bounds them everywhere.
pub struct Group {
    pub rows: Range<usize>,
    pub halves: Option<[usize; 2]>,
    /// The mean of the points with the same indices.
    pub anchor: Vec<i32>,
    /// For each coordinate, the least and the greatest entry of a row.
    extent: Vec<(i32, i32)>,
}

/// Where so many rows are cut in two: between chunks, if there are several.
pub fn middle(len: usize) -> usize {
    let unit = if len > CHUNK { CHUNK } else { 1 };
    len.div_ceil(2 * unit) * unit
}

/// Points that are searched together, best if they are near each other.
pub struct Batch {
    columns: Vec<Vec<i32>>,
    pub centre: Vec<i32>,
    /// For each point, the least value that is of interest.
    pub least: Vec<i64>,
    /// For each point, a bound on how far a group's functions exceed that.
    pub leads: Vec<i64>,
}

impl Batch {
    pub fn new(points: &[Vec<i32>], least: Vec<i64>) -> Self {
        Self { columns: columns(points), centre: mean(points), leads: least.clone(), least }
    }
}

/// Sets the leads of a group whose maximum at `from` is `top`, and returns the greatest.
/// The limits above keep every sum from wrapping.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq", "x86_64+avx2"))]
pub fn bound(group: &Group, from: Option<&[i32]>, top: i64, batch: &mut Batch) -> i64 {
    let Batch { columns, centre, least, leads } = batch;
    for (lead, least) in leads.iter_mut().zip(least) {
        *lead = top.wrapping_sub(*least);
    }
    for ((column, &from), &(low, high)) in
        columns.iter().zip(from.unwrap_or(centre)).zip(&group.extent)
    {
        for (lead, &to) in leads.iter_mut().zip(column) {
            let slope = if to < from { low } else { high };
            *lead = lead.wrapping_add(i64::from(to.wrapping_sub(from)).wrapping_mul(slope.into()));
        }
    }
    leads.iter().fold(i64::MIN, |highest, &lead| highest.max(lead))
}

fn columns(vectors: &[Vec<i32>]) -> Vec<Vec<i32>> {
    (0..vectors[0].len()).map(|k| vectors.iter().map(|v| v[k]).collect()).collect()
}

fn mean(vectors: &[Vec<i32>]) -> Vec<i32> {
    let mean = |k: usize| {
        let (sum, count) =
            vectors.iter().fold((0, 0), |(sum, count), v| (sum + i64::from(v[k]), count + 1));
        i32::try_from(sum / count).expect("a mean of such numbers")
    };
    (0..vectors[0].len()).map(mean).collect()
}

/// Vectors times a factor, rounded down; the factor; and whether nothing was lost.
pub type Scaled = (Vec<Vec<i32>>, Num, bool);

pub fn round_all(vectors: &[Vector]) -> Option<Scaled> {
    let numbers = || vectors.iter().flatten();
    if numbers().any(Num::is_symbolic) {
        return None;
    }
    let ceiling = numbers().map(Num::abs).max()?.floor() + Num::ONE;
    let exact = ceiling < LIMIT.into() && numbers().all(|x| x.as_i64().is_some());
    let factor = Num::from(LIMIT) / Num::from(2).pow(ceiling.bits().try_into().ok()?);
    let round = |x: &Num| {
        i32::try_from(x.floor_of_multiple(&factor).as_i64()?).ok().filter(|n| n.abs() <= LIMIT)
    };
    let rounded = vectors.iter().map(|v| v.iter().map(round).collect()).collect::<Option<_>>()?;
    Some((rounded, factor, exact))
}

impl Rounded {
    pub fn new(rows: Scaled, points: Scaled, len: usize) -> Option<Self> {
        let (rows, row_factor, rows_exact) = rows;
        let (points, point_factor, points_exact) = points;
        // (a + s)(b + t) - ab lies within |a| + |b| + 1 of zero, for s and t in [0, 1).
        let each = if rows_exact && points_exact { 0 } else { 2 * i64::from(LIMIT) + 1 };
        let mut table = Self {
            columns: columns(&rows),
            groups: Vec::new(),
            points,
            factor: row_factor * point_factor,
            error: each * i64::try_from(len).ok()?,
        };
        table.group(0..rows.len());
        Some(table)
    }

    fn group(&mut self, rows: Range<usize>) -> usize {
        let cut = rows.start + middle(rows.len());
        let halves =
            (rows.len() > CHUNK).then(|| [self.group(rows.start..cut), self.group(cut..rows.end)]);
        let anchor = mean(self.points.get(rows.clone()).unwrap_or(&self.points));
        let extent = |all: &Vec<i32>| {
            all[rows.clone()]
                .iter()
                .fold((LIMIT, -LIMIT), |(low, high), &c| (low.min(c), high.max(c)))
        };
        let extent = self.columns.iter().map(extent).collect();
        self.groups.push(Group { rows, halves, anchor, extent });
        self.groups.len() - 1
    }

    pub fn round(&self, value: &Num) -> Option<i64> {
        let rounded = (!value.is_symbolic()).then(|| value.floor_of_multiple(&self.factor))?;
        rounded.as_i64().filter(|n| n.abs() <= MAX_OFFSET)
    }

    /// Fills `values` with those of a group's functions at a point, and returns their maximum.
    pub fn evaluate(
        &self,
        group: &Group,
        offsets: &[i64],
        point: &[i32],
        values: &mut Vec<i64>,
    ) -> i64 {
        values.clear();
        values.extend(&offsets[group.rows.clone()]);
        add_products(&self.columns, group.rows.start, point, values)
    }
}

/// The limits above keep every sum from wrapping.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq", "x86_64+avx2"))]
fn add_products(columns: &[Vec<i32>], start: usize, point: &[i32], values: &mut [i64]) -> i64 {
    for (column, &x) in columns.iter().zip(point) {
        for (value, &c) in values.iter_mut().zip(&column[start..]) {
            *value = value.wrapping_add(i64::from(c).wrapping_mul(x.into()));
        }
    }
    values.iter().fold(i64::MIN, |highest, &value| highest.max(value))
}
