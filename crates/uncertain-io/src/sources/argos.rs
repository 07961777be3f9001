//! The error ellipses of Argos satellite tracking, also under the headers that Movebank gives them.

use super::publisher::Publisher;
use crate::{Role, Unit};

pub(super) const ARGOS: Publisher = Publisher {
    name: "Argos",
    columns: &[
        (Role::SemiMajor, &["errorsemimajoraxis", "argossemimajor"]),
        (Role::SemiMinor, &["errorsemiminoraxis", "argossemiminor"]),
        (
            Role::Orientation,
            &["errorellipseorientation", "argosorientation"],
        ),
    ],
    unit: Unit::Metre,
    has_zeros: true,
    sigmas: std::f64::consts::SQRT_2,
    caveat: Some("each sigma is its semi-axis divided by sqrt 2"),
};
