//! Which of many affine functions exceed a threshold at a point: the inner loop of every test
//! on all pairs.
//!
//! [`Rounded`] values discard the functions that cannot exceed the threshold, whole chunks of
//! them where a bound suffices. Exact arithmetic judges the rest.

use super::rounded::{CHUNK, MAX_LEN, Rounded, Scaled, round_all};
use super::{Num, Vector, vector};
use crate::budget;

/// The dot products of some rows with some points.
pub struct Screen<'a> {
    rows: &'a [Vector],
    points: &'a [Vector],
    rounded: Option<Rounded>,
}

/// The functions `offsets[i] + ⟨rows[i], ·⟩`.
pub struct Functions<'a> {
    screen: &'a Screen<'a>,
    offsets: &'a [Num],
    rounded: Option<Vec<i64>>,
    /// The greatest rounded value of each chunk at its anchor.
    anchored: Vec<i64>,
    /// Whether the rounded values are the values themselves, times the factor.
    lossless: bool,
}

impl<'a> Screen<'a> {
    pub fn new(rows: &'a [Vector], points: &'a [Vector]) -> Self {
        Self::rounded_by(rows, points, round_all)
    }

    /// A screen for use with zero offsets and thresholds only. Signs ignore the lengths of the
    /// vectors, so each is rounded on its own scale.
    pub fn of_signs(rows: &'a [Vector], points: &'a [Vector]) -> Self {
        Self::rounded_by(rows, points, |vectors| {
            let each = budget::map(vectors.len(), 2000, |i| round_all(&vectors[i..=i])?.0.pop());
            Some((each.into_iter().collect::<Option<_>>()?, Num::ONE, false))
        })
    }

    fn rounded_by(
        rows: &'a [Vector],
        points: &'a [Vector],
        round: fn(&[Vector]) -> Option<Scaled>,
    ) -> Self {
        let len = rows.first().map_or(0, Vec::len);
        let worthwhile = rows.len() > 64 && len <= MAX_LEN;
        let rounded = worthwhile.then(|| Rounded::new(round(rows)?, round(points)?, len)).flatten();
        Self { rows, points, rounded }
    }

    /// The work of one search, for [`budget`].
    pub fn cost(&self) -> usize {
        self.rows.len() * if self.rounded.is_some() { 1 } else { 20 }
    }

    pub fn with_offsets(&'a self, offsets: &'a [Num]) -> Functions<'a> {
        let rounded: Option<Vec<_>> =
            self.rounded.as_ref().and_then(|r| offsets.iter().map(|c| r.round(c)).collect());
        let whole = offsets.iter().all(|c| c.as_i64().is_some());
        let lossless = whole && self.rounded.as_ref().is_some_and(|r| r.error == 0);
        let mut anchored = Vec::new();
        if let (Some(table), Some(offsets)) = (&self.rounded, &rounded) {
            let highest =
                |chunk| table.evaluate(chunk, offsets, table.anchor(chunk), &mut Vec::new());
            anchored.extend((0..offsets.len().div_ceil(CHUNK)).map(highest));
        }
        Functions { screen: self, offsets, rounded, anchored, lossless }
    }

    /// An order of some points in which each chunk lies close together, so that its bound is
    /// tight: that of a k-d tree.
    pub fn arrangement(points: &[&[Num]]) -> Vec<usize> {
        fn split(order: &mut [usize], points: &[&[Num]], axis: usize) {
            if order.len() > 1 {
                budget::tick(50 * order.len());
                let unit = if order.len() > CHUNK { CHUNK } else { 1 };
                let middle = order.len().div_ceil(2 * unit) * unit;
                order.select_nth_unstable_by_key(middle, |&i| &points[i][axis % points[i].len()]);
                let (low, high) = order.split_at_mut(middle);
                split(low, points, axis + 1);
                split(high, points, axis + 1);
            }
        }
        let mut order: Vec<_> = (0..points.len()).collect();
        split(&mut order, points, 0);
        order
    }
}

impl Functions<'_> {
    fn value(&self, i: usize, point: usize) -> Num {
        &self.offsets[i] + vector::dot(&self.screen.rows[i], &self.screen.points[point])
    }

    /// Calls `visit` with the index and the rounded value of each function from `first` on that
    /// may exceed the threshold. It returns the least rounded value that is still of interest.
    /// `None` if nothing is rounded.
    fn scan(
        &self,
        point: usize,
        threshold: &Num,
        first: usize,
        mut visit: impl FnMut(usize, i64) -> i64,
    ) -> Option<()> {
        let (table, offsets) = (self.screen.rounded.as_ref()?, self.rounded.as_ref()?);
        // value > threshold gives rounded value + error + 1 > rounded threshold.
        let mut least = table.round(threshold)? - table.error + i64::from(self.lossless);
        let mut values = Vec::with_capacity(CHUNK);
        for (chunk, anchored) in self.anchored.iter().enumerate().skip(first / CHUNK) {
            if anchored + table.gain(chunk, point) < least
                || table.evaluate(chunk, offsets, point, &mut values) < least
            {
                continue;
            }
            for (k, &value) in values.iter().enumerate() {
                if value >= least && chunk * CHUNK + k >= first {
                    least = least.max(visit(chunk * CHUNK + k, value));
                }
            }
        }
        Some(())
    }

    /// All functions from index `first` on that exceed the threshold at a point.
    pub fn all_above(&self, point: usize, threshold: &Num, first: usize) -> Vec<usize> {
        let mut found = Vec::new();
        let collect = |i, _| {
            found.push(i);
            i64::MIN
        };
        if self.scan(point, threshold, first, collect).is_none() {
            found.extend(first..self.offsets.len());
        }
        budget::tick(20 * found.len());
        found.retain(|&i| self.value(i, point) > *threshold);
        found
    }

    /// A function that exceeds the threshold at a point, by the most or nearly so.
    pub fn highest_above(&self, point: usize, threshold: &Num) -> Option<usize> {
        let mut best = None;
        let raise = |i, value| {
            best = Some(i);
            value + 1
        };
        if self.scan(point, threshold, 0, raise).is_some() && self.value(best?, point) > *threshold
        {
            return best;
        }
        self.all_above(point, threshold, 0).into_iter().max_by_key(|&i| self.value(i, point))
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::property::for_all;

    #[test]
    fn rounding_never_hides_a_function() {
        for bits in [1, 12, 24, 25, 26, 31, 32, 62, 63, 64, 130] {
            let unit = Num::from(2).pow(bits);
            let denominator = Num::from(if bits % 2 == 0 { 7 } else { 1 });
            let entry = (-1..2i64, -2..3i64)
                .prop_map(|(a, b)| (&unit * Num::from(a) + Num::from(b)) / &denominator);
            let table = |rows: usize| vec(vec(entry.clone(), 3), rows);
            for_all(2, (table(300), table(20)), |(rows, points)| hides_nothing(rows, points));
        }
    }

    fn hides_nothing(mut rows: Vec<Vector>, points: Vec<Vector>) {
        // Sorted, so that the bounds on whole chunks come into play.
        rows.sort();
        let offsets: Vector = rows.iter().map(|row| &row[0] * &row[1]).collect();
        let screen = Screen::new(&rows, &points);
        let functions = screen.with_offsets(&offsets);
        assert!(functions.rounded.is_some());
        let (signs, zeros) = (Screen::of_signs(&rows, &points), vector::zeros(rows.len()));
        let positive: Vec<_> =
            (0..rows.len()).filter(|&i| vector::dot(&rows[i], &points[0]).is_positive()).collect();
        assert_eq!(signs.with_offsets(&zeros).all_above(0, &Num::ZERO, 0), positive);
        for point in 0..points.len() {
            let values: Vector = (0..rows.len()).map(|i| functions.value(i, point)).collect();
            let top = values.iter().max().unwrap();
            for threshold in [top.clone(), top - Num::ratio(1, 1000), values[point].clone()] {
                let above: Vec<_> = (0..rows.len()).filter(|&i| values[i] > threshold).collect();
                assert_eq!(functions.all_above(point, &threshold, 0), above);
                let highest = functions.highest_above(point, &threshold);
                assert!(highest.map_or(above.is_empty(), |i| above.contains(&i)));
            }
        }
    }
}
