//! The smooth parts of some rules.

use itertools::Itertools;

use crate::check::methods::curved::inquiry::{Inquiry, TOO_LARGE};
use crate::check::methods::curved::minors::MOST_ROWS;
use crate::model::{Allowed, Chart, Declined, Formula, Sheet};

/// Those of at least some dimension, in the variables of the rules.
pub fn sheets(inquiry: &Inquiry, least: usize) -> Result<Vec<Sheet>, Declined> {
    let mut all = Vec::new();
    for chart in inquiry.charts(|_| Vec::new())? {
        let own = inquiry.fixed()..chart.end(inquiry.fixed());
        let used = chart.variables().split_off(&own.start);
        let Some(most) = used.len().checked_sub(least) else { continue };
        for mut sheet in chart.sheets(own, most).ok_or(TOO_LARGE)? {
            sheet.free.retain(|v| used.contains(v));
            all.push(sheet);
        }
    }
    Ok(all)
}

/// That no inequality of a sheet is tight, so that it holds all of its manifold nearby.
pub fn inside(inquiry: &Inquiry, sheet: &Sheet) -> Formula {
    let own = sheet.chart.signs.parted(|poly| poly.variables().any(|v| v >= inquiry.fixed())).0;
    Formula::all(own.atoms().iter().map(|(poly, _)| Allowed::NONZERO.of(poly)))
}

/// The sheets over which the base is free. The others lie over a nowhere dense set.
pub fn open_sheets(inquiry: &Inquiry, charts: &[Chart]) -> Result<Vec<Sheet>, Declined> {
    let lists = charts.iter().map(|chart| chart.sheets(inquiry.fixed()..inquiry.base(), 0));
    let sheets =
        lists.collect::<Option<Vec<_>>>().ok_or(TOO_LARGE)?.into_iter().flatten().collect_vec();
    sheets.iter().all(|sheet| sheet.free.len() <= MOST_ROWS).then_some(sheets).ok_or(TOO_LARGE)
}
