//! The marginal distribution of a shape along one direction, and that of the sum of two.

use geom_core::internal::Xy;
use numeric_core::integrate;
use numeric_core::internal::{BreakList, split_range};

use super::image::{AffineBase, AffineShape};
use super::profile::RadialProfile;
use super::slabs::SlabMarginal;

/// The law of the scalar product of a shape with a vector: `scale` times that of `form`.
#[derive(Debug)]
pub(crate) struct Marginal {
    scale: f64,
    form: UnitMarginal,
}

#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "a box would allocate")]
enum UnitMarginal {
    Round(RadialProfile),
    Slabs(SlabMarginal),
}

impl AffineShape<'_> {
    pub(crate) fn marginal(&self, direction: Xy) -> Marginal {
        let on_base = self.pull_back(direction);
        let scale = on_base.length();
        let form = match self.base {
            AffineBase::Outline(outline) if scale > 0.0 => {
                let direction = on_base * scale.recip();
                UnitMarginal::Slabs(SlabMarginal::new(&outline.edges, outline.area, direction))
            }
            AffineBase::Outline(_) => UnitMarginal::Round(RadialProfile::Uniform),
            AffineBase::Round(profile) => UnitMarginal::Round(profile),
        };
        Marginal { scale, form }
    }
}

impl Marginal {
    /// The mean of how far it lies past `x`, counting the rest as zero.
    pub(crate) fn tail(&self, x: f64) -> f64 {
        match &self.form {
            _ if self.scale == 0.0 => (-x).max(0.0),
            UnitMarginal::Round(profile) => self.scale * profile.tail(x / self.scale),
            UnitMarginal::Slabs(slabs) => self.scale * slabs.tail(x / self.scale),
        }
    }

    /// The same for the sum of the two, to an absolute tolerance.
    pub(crate) fn tail_of_sum(&self, other: &Self, x: f64, tolerance: f64) -> f64 {
        if other.scale == 0.0 {
            return self.tail(x);
        }
        let meeting = |knot: f64| (x - self.scale * knot) / other.scale;
        let [low, high] = other.form.range();
        let range = [low.max(meeting(self.form.range()[1])), high];
        let breaks = (self.form.knots().into_iter().map(meeting)).chain(other.form.knots());
        let integrand = |y: f64| other.form.density(y) * self.tail(x - other.scale * y);
        let (UnitMarginal::Slabs(_), UnitMarginal::Slabs(_)) = (&self.form, &other.form) else {
            return integrate(range, breaks, tolerance, integrand);
        };
        // A line times a cubic, for which the Gauss rule of three nodes is exact.
        let piece = |ends: &[f64]| {
            let (middle, half) = (0.5 * (ends[0] + ends[1]), 0.5 * (ends[1] - ends[0]));
            let side = half * 0.6_f64.sqrt();
            let sides = integrand(middle - side) + integrand(middle + side);
            half * (8.0 * integrand(middle) + 5.0 * sides) / 9.0
        };
        split_range(range, breaks).windows(2).map(piece).sum()
    }
}

impl UnitMarginal {
    fn density(&self, x: f64) -> f64 {
        match self {
            Self::Round(profile) => profile.density(x),
            Self::Slabs(slabs) => slabs.density(x),
        }
    }

    fn range(&self) -> [f64; 2] {
        match self {
            Self::Round(_) => [-1.0, 1.0],
            Self::Slabs(slabs) => slabs.range(),
        }
    }

    /// Where the density is not smooth, or has its peak.
    fn knots(&self) -> BreakList {
        match self {
            Self::Round(RadialProfile::Uniform) => [-1.0, 1.0].into_iter().collect(),
            Self::Round(_) => [-1.0, 0.0, 1.0].into_iter().collect(),
            Self::Slabs(slabs) => slabs.knots().collect(),
        }
    }
}
