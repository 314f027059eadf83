//! How much a report says.

use crate::model::ClaimReport;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    /// Only the claims that did not get their expected verdict.
    Quiet,
    /// Also the tally of each file.
    Brief,
    Normal,
    /// With derivations and rotation classes.
    Verbose,
}

impl Detail {
    pub fn shows(self, claim: &ClaimReport) -> bool {
        self >= Detail::Normal || claim.verdict != claim.expected()
    }
}
