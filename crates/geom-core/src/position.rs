//! What flat space and the sphere have in common, so that one index serves both.

use std::fmt::Debug;

use numeric_core::DoubleDouble;

use crate::GeomError;
use crate::xy::Xy;

/// A valid place: a [`Point`](crate::Point) or a [`SpherePoint`](crate::SpherePoint). The trait is
/// sealed.
pub trait Position: Embedding {
    /// The number of directions in which one can move: 2 on the sphere.
    const DIMENSIONS: usize;

    /// The Euclidean distance, or on the sphere the great-circle distance in metres.
    fn distance(&self, other: &Self) -> f64;
}

/// A position as a vector in a flat *ambient* space: the point itself, or a unit vector in three
/// dimensions. The straight line between two such vectors is their *chord*. It grows with their
/// distance, so indexes and predicates need to know nothing but chords.
pub trait Embedding: Copy + Debug + PartialEq + Send + Sync + 'static {
    /// A point of the ambient space.
    type Ambient: Position;
    /// The dimension of the ambient space.
    const AXES: usize;
    /// Whether chords are distances.
    const FLAT: bool;
    /// The length of one unit of the ambient space.
    const UNIT: f64;
    /// Two computed distances from one place are in their exact order if they differ by more than
    /// this fraction.
    const DISTANCE_SLACK: f64;

    /// The ambient coordinates.
    fn axes(&self) -> &[f64];

    /// The position with these ambient coordinates, which must be those of a valid one.
    fn from_axes(axis: impl FnMut(usize) -> f64) -> Self;

    /// The position nearest to an ambient point, unless all are equally near.
    fn project(point: Self::Ambient) -> Option<Self>;

    /// The chord between positions this far apart, or infinity if none are farther.
    fn chord(distance: f64) -> f64;

    /// The distance, to twice the precision where the coordinates determine it so well.
    fn precise_distance(&self, other: &Self) -> DoubleDouble;

    /// The unit vectors east and north, or along x and y, in the first three ambient coordinates.
    fn compass(&self) -> [[f64; 3]; 2] {
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]
    }

    /// The unit vector, east and north, along which `other` lies. North if all ways lead there.
    fn direction_to(&self, other: &Self) -> [f64; 2];

    /// Where `other` lies in the plane at this position: on the sphere, the azimuthal equidistant.
    fn offset_to(&self, other: &Self) -> Xy;

    /// Where the x axis of the plane at `other` points in the plane here, if it keeps its bearing
    /// to the line between the two.
    fn turn_from(&self, other: &Self) -> Xy;

    /// The position reached by moving along `offset`: x, y and z, or east and north.
    #[must_use]
    fn displaced(&self, offset: [f64; 3]) -> Self;

    /// This position in the ambient space.
    #[inline]
    fn ambient(&self) -> Self::Ambient {
        Self::Ambient::from_axes(|axis| self.axes()[axis])
    }

    /// The square of the chord, with `AXES + 2` roundings at most on any term.
    #[inline(always)]
    fn squared_chord(&self, other: &Self) -> f64 {
        let steps = self.axes().iter().zip(other.axes());
        steps.map(|(a, b)| (a - b) * (a - b)).sum()
    }
}

/// Anything that names a position: an array, a `geo-types` point, or a position itself.
///
/// Arrays and `geo-types` points are flat. For longitude and latitude, make a
/// [`SpherePoint`](crate::SpherePoint).
pub trait IntoPosition {
    /// The kind of position.
    type Position: Position;

    /// Checks the coordinates.
    ///
    /// # Errors
    ///
    /// If one is not a [valid number](crate::valid_number).
    fn into_position(self) -> Result<Self::Position, GeomError>;
}

impl<P: Position> IntoPosition for P {
    type Position = P;

    #[inline]
    fn into_position(self) -> Result<P, GeomError> {
        Ok(self)
    }
}

/// The coordinates of a position in the plane. A line is the x axis.
#[inline]
pub fn in_plane<P: Embedding>(position: &P) -> [f64; 2] {
    [position.axes()[0], *position.axes().get(1).unwrap_or(&0.0)]
}

/// `vector` at length 1, or north if it has no length.
#[inline]
pub(crate) fn unit_or_north([east, north]: [f64; 2]) -> [f64; 2] {
    let length = (east * east + north * north).sqrt();
    if length > 0.0 {
        [east / length, north / length]
    } else {
        [0.0, 1.0]
    }
}

/// The exact difference between two positions on each axis.
#[inline]
pub(crate) fn exact_differences<'a, P: Position>(
    a: &'a P,
    b: &'a P,
) -> impl Iterator<Item = DoubleDouble> + Clone + 'a {
    let pairs = a.axes().iter().zip(b.axes());
    pairs.map(|(&a, &b)| DoubleDouble::sum(a, -b))
}
