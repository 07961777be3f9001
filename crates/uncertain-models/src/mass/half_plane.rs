//! A shape's mass beyond a line, and the rate at which a turning ray sweeps over its mass.
//!
//! A linear map keeps lines straight and masses as they are, so each is written once for the unit
//! disk and once for an outline.

use std::f64::consts::{FRAC_1_PI, PI, TAU};

use geom_core::internal::{Xy, xy};
use numeric_core::simd::{Simd, SimdBase, SimdFloat, SimdLevel, asin_of_root, f64x8, normal_tail};

use super::fan::{clip_edge, gaussian_edge};
use crate::shapes::affine::{AffineBase, AffineShape, Outline, RadialProfile, half_chord};
use crate::shapes::gaussian::MOST_SIGMAS;
use crate::{Polygon, Shape};

/// A distribution about the origin, of which a shape is a linear image.
#[derive(Clone, Debug)]
pub struct UnitShape(UnitKind);

#[derive(Clone, Debug)]
enum UnitKind {
    /// The standard normal law.
    Normal,
    Round(RadialProfile),
    Square,
    Polygon(Polygon),
}

/// A directed line, and a place on it from which a ray leaves. Each `T` is one number or eight.
#[derive(Clone, Copy, Debug)]
pub struct DirectedLine<T> {
    /// The line is where the scalar product with this unit vector is `offset`.
    pub normal: [T; 2],
    /// See `normal`.
    pub offset: T,
    /// The direction of the ray, at length 1.
    pub way: [T; 2],
    /// The scalar product of the ray's origin with its direction.
    pub start: T,
}

impl UnitShape {
    /// The distribution of which `shape` is a linear image, and the images of its two axes. One of
    /// them may be zero.
    pub fn of(shape: &Shape) -> (Self, [Xy; 2]) {
        let affine = AffineShape::new(shape, MOST_SIGMAS);
        let (form, unit) = match (shape, affine.base) {
            (Shape::Gaussian { .. } | Shape::Ellipse { .. }, _) => (UnitKind::Normal, MOST_SIGMAS),
            (Shape::Polygon(polygon), _) => (UnitKind::Polygon(polygon.clone()), 1.0),
            (_, AffineBase::Round(profile)) => (UnitKind::Round(profile), 1.0),
            (_, AffineBase::Outline(_)) => (UnitKind::Square, 1.0),
        };
        let axes = [xy(1.0 / unit, 0.0), xy(0.0, 1.0 / unit)];
        (Self(form), axes.map(|axis| affine.place(axis)))
    }

    /// Whether it is a Gaussian with no rim, and so smooth everywhere.
    #[inline]
    pub fn is_normal(&self) -> bool {
        matches!(self.0, UnitKind::Normal)
    }

    /// Whether its density has no bound at the origin.
    #[inline]
    pub fn is_peaked(&self) -> bool {
        matches!(self.0, UnitKind::Round(RadialProfile::InverseDistance))
    }

    /// Whether every line through the origin halves it.
    #[inline]
    pub fn is_symmetric(&self) -> bool {
        !matches!(self.0, UnitKind::Polygon(_))
    }

    /// The radius that holds it all, if a Gaussian ends at `sigmas`.
    #[inline]
    pub fn reach(&self, sigmas: f64) -> f64 {
        let rim = if self.is_normal() { sigmas } else { 1.0 };
        self.outline().map_or(rim, |outline| outline.reach)
    }

    /// The edges, with the inside on their left. It has none if it is round.
    #[inline]
    pub fn edges(&self) -> &[[Xy; 2]] {
        self.outline().map_or(&[], |outline| &outline.edges)
    }

    /// The area within the edges.
    #[inline]
    pub fn area(&self) -> f64 {
        self.outline().map_or(PI, |outline| outline.area)
    }

    #[inline]
    fn outline(&self) -> Option<&Outline> {
        match &self.0 {
            UnitKind::Normal | UnitKind::Round(_) => None,
            UnitKind::Square => Some(Outline::square()),
            UnitKind::Polygon(polygon) => Some(polygon.outline()),
        }
    }

    /// The mass beyond a radius, or more than that for an outline.
    #[inline]
    pub fn outside(&self, radius: f64) -> f64 {
        let square = radius * radius;
        match self.0 {
            UnitKind::Normal => libm::exp(-0.5 * square),
            _ if radius >= self.reach(0.0) => 0.0,
            UnitKind::Round(RadialProfile::Uniform) => 1.0 - square,
            UnitKind::Round(RadialProfile::InverseDistance) => 1.0 - radius,
            UnitKind::Round(RadialProfile::Gaussian { steepness, mass }) => {
                1.0 + libm::expm1(-steepness * square) / mass
            }
            UnitKind::Square | UnitKind::Polygon(_) => 1.0,
        }
    }

    /// The mass whose scalar product with the unit vector `normal` is above `offset`.
    #[inline]
    pub fn beyond(&self, normal: Xy, offset: f64) -> f64 {
        let mass = match (&self.0, self.outline()) {
            (UnitKind::Round(profile), _) => beyond_chord(*profile, offset),
            (_, Some(outline)) => beyond_in_outline(outline, normal, offset),
            _ => 0.5 * libm::erfc(offset * std::f64::consts::FRAC_1_SQRT_2),
        };
        mass.clamp(0.0, 1.0)
    }

    /// For eight cuts: the mass [`beyond`](Self::beyond) the line, and the mass that the ray sweeps
    /// up in turning by a radian, at its present rate. That is the integral along the ray of the
    /// density times the distance.
    #[inline(always)]
    pub fn cut<S: Simd>(&self, cut: &DirectedLine<f64x8<S>>) -> [f64x8<S>; 2] {
        let DirectedLine { offset, start, .. } = *cut;
        match self.0 {
            UnitKind::Normal => {
                let [beyond, across] = normal_tail::<S, true>(offset);
                let [ahead, along] = normal_tail::<S, true>(start);
                [beyond, across * (along - start * ahead)]
            }
            UnitKind::Round(RadialProfile::Uniform) => {
                let offset = offset.max(-1.0).min(1.0);
                let exit = ((1.0 - offset) * (1.0 + offset)).sqrt();
                let entry = start.max(-exit).min(exit);
                let angle = asin_of_root::<S, true>((1.0 - offset) * 0.5) * 2.0;
                let swept = (exit - entry) * ((exit + entry) * 0.5 - start);
                [(angle - offset * exit) * FRAC_1_PI, swept * FRAC_1_PI]
            }
            _ => {
                let (mut beyond, mut swept) = (offset, offset);
                for lane in 0..offset.as_slice().len() {
                    [beyond[lane], swept[lane]] = self.cut_once(&DirectedLine {
                        normal: [cut.normal[0][lane], cut.normal[1][lane]],
                        offset: offset[lane],
                        way: [cut.way[0][lane], cut.way[1][lane]],
                        start: start[lane],
                    });
                }
                [beyond, swept]
            }
        }
    }

    /// A ray's origin may be very far away, so its distance is only ever multiplied by a mass.
    fn cut_once(&self, cut: &DirectedLine<f64>) -> [f64; 2] {
        let (DirectedLine { offset, start, .. }, exit) = (*cut, half_chord(cut.offset));
        let entry = start.clamp(-exit, exit);
        let swept = match (&self.0, self.outline()) {
            (_, Some(outline)) => swept_in_outline(outline, cut),
            _ if entry >= exit => 0.0,
            (&UnitKind::Round(RadialProfile::Gaussian { steepness, mass }), _) => {
                let (root, bell) = (steepness.sqrt(), |x: f64| libm::exp(-steepness * x * x));
                let gain = libm::expm1(steepness * (exit - entry) * (exit + entry));
                let area = (libm::erf(root * exit) - libm::erf(root * entry)) * root * PI.sqrt();
                bell(offset) * (bell(exit) * gain - start * area) / (TAU * mass)
            }
            _ => {
                let logarithm = asinh_ratio(exit, offset) - asinh_ratio(entry, offset);
                (1.0 - libm::hypot(offset, entry) - start * logarithm) / TAU
            }
        };
        [self.beyond(cut.normal.into(), offset), swept]
    }
}

fn asinh_ratio(along: f64, across: f64) -> f64 {
    libm::asinh(along / across.abs().max(1e-150))
}

/// The sector under the chord, less the triangle between the chord and the centre.
fn beyond_chord(profile: RadialProfile, offset: f64) -> f64 {
    let (offset, half) = (offset.clamp(-1.0, 1.0), half_chord(offset));
    let inside = match profile {
        RadialProfile::Uniform => half,
        RadialProfile::InverseDistance => asinh_ratio(half, offset),
        RadialProfile::Gaussian { steepness, mass } => {
            steepness / mass * gaussian_edge(SimdLevel::active(), steepness, offset, [0.0, half])
        }
    };
    FRAC_1_PI * (libm::acos(offset) - offset * inside)
}

/// The trapezoids between the line and what is beyond it of each edge.
fn beyond_in_outline(outline: &Outline, normal: Xy, offset: f64) -> f64 {
    if offset.abs() >= outline.reach {
        return f64::from(offset < 0.0);
    }
    let height = |at: Xy| at.dot(normal) - offset;
    let edges = outline.edges.iter();
    let kept = edges.filter_map(|&edge| clip_edge(edge, height));
    let twice = kept.map(|[p, q]| normal.cross(q - p) * (height(p) + height(q)));
    twice.sum::<f64>() / (2.0 * outline.area)
}

/// Half the squared distance to each crossing, added where the ray leaves and taken off where it
/// enters.
fn swept_in_outline(outline: &Outline, cut: &DirectedLine<f64>) -> f64 {
    let (normal, way) = (Xy::from(cut.normal), Xy::from(cut.way));
    let entry = cut.start.clamp(-outline.reach, outline.reach);
    let crossing = |&[p, q]: &[Xy; 2]| {
        let [at_p, at_q] = [p, q].map(|end| end.dot(normal) - cut.offset);
        ((at_p < 0.0) != (at_q < 0.0)).then(|| {
            let along = (p + (q - p) * (at_p / (at_p - at_q))).dot(way).max(entry);
            let term = (along - entry) * (0.5 * (along + entry) - cut.start);
            if at_p < 0.0 { term } else { -term }
        })
    };
    let sum: f64 = outline.edges.iter().filter_map(crossing).sum();
    way.cross(normal) * sum / outline.area
}
