//! The uncertain point: a mixture of shapes that may be absent.

use geo::MultiPolygon;
use numeric_core::DoubleDouble;
use smallvec::SmallVec;

use crate::valid_range::ValidRange;
use crate::{Component, IntoPosition, ModelError, Point, Polygon, Position, Shape, SpherePoint};

/// Probabilities that add up to within this of 1 were meant to, and are made to.
const SUM_SLACK: f64 = 1e-9;

type Components<P> = SmallVec<[Component<P>; 1]>;

/// A point whose position is known only as a distribution, and which may not exist at all.
///
/// `P` is [`Point<D>`](geom_core::Point) or [`SpherePoint`], and follows
/// from the centre given. Points exist in any dimension, round Gaussians in one to three, and the
/// other shapes in the plane and on the sphere. A spread of zero gives a certain point.
///
/// Every constructor returns a [`ModelError`] for a number that is not finite, a negative spread
/// or probability, or a shape that does not exist in that dimension. With the `serde` feature an
/// object is stored as the list of its [components](Self::components), and checked when read.
///
/// ```
/// use uncertain_models::Uncertain;
///
/// // A boat is in the harbour, or out near the reef, or (one time in ten) away altogether.
/// let boat = Uncertain::mixture([
///     (Uncertain::point([0.0, 0.0])?, 0.6),
///     (Uncertain::gaussian([900.0, 300.0], 50.0)?, 0.3),
/// ])?;
/// assert!((boat.probability() - 0.9).abs() < 1e-15);
/// # Ok::<(), uncertain_models::ModelError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Uncertain<P> {
    /// Never empty. All have a probability above zero, unless none has.
    components: Components<P>,
}

impl<P: Position> Uncertain<P> {
    /// A point that is certainly here.
    #[inline]
    pub fn point(position: impl IntoPosition<Position = P>) -> Result<Self, ModelError> {
        Self::single(position, Shape::Point)
    }

    /// A point spread evenly over a disk.
    pub fn disk(centre: impl IntoPosition<Position = P>, radius: f64) -> Result<Self, ModelError> {
        Self::single(centre, Shape::disk(radius)?)
    }

    /// A point in a uniform direction from the centre, and at a uniform distance up to `radius`.
    pub fn inverse_distance(
        centre: impl IntoPosition<Position = P>,
        radius: f64,
    ) -> Result<Self, ModelError> {
        Self::single(centre, Shape::inverse_distance(radius)?)
    }

    /// A point spread evenly over a box with sides along the axes, or east and north. If one side
    /// is zero, the box is a segment.
    pub fn rectangle(
        centre: impl IntoPosition<Position = P>,
        width: f64,
        height: f64,
    ) -> Result<Self, ModelError> {
        Self::single(centre, Shape::rectangle(width, height)?)
    }

    /// A grid of equal [rectangles](Self::rectangle), each with its weight. The weights run east
    /// in rows of `columns`, starting from the south-west `corner`, and are scaled to add up to 1.
    ///
    /// ```
    /// use uncertain_models::Uncertain;
    ///
    /// let cells = Uncertain::histogram([0.0, 0.0], [2.0, 1.0], 2, &[1.0, 0.0, 0.0, 3.0])?;
    /// assert_eq!(cells.centroid().to_array(), [2.5, 1.25]);
    /// # Ok::<(), uncertain_models::ModelError>(())
    /// ```
    pub fn histogram(
        corner: impl IntoPosition<Position = P>,
        [width, height]: [f64; 2],
        columns: usize,
        weights: &[f64],
    ) -> Result<Self, ModelError> {
        let (cell, cells) = (Self::rectangle(corner, width, height)?, weights.len());
        if columns == 0 || !cells.is_multiple_of(columns) {
            return Err(ModelError::Histogram { cells, columns });
        }
        Self::weighted(weights.iter().enumerate().map(|(index, &weight)| {
            let [east, north] = [index % columns, index / columns].map(|cells| cells as f64 + 0.5);
            let mut moved = cell.clone();
            let centre = &mut moved.components[0].centre;
            *centre = centre.displaced([east * width, north * height, 0.0]);
            (moved, weight)
        }))
    }

    /// A round Gaussian with standard deviation `sigma` along each axis.
    pub fn gaussian(
        centre: impl IntoPosition<Position = P>,
        sigma: f64,
    ) -> Result<Self, ModelError> {
        Self::single(centre, Shape::gaussian(sigma)?)
    }

    /// A round Gaussian that is known to lie within `radius` of its centre.
    pub fn truncated_gaussian(
        centre: impl IntoPosition<Position = P>,
        sigma: f64,
        radius: f64,
    ) -> Result<Self, ModelError> {
        Self::single(centre, Shape::truncated_gaussian(sigma, radius)?)
    }

    /// An elliptical Gaussian. The semi-axes are standard deviations, and `semi_major` points
    /// `orientation` degrees clockwise from north (+y), even if it is the shorter of the two.
    pub fn ellipse(
        centre: impl IntoPosition<Position = P>,
        semi_major: f64,
        semi_minor: f64,
        orientation: f64,
    ) -> Result<Self, ModelError> {
        Self::single(centre, Shape::ellipse(semi_major, semi_minor, orientation)?)
    }

    /// An elliptical Gaussian, from its standard deviations east and north and their correlation.
    pub fn covariance(
        centre: impl IntoPosition<Position = P>,
        sigma_x: f64,
        sigma_y: f64,
        rho: f64,
    ) -> Result<Self, ModelError> {
        Self::single(centre, Shape::covariance(sigma_x, sigma_y, rho)?)
    }

    /// A point at one of several sites, each with its probability, as in a
    /// [`mixture`](Self::mixture).
    pub fn discrete<C: IntoPosition<Position = P>>(
        sites: impl IntoIterator<Item = (C, f64)>,
    ) -> Result<Self, ModelError> {
        let site = |(site, probability): (C, f64)| {
            let probability = ValidRange::Length.check("probability", probability)?;
            let centre = site.into_position()?;
            Ok(Component::new(centre, Shape::Point, probability))
        };
        let sites: Result<_, ModelError> = sites.into_iter().map(site).collect();
        Self::from_components(sites?)
    }

    /// One of several objects, each with its probability.
    ///
    /// What the probabilities leave of 1 is the probability that the point is absent. A sum within
    /// 1e-9 of 1 counts as 1, and a larger sum is an error.
    pub fn mixture(parts: impl IntoIterator<Item = (Self, f64)>) -> Result<Self, ModelError> {
        let (components, total) = flatten(parts, "probability")?;
        if total > 1.0 + SUM_SLACK {
            return Err(ModelError::ProbabilityAboveOne(total));
        }
        Self::from_components(components)
    }

    /// A [`mixture`](Self::mixture) whose weights are scaled to add up to 1. They must not all be
    /// zero.
    pub fn weighted(parts: impl IntoIterator<Item = (Self, f64)>) -> Result<Self, ModelError> {
        let (mut components, total) = flatten(parts, "weight")?;
        if total == 0.0 && !components.is_empty() {
            return Err(ModelError::ZeroWeights);
        }
        components
            .iter_mut()
            .for_each(|part| part.probability /= total);
        Self::from_components(components)
    }

    /// The parts of the mixture. There is at least one.
    #[inline]
    pub fn components(&self) -> &[Component<P>] {
        &self.components
    }

    /// The probability that the point exists.
    #[inline]
    pub fn probability(&self) -> f64 {
        existence(self.components.iter().map(Component::probability))
    }

    /// Whether the point surely exists and has one possible position.
    #[inline]
    pub fn is_certain(&self) -> bool {
        matches!(self.components(), [only] if only.shape.is_point() && only.probability == 1.0)
    }

    /// Whether its positions have a limit: it has no Gaussian part that is not cut off.
    pub fn is_bounded(&self) -> bool {
        self.components.iter().all(|part| part.shape.is_bounded())
    }

    #[inline]
    pub(crate) fn single(
        centre: impl IntoPosition<Position = P>,
        shape: Shape,
    ) -> Result<Self, ModelError> {
        let shape = shape.in_dimensions(P::DIMENSIONS)?;
        let only = Component::new(centre.into_position()?, shape, 1.0);
        let components = SmallVec::from_buf([only]);
        Ok(Self { components })
    }

    /// The object with these centres, shapes and probabilities.
    #[doc(hidden)]
    pub fn from_parts(
        parts: impl IntoIterator<Item = (P, Shape, f64)>,
    ) -> Result<Self, ModelError> {
        let check = |(centre, shape, probability): (P, Shape, f64)| {
            let shape = shape.in_dimensions(P::DIMENSIONS)?;
            Ok(Component::new(centre, shape, probability))
        };
        let parts: Result<_, ModelError> = parts.into_iter().map(check).collect();
        Self::from_components(parts?)
    }

    /// Checks and settles the sum of the probabilities. Doing so twice changes nothing.
    pub(crate) fn from_components(mut components: Components<P>) -> Result<Self, ModelError> {
        for part in &mut components {
            part.probability = ValidRange::Length.check("probability", part.probability)?;
        }
        let probabilities = components.iter().map(Component::probability);
        let total = probabilities.sum::<DoubleDouble>().value();
        if components.is_empty() {
            return Err(ModelError::Empty);
        } else if total > 1.0 + SUM_SLACK {
            return Err(ModelError::ProbabilityAboveOne(total));
        } else if total > 0.0 {
            components.retain(|part| part.probability > 0.0);
        }
        // Scaled probabilities miss 1 by two roundings at most, and are then left alone.
        let miss = (total - 1.0).abs();
        if miss <= SUM_SLACK && (miss > 2.0 * f64::EPSILON || components.len() == 1) {
            components
                .iter_mut()
                .for_each(|part| part.probability /= total);
        }
        Ok(Self { components })
    }

    /// For components that come from a valid object.
    pub(crate) fn from_valid(components: impl Iterator<Item = Component<P>>) -> Self {
        let components = components.collect();
        Self { components }
    }

    /// Each component with its probability given that the point exists.
    #[doc(hidden)]
    pub fn shares(&self) -> impl Iterator<Item = (&Component<P>, f64)> + Clone {
        let (existence, count) = (self.probability(), self.components.len());
        let parts = self.components.iter();
        parts.map(move |part| (part, share(part.probability, existence, count)))
    }
}

impl Uncertain<Point<2>> {
    /// A point spread evenly over a polygon, or several, without their holes.
    ///
    /// ```
    /// use geo::polygon;
    /// use uncertain_models::Uncertain;
    ///
    /// let field = polygon![(x: 0.0, y: 0.0), (x: 6.0, y: 0.0), (x: 0.0, y: 3.0)];
    /// assert_eq!(Uncertain::polygon(field)?.centroid().to_array(), [2.0, 1.0]);
    /// # Ok::<(), uncertain_models::ModelError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ModelError::Polygon`] if a ring crosses itself or another, a hole is outside its shell,
    /// parts overlap, or the polygon is a billion times longer than it is wide.
    pub fn polygon(rings: impl Into<MultiPolygon>) -> Result<Self, ModelError> {
        let polygon = Polygon::new(&rings.into())?;
        Self::single(polygon.centroid().to_array(), Shape::Polygon(polygon))
    }
}

impl Uncertain<SpherePoint> {
    /// A [`polygon`](Uncertain::polygon) whose corners are longitudes and latitudes, in degrees.
    /// Its edges are straight in the azimuthal equidistant plane at its centroid, so it may cross
    /// the antimeridian or hold a pole.
    ///
    /// # Errors
    ///
    /// As in the plane, and if it reaches more than a quarter turn from its centroid.
    pub fn geographic_polygon(rings: impl Into<MultiPolygon>) -> Result<Self, ModelError> {
        let (centre, polygon) = Polygon::on_sphere(&rings.into())?;
        Self::single(centre, Shape::Polygon(polygon))
    }
}

/// The point that is certainly here.
impl<P: Position> From<P> for Uncertain<P> {
    #[inline]
    fn from(position: P) -> Self {
        let components = SmallVec::from_buf([Component::site(position)]);
        Self { components }
    }
}

/// The components of all the parts, scaled by their factors, and the sum of the factors.
fn flatten<P>(
    parts: impl IntoIterator<Item = (Uncertain<P>, f64)>,
    name: &'static str,
) -> Result<(Components<P>, f64), ModelError> {
    let (mut components, mut total) = (Components::new(), DoubleDouble::ZERO);
    for (part, factor) in parts {
        let factor = ValidRange::Length.check(name, factor)?;
        let scaled = |c: Component<P>| Component::new(c.centre, c.shape, c.probability * factor);
        components.extend(part.components.into_iter().map(scaled));
        total = total + factor;
    }
    Ok((components, total.value()))
}

/// The probability that an object with these component probabilities exists.
#[inline]
pub(crate) fn existence(probabilities: impl Iterator<Item = f64>) -> f64 {
    let total = probabilities.sum::<DoubleDouble>().value();
    let is_sure = (total - 1.0).abs() <= SUM_SLACK;
    if is_sure { 1.0 } else { total }
}

/// The probability of one of `count` components, given that the object exists. If it never does,
/// they count equally.
#[inline]
pub(crate) fn share(probability: f64, existence: f64, count: usize) -> f64 {
    if existence > 0.0 {
        probability / existence
    } else {
        1.0 / count as f64
    }
}
