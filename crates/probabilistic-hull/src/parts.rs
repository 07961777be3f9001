//! The components of the objects, in homogeneous coordinates and with fixed-point masses.
//!
//! Masses are whole numbers so that a sweep can add and take away millions of them, and still know
//! exactly when an object has nothing left.

use geom_core::Position;
use geom_core::internal::{Xy, clamp_to_valid};
use uncertain_models::internal::UnitShape;
use uncertain_models::{Component, Shape, UncertainSet};

use crate::vector::{Vector3, homogeneous};

/// A probability, in units of 2^-62.
pub(crate) type Mass = u64;

/// The mass of a probability of 1.
pub(crate) const UNIT_MASS: Mass = 1 << 62;

/// The nearest mass that is not zero.
#[inline]
pub(crate) fn to_mass(probability: f64) -> Mass {
    ((probability * UNIT_MASS as f64).round() as Mass).max(1)
}

#[inline]
pub(crate) fn to_probability(mass: Mass) -> f64 {
    // A signed number converts in one instruction.
    mass as i64 as f64 / UNIT_MASS as f64
}

/// A component of an object, whose probability is above zero.
#[derive(Clone, Debug)]
pub(crate) struct HullPart {
    pub(crate) centre: Vector3,
    pub(crate) mass: Mass,
    pub(crate) owner: u32,
    /// Whether its object has no other.
    pub(crate) is_sole: bool,
    /// A site has none.
    pub(crate) shape: Option<Box<PartShape>>,
}

/// A shape: the point (x, y) of its unit shape is at its centre plus those multiples of its axes.
///
/// On the sphere that puts it in the tangent plane, where edges are straight. That differs from the
/// azimuthal equidistant plane by a fraction (s / R)² / 3 at a distance s, and agrees on a round rim.
#[derive(Clone, Debug)]
pub(crate) struct PartShape {
    pub(crate) unit_shape: UnitShape,
    pub(crate) axes: [Vector3; 2],
    /// The length of the longer axis.
    pub(crate) scale: f64,
}

impl HullPart {
    /// A site that is surely there, and belongs to no object.
    pub(crate) fn anchor(centre: Vector3) -> Self {
        Self {
            centre,
            mass: UNIT_MASS,
            owner: u32::MAX,
            is_sole: true,
            shape: None,
        }
    }

    /// Whether it is a Gaussian with no rim.
    pub(crate) fn is_unbounded(&self) -> bool {
        (self.shape.as_ref()).is_some_and(|shape| shape.unit_shape.is_normal())
    }

    /// The radius that holds it all, if a Gaussian ends at `sigmas`.
    pub(crate) fn reach(&self, sigmas: f64) -> f64 {
        let reach = |shape: &PartShape| shape.scale * shape.unit_shape.reach(sigmas);
        self.shape.as_deref().map_or(0.0, reach)
    }
}

impl PartShape {
    fn new<P: Position>(component: &Component<P>) -> Self {
        let (unit_shape, mut axes) = UnitShape::of(component.shape());
        let centre = component.centre();
        if P::DIMENSIONS == 1 {
            axes[1] = Xy::default();
        } else if !P::FLAT && unit_shape.edges().is_empty() && !unit_shape.is_normal() {
            let angle = axes[0].length() / P::UNIT;
            axes = axes.map(|axis| axis * (libm::tan(angle) / angle));
        }
        let [east, north] = centre.compass();
        let lift = |Xy { x, y }: Xy| -> Vector3 {
            std::array::from_fn(|axis| (x * east[axis] + y * north[axis]) / P::UNIT)
        };
        Self {
            unit_shape,
            axes: axes.map(lift),
            scale: axes[0].length().max(axes[1].length()),
        }
    }

    /// Its direction, in valid numbers, if it has no width.
    pub(crate) fn line(&self) -> Option<Vector3> {
        let ([axis, [0.0, 0.0, 0.0]] | [[0.0, 0.0, 0.0], axis]) = self.axes else {
            return None;
        };
        let longest = axis.into_iter().map(f64::abs).fold(0.0, f64::max);
        Some(axis.map(|part| clamp_to_valid(part / longest)))
    }
}

/// The components that have any mass, object after object. Those of one object add up to exactly its
/// probability of existing.
pub(crate) fn parts_of<P: Position>(objects: &UncertainSet<P>) -> Vec<HullPart> {
    let mut parts: Vec<HullPart> = Vec::with_capacity(objects.len());
    for owner in 0..objects.len() {
        let (view, first) = (objects.view(owner), parts.len());
        let drawn = view.components().filter(|part| part.probability() > 0.0);
        parts.extend(drawn.map(|component| HullPart {
            centre: homogeneous(&component.centre()),
            mass: to_mass(component.probability()),
            owner: owner as u32,
            is_sole: false,
            shape:
                (*component.shape() != Shape::Point).then(|| Box::new(PartShape::new(&component))),
        }));
        let own = &mut parts[first..];
        let total = own.iter().map(|part| part.mass).sum::<Mass>();
        let is_sole = own.len() == 1;
        if let Some(heaviest) = own.iter_mut().max_by_key(|part| part.mass) {
            let wanted = heaviest.mass + to_mass(view.existence());
            (heaviest.mass, heaviest.is_sole) = (wanted.saturating_sub(total).max(1), is_sole);
        }
    }
    parts
}

/// The parts of each object that has any.
pub(crate) fn by_owner(parts: &[HullPart]) -> impl Iterator<Item = &[HullPart]> {
    parts.chunk_by(|a, b| a.owner == b.owner)
}
