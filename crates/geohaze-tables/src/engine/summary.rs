//! The facts about a whole set that the choice of an index depends on.

use geom_core::Position;
use uncertain_models::UncertainSet;

/// All that an answer depends on besides the objects near its query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SetSummary {
    /// The number of objects, which sets how far Gaussians are followed.
    pub objects: usize,
    /// Whether they are all certain.
    pub are_certain: bool,
    /// Whether all their components are points.
    pub are_discrete: bool,
}

impl SetSummary {
    /// That of bare positions, whose number does not matter.
    pub(crate) const POINTS: Self = Self {
        objects: 0,
        are_certain: true,
        are_discrete: true,
    };

    pub(crate) fn of<P: Position>(set: &UncertainSet<P>) -> Self {
        Self {
            objects: set.len(),
            are_certain: set.is_certain(),
            are_discrete: set.is_discrete(),
        }
    }
}
