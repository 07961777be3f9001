//! The chance that each of a list of objects is the nearest to a query.
//!
//! Picture a circle growing from the query. Each object *survives* until the circle reaches it,
//! and the first one reached wins. With g the density of an object's distance and G its integral,
//! object i wins with probability
//!
//! ```text
//! P(i) = integral over r of g_i(r) * product over j != i of (1 - G_j(r))
//! ```
//!
//! (Zhang, "Geometric Computing over Uncertain Data", section 4.1.1). For discrete objects the
//! growing circle is the spiral search of section 4.4.2. It stops when the chance that everyone
//! survives is a small part of the tolerance, which bounds what is left for any weights.
//!
//! The tolerance is spent so: a quarter on stopping early, a quarter on the tails of Gaussians, an
//! eighth on the densities, and the rest on the quadrature.

mod course;
mod entry;
mod field;
mod finish;
mod nodes;
mod piece;
mod sprint;
mod sweep;
mod tails;
mod verdict;

pub use entry::NearestIntegral;
pub use finish::round_to_tolerance;
use geom_core::internal::CheckedMetric;
use geom_core::{IntoPosition, Position};
use numeric_core::simd::SimdLevel;
pub use tails::{MOST_SIGMAS, reach_in_sigmas, tail_sigmas};

use crate::error::valid_tolerance;
use crate::{ModelError, Uncertain};

/// For each object, the chance that it is the nearest to the query, to within `tolerance`.
///
/// Objects at exactly the same distance share the win evenly, so the chances add up to the chance
/// that any object exists. This looks at every object; for more than a few dozen, or for many
/// queries, use the index in the `probabilistic-nn` crate.
///
/// # Errors
///
/// If the query is not a valid position, or the tolerance is below 1e-12 or not below 1.
pub fn nearest_probabilities<P: Position>(
    objects: &[Uncertain<P>],
    query: impl IntoPosition<Position = P>,
    tolerance: f64,
) -> Result<Vec<f64>, ModelError> {
    Ok(chances(
        objects,
        &query.into_position()?,
        valid_tolerance(tolerance)?,
        f64::INFINITY,
    ))
}

/// The chance that each object is nearest and at most `within` away.
pub(crate) fn chances<P: Position>(
    objects: &[Uncertain<P>],
    query: &P,
    tolerance: f64,
    within: f64,
) -> Vec<f64> {
    let mut race = NearestIntegral::new(
        SimdLevel::active(),
        CheckedMetric::PLAIN,
        objects.len(),
        tolerance,
        within,
    );
    race.begin();
    for (object, uncertain) in objects.iter().enumerate() {
        uncertain
            .components()
            .iter()
            .for_each(|part| _ = race.enter(query, part, object, 1));
    }
    let mut chances = vec![0.0; objects.len()];
    race.finish(query)
        .for_each(|(object, chance)| chances[object] = chance);
    chances
}
