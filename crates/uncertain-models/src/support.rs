//! Where an uncertain point can be, and how near and how far that is from a query.

use geom_core::internal::OffsetDistance;
use geom_core::{IntoPosition, Position};

use crate::component::Sight;
use crate::error::parameter;
use crate::shape::reach;
use crate::{ModelError, Shape, Uncertain};

/// The closed set of positions that an uncertain point can take: the union of its sites, disks
/// and ellipses.
///
/// ```
/// use uncertain_models::Uncertain;
///
/// let buoy = Uncertain::gaussian([0.0, 0.0], 2.0)?;
/// assert!(buoy.support().is_none());
/// let support = buoy.truncated_support(3.0)?;
/// assert_eq!(support.distance_range([10.0, 0.0])?, 4.0..=16.0);
/// # Ok::<(), uncertain_models::ModelError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Support<'a, P> {
    object: &'a Uncertain<P>,
    sigmas: f64,
}

impl<P: Position> Uncertain<P> {
    /// Where the point can be, or `None` if that is everywhere.
    pub fn support(&self) -> Option<Support<'_, P>> {
        self.is_bounded().then_some(Support {
            object: self,
            sigmas: 0.0,
        })
    }

    /// Where the point can be if each Gaussian that has no cut-off of its own ends at `sigmas`
    /// standard deviations: on a circle, an ellipse, or their like in one and three dimensions.
    ///
    /// # Errors
    ///
    /// Unless `sigmas` is above 0 and at most 40, beyond which no `f64` holds the mass cut off.
    pub fn truncated_support(&self, sigmas: f64) -> Result<Support<'_, P>, ModelError> {
        Ok(Support {
            object: self,
            sigmas: valid_sigmas(sigmas)?,
        })
    }
}

/// Checks the number of standard deviations at which Gaussians are cut.
pub fn valid_sigmas(sigmas: f64) -> Result<f64, ModelError> {
    let allowed = |sigmas| sigmas > 0.0 && sigmas <= 40.0;
    parameter("truncate", sigmas, "above 0 and at most 40 sigmas", allowed)
}

impl<P: Position> Support<'_, P> {
    /// The least and the greatest distance from the query.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn distance_range(
        &self,
        query: impl IntoPosition<Position = P>,
    ) -> Result<std::ops::RangeInclusive<f64>, ModelError> {
        let widen = |(least, greatest): (f64, f64), [near, far]: [OffsetDistance<P>; 2]| {
            (least.min(near.value()), greatest.max(far.value()))
        };
        let (least, greatest) = self
            .edges(query.into_position()?)
            .fold((f64::INFINITY, 0.0), widen);
        Ok(least.max(0.0)..=greatest)
    }

    /// Whether the point can be here. This is exact for sites and disks in flat space, and good to
    /// rounding error for ellipses and on the sphere.
    ///
    /// # Errors
    ///
    /// If the place is not a valid position.
    pub fn contains(&self, place: impl IntoPosition<Position = P>) -> Result<bool, ModelError> {
        let place = place.into_position()?;
        let zero = OffsetDistance::length(&place, 0.0);
        Ok(self
            .edges(place)
            .any(|[near, _]| near.compare(&zero, &place).is_le()))
    }

    /// A radius about the [centroid](Uncertain::centroid) that holds the whole support.
    pub fn radius(&self) -> f64 {
        self.edges(self.object.centroid())
            .map(|[_, far]| far.value())
            .fold(0.0, f64::max)
    }

    fn edges(&self, query: P) -> impl Iterator<Item = [OffsetDistance<P>; 2]> {
        let parts = self.object.components().iter();
        parts.map(move |part| edges(part.centre, &part.shape, &query, self.sigmas))
    }
}

/// Whether a shape is clearly farther than `distance` from the query. It only ever says so of an
/// ellipse, by the box around it, which is far quicker to measure than its [`edges`].
#[inline]
pub fn is_beyond<P: Position>(
    centre: P,
    shape: &Shape,
    query: &P,
    sigmas: f64,
    distance: f64,
) -> bool {
    let Shape::Ellipse {
        semi_major,
        semi_minor,
        ..
    } = *shape
    else {
        return false;
    };
    let sight = Sight::new(&centre, shape, query, query.distance(&centre));
    let [x, y] = sight.offset();
    let gaps = [x - sigmas * semi_major, y - sigmas * semi_minor].map(|gap| gap.max(0.0));
    (gaps[0] * gaps[0] + gaps[1] * gaps[1]).sqrt() > distance + P::DISTANCE_SLACK * sight.distance
}

/// The least and the greatest distance from the query to a shape, with Gaussians ending at
/// `sigmas`. If the query is inside, the first is zero or less.
#[inline]
pub fn edges<P: Position>(
    centre: P,
    shape: &Shape,
    query: &P,
    sigmas: f64,
) -> [OffsetDistance<P>; 2] {
    let to_centre = OffsetDistance::new(query, centre);
    let Shape::Ellipse {
        semi_major,
        semi_minor,
        ..
    } = *shape
    else {
        let reach = reach(shape, sigmas);
        return [to_centre.offset_by(-reach), to_centre.offset_by(reach)];
    };
    let sight = Sight::new(&centre, shape, query, to_centre.value());
    let (a, b, [x, y]) = (sigmas * semi_major, sigmas * semi_minor, sight.offset());
    let inside = x <= a && (x * b).powi(2) + (y * a).powi(2) <= (a * b).powi(2);
    let near = if inside {
        OffsetDistance::length(query, 0.0)
    } else {
        to_centre.offset_by(extreme_offset([a, b], &sight, -1.0))
    };
    [
        near,
        to_centre.offset_by(extreme_offset([a, b], &sight, 1.0)),
    ]
}

/// How much farther than its centre an ellipse's farthest point is (`side` 1), or its nearest
/// (`side` -1, from outside).
///
/// With the query at (x, y) >= 0 that point is -side (a cos t, b sin t) for t in the first
/// quadrant, where a x / cos t - b y / sin t + side (a^2 - b^2) is zero. That rises with t, so
/// bisection finds it, here on tan(t / 2).
fn extreme_offset([a, b]: [f64; 2], sight: &Sight, side: f64) -> f64 {
    let [x, y] = sight.offset();
    let turn = |tangent: f64| {
        let scale = 1.0 / (1.0 + tangent * tangent);
        ((1.0 - tangent * tangent) * scale, 2.0 * tangent * scale)
    };
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = 0.5 * (low + high);
        let (cos, sin) = turn(middle);
        let past = a * x * sin - b * y * cos + side * (a - b) * (a + b) * sin * cos > 0.0;
        (low, high) = if past { (low, middle) } else { (middle, high) };
    }
    let (cos, sin) = turn(0.5 * (low + high));
    let (u, v) = (side * a * cos, side * b * sin);
    // The difference of the squares, which does not cancel when the ellipse is small.
    (u * (2.0 * x + u) + v * (2.0 * y + v)) / (libm::hypot(x + u, y + v) + sight.distance)
}
