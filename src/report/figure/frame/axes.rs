//! Axes, with their ticks and labels.

use super::ticks::Ticks;
use super::window::Window;
use crate::number::{Num, Vector, vector};
use crate::report::figure::canvas::{Anchor, Pixel, line, text, title};

const GRID: &str = "#ececec";
const AXIS: &str = "#8a8a8a";

/// Markup for under and over the drawing.
#[derive(Default)]
pub struct Axes {
    pub lines: String,
    pub labels: String,
}

impl Axes {
    pub fn draw(window: &Window, names: &[String]) -> Self {
        let mut axes = Self::default();
        let ticks = |k: usize| Ticks::new(&names[k], &window.centre[k], &window.reach[k]);
        let ticks: Vec<_> = (0..names.len()).map(ticks).collect();
        let crossing = axes.crossing(window, &ticks);
        for (k, ticks) in ticks.iter().enumerate() {
            let place = |value: &Num| {
                let mut z = crossing.clone();
                z[k] = value.clone();
                window.pixel(&z)
            };
            if names.len() == 3 {
                axes.in_space(window, k, ticks, &crossing[k], place);
            } else {
                axes.along_frame(window, k, ticks, place);
            }
        }
        if names.len() == 1 {
            let [width, height] = window.size;
            axes.lines += &line([0.0, height / 2.0], [width, height / 2.0], AXIS);
        }
        axes
    }

    /// The origin, if it is among the ticks. Otherwise a point near the centre, named in space.
    fn crossing(&mut self, window: &Window, ticks: &[Ticks]) -> Vector {
        if ticks.iter().all(|axis| axis.marks.iter().any(|(value, _)| value.is_zero())) {
            return vector::zeros(ticks.len());
        }
        let (point, labels): (Vector, Vec<_>) = ticks.iter().map(Ticks::middle).cloned().unzip();
        if ticks.len() == 3 {
            let note = format!("The axes cross at ({}).", labels.join(", "));
            self.labels += &text([window.size[0], window.size[1] + 16.0], Anchor::End, &note);
        }
        point
    }

    /// A grid, with its labels below the window or to its left.
    fn along_frame(
        &mut self,
        window: &Window,
        k: usize,
        ticks: &Ticks,
        place: impl Fn(&Num) -> Pixel,
    ) {
        let [width, height] = window.size;
        for (value, label) in &ticks.marks {
            let ([x, y], colour) = (place(value), if value.is_zero() { AXIS } else { GRID });
            if k == 0 {
                self.lines += &line([x, 0.0], [x, height], colour);
                self.labels += &text([x, height + 16.0], Anchor::Middle, label);
            } else {
                self.lines += &line([0.0, y], [width, y], colour);
                self.labels += &text([-6.0, y + 4.0], Anchor::End, label);
            }
        }
        self.labels += &match k {
            0 => title([width, height + 33.0], Anchor::End, &ticks.title),
            _ => title([0.0, -6.0], Anchor::Start, &ticks.title),
        };
    }

    /// A line through the crossing of the axes, with its name at the positive end.
    fn in_space(
        &mut self,
        window: &Window,
        k: usize,
        ticks: &Ticks,
        crossing: &Num,
        place: impl Fn(&Num) -> Pixel,
    ) {
        let is_clear = |[x, y]: Pixel| {
            window.shows([x - 12.0, y - 12.0]) && window.shows([x + 12.0, y + 12.0])
        };
        let along = (-40..=40).map(|i| &window.centre[k] + &window.reach[k] * Num::ratio(i, 32));
        let visible: Vec<_> = along.map(|value| place(&value)).filter(|&at| is_clear(at)).collect();
        let [from, .., to] = visible[..] else { return };
        self.lines += &line(from, to, AXIS);
        self.labels += &title([to[0] - 3.0, to[1] - 4.0], Anchor::End, &ticks.title);
        for (value, label) in ticks.marks.iter().filter(|(value, _)| value != crossing) {
            let [x, y] = place(value);
            if !is_clear([x, y]) {
                continue;
            }
            let (tick, at) = match k {
                1 => (line([x, y - 3.0], [x, y + 3.0], AXIS), [x - 4.0, y + 13.0]),
                _ => (line([x - 3.0, y], [x + 3.0, y], AXIS), [x + 5.0, y + 4.0]),
            };
            self.lines += &tick;
            let label = text(at, Anchor::Start, label);
            self.labels += &format!("<g font-size=\"9\" fill=\"#555\">{}</g>\n", label.trim_end());
        }
    }
}
