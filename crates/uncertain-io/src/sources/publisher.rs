//! The description of a publisher's files.

use crate::{Role, Unit};

/// A publisher of tables, and what its error columns mean.
#[derive(Debug)]
pub(crate) struct Publisher {
    pub(crate) name: &'static str,
    /// The roles of the spread, each with the headers that the publisher gives it.
    pub(crate) columns: &'static [(Role, &'static [&'static str])],
    pub(crate) unit: Unit,
    /// Whether a length may be zero. Darwin Core says that an uncertainty may not.
    pub(crate) has_zeros: bool,
    /// How many sigmas the published lengths are.
    pub(crate) sigmas: f64,
    /// What reading the file so takes for granted, unless the user states a confidence level.
    pub(crate) caveat: Option<&'static str>,
}
