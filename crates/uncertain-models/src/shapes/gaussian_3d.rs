//! A round Gaussian in three dimensions under a norm other than L2, one axis at a time.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use geom_core::internal::Norm;
use numeric_core::integrate;

/// Beyond this many standard deviations along one axis lies a mass of 2e-17.
const SIGMAS: f64 = 8.5;

/// A round Gaussian in three dimensions, relative to a query.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gaussian3d {
    norm: Norm,
    /// The sizes of the centre's coordinates. The largest is last, and is integrated in closed
    /// form, since it is the one that crosses the ball's surface steeply.
    offset: [f64; 3],
    sigma: f64,
}

impl Gaussian3d {
    pub(crate) fn new(norm: Norm, offset: [f64; 3], sigma: f64) -> Self {
        let mut offset = offset.map(f64::abs);
        offset.sort_unstable_by(f64::total_cmp);
        Self {
            norm,
            offset,
            sigma,
        }
    }

    /// The probability of being at most `radius` from the query.
    pub(crate) fn mass_in_ball(&self, radius: f64, tolerance: f64) -> f64 {
        self.ball_of(&self.offset, radius, tolerance)
    }

    /// The mean distance, to a relative error of 1e-10.
    ///
    /// With r the norm of two coordinates, and m(r) the mean over the third, it is the mean of m.
    /// By parts, that is m at the least r plus the integral of m' times the probability of more
    /// than r.
    pub(crate) fn mean(&self) -> f64 {
        let Self { norm, sigma, .. } = *self;
        let [first, rest @ ..] = self.offset;
        let (centre, scale) = (norm.length(rest), norm.length(self.offset) + sigma);
        let spread = SIGMAS * sigma * norm.stretch(2);
        let (least, slack) = ((centre - spread).max(0.0), 1e-11 * scale / spread);
        let over_first = |r: f64, tolerance: f64, of: &dyn Fn(f64) -> f64| {
            self.over_axis(first, f64::INFINITY, r, tolerance, |z| {
                of(norm.length([r, z]))
            })
        };
        let growth = |r: f64| {
            let slope = over_first(r, slack, &|length| norm.slope(r, length));
            slope * (1.0 - self.ball_of(&rest, r, slack))
        };
        over_first(least, 1e-11 * scale, &|length| length)
            + integrate([least, centre + spread], [centre], 1e-10 * scale, growth)
    }

    fn ball_of(&self, offset: &[f64], radius: f64, tolerance: f64) -> f64 {
        match *offset {
            [] => 1.0,
            [only] => {
                let below = |at: f64| libm::erf((at - only) / self.sigma * FRAC_1_SQRT_2);
                0.5 * (below(radius) - below(-radius))
            }
            [first, ref rest @ ..] => self.over_axis(first, radius, 0.0, 0.5 * tolerance, |z| {
                self.ball_of(rest, self.remainder(radius, z), 0.25 * tolerance)
            }),
        }
    }

    /// What the other axes may add to a coordinate `z` within a ball.
    fn remainder(&self, radius: f64, z: f64) -> f64 {
        let (part, p) = ((z.abs() / radius).min(1.0), self.norm.exponent());
        match self.norm {
            Norm::LInfinity => radius,
            Norm::L1 => radius * (1.0 - part),
            _ => radius * libm::pow(1.0 - libm::pow(part, p), p.recip()),
        }
    }

    /// The mean of a function of one coordinate that is zero beyond `limit`, and smooth except at
    /// 0 and at `kink` to either side.
    fn over_axis(
        &self,
        centre: f64,
        limit: f64,
        kink: f64,
        tolerance: f64,
        function: impl Fn(f64) -> f64,
    ) -> f64 {
        let standard = |z: f64| (z - centre) / self.sigma;
        let range = [standard(-limit).max(-SIGMAS), standard(limit).min(SIGMAS)];
        let breaks = [-kink, 0.0, kink, centre].map(standard);
        integrate(range, breaks, tolerance, |x| {
            libm::exp(-0.5 * x * x) / TAU.sqrt() * function(centre + self.sigma * x)
        })
    }
}
