//! The earthquake catalogues of the United States Geological Survey.

use super::publisher::Publisher;
use crate::{Role, Unit};

pub(super) const USGS: Publisher = Publisher {
    name: "USGS",
    columns: &[(Role::Sigma, &["horizontalerror"])],
    unit: Unit::Kilometre,
    has_zeros: true,
    sigmas: 1.0,
    caveat: Some("an assumption: the USGS states no confidence level"),
};
