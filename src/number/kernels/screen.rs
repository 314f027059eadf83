//! Which of many affine functions exceed a threshold at a point: the inner loop of every test
//! on all pairs.
//!
//! [`Rounded`] values discard the functions that cannot exceed the threshold, whole groups of
//! them where a bound suffices. Exact arithmetic judges the rest.

use super::rounded::{Batch, CHUNK, Group, MAX_LEN, Rounded, Scaled, bound, middle, round_all};
use crate::budget;
use crate::number::{Num, Vector, vector};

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
    /// The greatest rounded value of each group at its anchor.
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
            let mut values = Vec::new();
            let highest =
                |group: &Group| table.evaluate(group, offsets, &group.anchor, &mut values);
            anchored.extend(table.groups.iter().map(highest));
        }
        Functions { screen: self, offsets, rounded, anchored, lossless }
    }

    /// An order of some points in which each group lies close together, so that its bound is
    /// tight: that of a k-d tree.
    pub fn arrangement(points: &[&[Num]]) -> Vec<usize> {
        fn split(order: &mut [usize], points: &[&[Num]], axis: usize) {
            if order.len() > 1 {
                budget::tick(50 * order.len());
                let middle = middle(order.len());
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

    /// Calls `visit` for each function from `first` on that may exceed its threshold at one of the
    /// points from `start` on, with the place of the threshold, the function's index and its
    /// rounded value. It returns the least rounded value that is still of interest there. `None` if
    /// nothing is rounded.
    fn scan(
        &self,
        start: usize,
        thresholds: &[Num],
        first: usize,
        mut visit: impl FnMut(usize, usize, i64) -> i64,
    ) -> Option<()> {
        let (table, offsets) = (self.screen.rounded.as_ref()?, self.rounded.as_ref()?);
        // value > threshold gives rounded value + error + 1 > rounded threshold.
        let least =
            |threshold| Some(table.round(threshold)? - table.error + i64::from(self.lossless));
        let points = &table.points[start..start + thresholds.len()];
        let mut batch = Batch::new(points, thresholds.iter().map(least).collect::<Option<_>>()?);
        let (mut open, mut values) = (vec![table.groups.len() - 1], Vec::new());
        while let Some(group) = open.pop().map(|index| &table.groups[index]) {
            if group.rows.end <= first {
                continue;
            }
            if let Some(halves) = group.halves {
                let lead = |k: usize| {
                    bound(
                        &table.groups[k],
                        Some(&table.groups[k].anchor),
                        self.anchored[k],
                        &mut batch,
                    )
                };
                let [a, b] = halves.map(lead);
                let [a, b] = [(a, halves[0]), (b, halves[1])];
                // The more promising half comes first.
                open.extend(
                    [a.min(b), a.max(b)].into_iter().filter(|(lead, _)| *lead >= 0).map(|(_, k)| k),
                );
                continue;
            }
            // From the centre the way to each point is short, and so the bound is tight.
            let top = table.evaluate(group, offsets, &batch.centre, &mut values);
            if bound(group, None, top, &mut batch) < 0 {
                continue;
            }
            for (j, least) in
                batch.least.iter_mut().enumerate().filter(|(j, _)| batch.leads[*j] >= 0)
            {
                if table.evaluate(group, offsets, &points[j], &mut values) < *least {
                    continue;
                }
                for (i, &value) in group.rows.clone().zip(&values) {
                    if value >= *least && i >= first {
                        *least = visit(j, i, value).max(*least);
                    }
                }
            }
        }
        Some(())
    }

    /// All functions from index `first` on that exceed the threshold at a point.
    pub fn all_above(&self, point: usize, threshold: &Num, first: usize) -> Vec<usize> {
        let mut found = Vec::new();
        let collect = |_, i, _| {
            found.push(i);
            i64::MIN
        };
        if self.scan(point, std::slice::from_ref(threshold), first, collect).is_none() {
            found.extend(first..self.offsets.len());
        }
        budget::tick(20 * found.len());
        found.retain(|&i| self.value(i, point) > *threshold);
        found.sort_unstable();
        found
    }

    /// For each point, a function that exceeds its threshold there, by the most or nearly so.
    pub fn highest_above(&self, thresholds: &[Num]) -> Vec<Option<usize>> {
        let size = if self.rounded.is_some() { CHUNK } else { 1 };
        let batches: Vec<_> = thresholds.chunks(size).collect();
        // A function whose rounded value is this far below another's is below it.
        let error = self.screen.rounded.as_ref().map_or(0, |table| table.error);
        let margin = if self.lossless { -1 } else { 2 * error + 1 };
        let search = |k: usize| {
            let mut met = vec![Vec::new(); batches[k].len()];
            let raise = |j: usize, i, value| {
                met[j].push((value, i));
                value - margin
            };
            let is_scanned = self.scan(k * size, batches[k], 0, raise).is_some();
            let judge = |(point, mut met): (usize, Vec<(i64, usize)>)| {
                if !is_scanned {
                    let all = self.all_above(point, &thresholds[point], 0);
                    return all.into_iter().max_by_key(|&i| self.value(i, point));
                }
                budget::tick(20 * met.len());
                met.sort_unstable();
                met.into_iter().map(|(_, i)| i).rfind(|&i| self.value(i, point) > thresholds[point])
            };
            (k * size..).zip(met).map(judge).collect::<Vec<_>>()
        };
        budget::map(batches.len(), size * self.screen.cost(), search).concat()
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
            for_all(2, (table(300), table(90)), |(rows, points)| hides_nothing(rows, points));
        }
    }

    fn hides_nothing(mut rows: Vec<Vector>, points: Vec<Vector>) {
        // Sorted, so that the bounds on whole groups come into play.
        rows.sort();
        let offsets: Vector = rows.iter().map(|row| &row[0] * &row[1]).collect();
        let screen = Screen::new(&rows, &points);
        let functions = screen.with_offsets(&offsets);
        assert!(functions.rounded.is_some());
        let (signs, zeros) = (Screen::of_signs(&rows, &points), vector::zeros(rows.len()));
        let positive: Vec<_> =
            (0..rows.len()).filter(|&i| vector::dot(&rows[i], &points[0]).is_positive()).collect();
        assert_eq!(signs.with_offsets(&zeros).all_above(0, &Num::ZERO, 0), positive);
        let values =
            |point| -> Vector { (0..rows.len()).map(|i| functions.value(i, point)).collect() };
        let values: Vec<_> = (0..points.len()).map(values).collect();
        for gap in [Num::ZERO, Num::ratio(1, 1000), rows[0][0].abs()] {
            let thresholds: Vector =
                values.iter().map(|own| own.iter().max().unwrap() - &gap).collect();
            for (point, highest) in functions.highest_above(&thresholds).into_iter().enumerate() {
                let (own, threshold) = (&values[point], &thresholds[point]);
                let above: Vec<_> = (0..rows.len()).filter(|&i| own[i] > *threshold).collect();
                assert_eq!(functions.all_above(point, threshold, 0), above);
                assert!(highest.map_or(above.is_empty(), |i| above.contains(&i)));
            }
        }
    }
}
