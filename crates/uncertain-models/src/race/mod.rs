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
//! The tolerance is spent so: a quarter on stopping early, an eighth on the tails of Gaussians, and
//! the rest on the quadrature.

mod course;
mod entry;
mod field;
mod nodes;
mod piece;
mod sweep;

pub use entry::{GAUSSIAN_REACH, Race};
use geom_core::simd::Path;
use geom_core::{IntoPosition, Position};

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
    let mut race = Race::new(Path::active(), valid_tolerance(tolerance)?, f64::INFINITY);
    Ok(race.run_on(objects, &query.into_position()?))
}
