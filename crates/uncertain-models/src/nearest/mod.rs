//! The probability that each of a list of objects is the nearest to a query.
//!
//! This is a problem of competing risks. As a circle grows from the query, each object *survives*
//! until the circle reaches it, and the first one reached, the nearest, is said to *win*. With g
//! the density of an object's distance and G its integral, object i wins with probability
//!
//! ```text
//! P(i) = integral over r of g_i(r) * product over j != i of (1 - G_j(r))
//! ```
//!
//! (Zhang, "Geometric Computing over Uncertain Data", section 4.1.1). For discrete objects the
//! growing circle is the spiral search of section 4.4.2. It stops when the probability that every
//! object survives is a small part of the tolerance, which bounds what is left for any weights.
//!
//! The tolerance is spent so: a quarter on stopping early, a quarter on the tails of Gaussians, an
//! eighth on the densities, and the rest on the quadrature.

mod candidates;
mod disk_fast_path;
mod error_estimate;
pub(crate) mod evaluate;
pub(crate) mod gather;
mod gaussian_bound;
mod nodes;
mod piece;
mod subdivision;
mod sweep;

use gather::NearestIntegral;
use geom_core::internal::CheckedMetric;
use numeric_core::simd::SimdLevel;

use crate::valid_range::ValidRange;
use crate::{IntoPosition, ModelError, Position, Uncertain};

/// For each object, the probability that it is the nearest to the query, to within `tolerance`.
///
/// Objects at exactly the same distance share the win evenly, so the probabilities add up to the
/// probability that any object exists. This looks at every object; for more than a few dozen, or
/// for many queries, use the index in the `probabilistic-nn` crate.
///
/// # Errors
///
/// If the query is not a valid position, or the tolerance is below 1e-12 or not below 1.
pub fn nearest_probabilities<P: Position>(
    objects: &[Uncertain<P>],
    query: impl IntoPosition<Position = P>,
    tolerance: f64,
) -> Result<Vec<f64>, ModelError> {
    let query = query.into_position()?;
    let tolerance = ValidRange::Tolerance.check("tolerance", tolerance)?;
    let within = f64::INFINITY;
    Ok(probabilities_within(objects, &query, tolerance, within))
}

/// The probability that each object is nearest and at most `within` away.
pub(crate) fn probabilities_within<P: Position>(
    objects: &[Uncertain<P>],
    query: &P,
    tolerance: f64,
    within: f64,
) -> Vec<f64> {
    let (level, metric) = (SimdLevel::active(), CheckedMetric::PLAIN);
    let mut integral = NearestIntegral::new(level, metric, objects.len(), tolerance, within);
    integral.begin();
    for (object, uncertain) in objects.iter().enumerate() {
        for part in uncertain.components() {
            integral.enter(query, part, object, 1);
        }
    }
    let mut probabilities = vec![0.0; objects.len()];
    integral
        .finish(query)
        .for_each(|(object, probability)| probabilities[object] = probability);
    probabilities
}
