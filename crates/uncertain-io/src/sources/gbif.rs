//! The occurrence records of the Global Biodiversity Information Facility, in Darwin Core.

use super::publisher::Publisher;
use crate::{Role, Unit};

pub(super) const GBIF: Publisher = Publisher {
    name: "GBIF",
    columns: &[(Role::Radius, &["coordinateuncertaintyinmeters"])],
    unit: Unit::Metre,
    has_zeros: false,
    sigmas: 1.0,
    caveat: None,
};
