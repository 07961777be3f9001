//! How much of the Gaussians a race can ignore.
//!
//! Gaussians reach everywhere, but a crowd of them decides a race long before any one of them
//! would, and then only the near tails of the farther ones matter, and those hardly.

/// No Gaussian is followed past this many standard deviations. The mass beyond is 2e-17.
pub const MOST_SIGMAS: f64 = 9.0;

/// A number z of standard deviations beyond which a Gaussian has less than an eighth of `mass`.
/// In three dimensions or fewer, and for z up to 9, that tail is below 8 exp(-z^2 / 2).
pub fn tail_sigmas(mass: f64) -> f64 {
    (2.0 * libm::log(64.0 / mass)).sqrt().min(MOST_SIGMAS)
}

/// How many standard deviations before its centre each of `count` Gaussians may be taken to begin,
/// so that all that is lost is below a sixteenth of the tolerance.
///
/// To be that much nearer it must have moved that far towards the query, which has a chance below
/// exp(-z^2 / 2) / (z sqrt(2 pi)). For z >= 4 the divisor is above 10.
pub fn reach_in_sigmas(count: usize, tolerance: f64) -> f64 {
    (2.0 * libm::log(1.6 * count.max(1) as f64 / tolerance))
        .sqrt()
        .clamp(4.0, MOST_SIGMAS)
}

/// The nearest Gaussians that surely exist, and the bound that they put on the race.
///
/// In the plane, a Gaussian whose centre is d away survives past r > d with a chance of at most
/// exp(-(r - d)^2 / (2 sigma^2)). So the whole field survives with a chance of at most exp(-F(r)),
/// where F, the sum of those exponents, is convex.
#[derive(Clone, Debug, Default)]
pub(super) struct Leaders(Vec<Leader>);

#[derive(Clone, Copy, Debug)]
struct Leader {
    distance: f64,
    /// Its copies over 2 sigma^2.
    steepness: f64,
}

/// A line under F, which bounds the chance that a Gaussian wins at all.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tangent {
    at: f64,
    value: f64,
    slope: f64,
}

impl Leaders {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Adds a Gaussian that is no wider than `sigma` in any direction. In three dimensions the
    /// bound holds for one that is a sigma farther away.
    #[inline]
    pub(super) fn add(&mut self, distance: f64, sigma: f64, copies: usize, dimensions: usize) {
        let distance = if dimensions > 2 {
            distance + sigma
        } else {
            distance
        };
        self.0.push(Leader {
            distance,
            steepness: 0.5 * copies as f64 / (sigma * sigma),
        });
    }

    /// The distance at which F reaches `exponent`, or `horizon` if that is nearer.
    ///
    /// F is a parabola from each leader to the next, and is followed outwards. So the root depends
    /// only on the leaders before it. `slack` covers its rounding.
    pub(super) fn horizon(&mut self, horizon: f64, exponent: f64, slack: f64) -> f64 {
        self.0.sort_unstable_by(|a, b| {
            (a.distance.total_cmp(&b.distance)).then(a.steepness.total_cmp(&b.steepness))
        });
        let (mut at, mut left, mut slope, mut steepness) = (0.0, exponent, 0.0, 0.0);
        for leader in &self.0 {
            let step = leader.distance - at;
            let rise = step * (slope + steepness * step);
            if rise >= left {
                break;
            }
            (at, left) = (leader.distance, left - rise);
            slope += 2.0 * steepness * step;
            steepness += leader.steepness;
        }
        let root = at + 2.0 * left / (slope + (slope * slope + 4.0 * steepness * left).sqrt());
        let horizon = horizon.min(root * (1.0 + slack));
        self.0.retain(|leader| leader.distance < horizon);
        horizon
    }

    /// The tangent two thirds of the way from the nearest leader to the horizon, which is about
    /// where a far Gaussian is likeliest to be if it wins. Any tangent gives a true bound.
    pub(super) fn late_tangent(&self, horizon: f64) -> Tangent {
        let nearest = self
            .0
            .iter()
            .map(|leader| leader.distance)
            .fold(horizon, f64::min);
        self.tangent((nearest + 2.0 * horizon) / 3.0)
    }

    fn tangent(&self, at: f64) -> Tangent {
        let (mut value, mut slope) = (0.0, 0.0);
        for leader in &self.0 {
            let past = (at - leader.distance).max(0.0);
            value += leader.steepness * past * past;
            slope += 2.0 * leader.steepness * past;
        }
        Tangent { at, value, slope }
    }
}

impl Tangent {
    /// Whether a Gaussian that is not a leader wins with a chance below exp(-`exponent`).
    ///
    /// It wins at a distance D with a chance of at most exp(-F(D)), and D is at least `distance`
    /// plus a normal step. The mean of the exponential of a line in that is Chernoff's bound.
    #[inline]
    pub(super) fn rules_out(&self, distance: f64, sigma: f64, exponent: f64) -> bool {
        self.value + self.slope * (distance - self.at) - 0.5 * (self.slope * sigma).powi(2)
            > exponent
    }
}
