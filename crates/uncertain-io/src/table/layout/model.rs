//! The kinds of shape that a spread can describe.

use std::fmt;

use uncertain_models::{ModelError, Uncertain};

use crate::TablePosition;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SpreadModel {
    Disk,
    InverseDistance,
    Rectangle,
    Gaussian,
    Truncated,
    Ellipse,
    Covariance,
}

impl SpreadModel {
    /// The shape with these values of its fields, whose Gaussian lengths are `sigmas` sigmas.
    #[inline]
    pub(crate) fn shape<P: TablePosition>(
        self,
        centre: P,
        [a, b, c]: [f64; 3],
        sigmas: f64,
    ) -> Result<Uncertain<P>, ModelError> {
        match self {
            Self::Disk => Uncertain::disk(centre, a),
            Self::InverseDistance => Uncertain::inverse_distance(centre, a),
            Self::Rectangle => Uncertain::rectangle(centre, a, b),
            Self::Gaussian => Uncertain::gaussian(centre, a / sigmas),
            Self::Truncated => Uncertain::truncated_gaussian(centre, a / sigmas, b),
            Self::Ellipse => Uncertain::ellipse(centre, a / sigmas, b / sigmas, c),
            Self::Covariance => Uncertain::covariance(centre, a / sigmas, b / sigmas, c),
        }
    }

    pub(super) fn is_gaussian(self) -> bool {
        !matches!(self, Self::Disk | Self::InverseDistance | Self::Rectangle)
    }

    /// Whether it has two lengths, either of which can be filled in without the other.
    pub(crate) fn has_separate_lengths(self) -> bool {
        matches!(self, Self::Truncated | Self::Rectangle)
    }
}

impl fmt::Display for SpreadModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Disk => "uniform disks",
            Self::InverseDistance => "inverse-distance disks",
            Self::Rectangle => "uniform boxes",
            Self::Gaussian => "round Gaussians",
            Self::Truncated => "round Gaussians cut off at a radius",
            Self::Ellipse | Self::Covariance => "elliptical Gaussians",
        })
    }
}
