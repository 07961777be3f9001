//! Bounds from the nearest Gaussians, by which farther ones can be ignored.
//!
//! Gaussians reach everywhere, but the joint survival of many falls far sooner than that of any
//! one. Then only the near tails of the farther ones matter, and those hardly.

/// The nearest Gaussians that surely exist, and the bound that they put on the joint survival.
///
/// In the plane, a Gaussian whose centre is d away survives past r > d with a probability of at
/// most exp(-(r - d)^2 / (2 sigma^2)). So they all survive with a probability of at most
/// exp(-F(r)), where F, the sum of those exponents, is convex.
#[derive(Clone, Debug, Default)]
pub(super) struct NearGaussians(Vec<NearGaussian>);

#[derive(Clone, Copy, Debug)]
struct NearGaussian {
    distance: f64,
    /// Its copies over 2 sigma^2.
    steepness: f64,
}

/// A line under F, which bounds the probability that a Gaussian wins at all.
#[derive(Clone, Copy, Debug)]
pub(super) struct ExponentTangent {
    at: f64,
    value: f64,
    slope: f64,
}

impl NearGaussians {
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
        let farther = distance + sigma;
        self.0.push(NearGaussian {
            distance: if dimensions > 2 { farther } else { distance },
            steepness: 0.5 * copies as f64 / (sigma * sigma),
        });
    }

    /// The distance at which F reaches `exponent`, or `search_radius` if that is nearer.
    ///
    /// F is a parabola from each near Gaussian to the next, and is followed outwards. So the root
    /// depends only on the near Gaussians before it. `slack` covers its rounding.
    pub(super) fn search_radius(&mut self, search_radius: f64, exponent: f64, slack: f64) -> f64 {
        self.0.sort_unstable_by(|a, b| {
            (a.distance.total_cmp(&b.distance)).then(a.steepness.total_cmp(&b.steepness))
        });
        let (mut at, mut left, mut slope, mut steepness) = (0.0, exponent, 0.0, 0.0);
        for gaussian in &self.0 {
            let step = gaussian.distance - at;
            let rise = step * (slope + steepness * step);
            if rise >= left {
                break;
            }
            (at, left) = (gaussian.distance, left - rise);
            slope += 2.0 * steepness * step;
            steepness += gaussian.steepness;
        }
        let root = at + 2.0 * left / (slope + (slope * slope + 4.0 * steepness * left).sqrt());
        let search_radius = search_radius.min(root * (1.0 + slack));
        self.0.retain(|gaussian| gaussian.distance < search_radius);
        search_radius
    }

    /// The tangent two thirds of the way from the nearest Gaussian to the search radius, which
    /// is about where a far Gaussian is likeliest to be if it wins. Any tangent gives a true bound.
    pub(super) fn late_tangent(&self, search_radius: f64) -> ExponentTangent {
        let distances = self.0.iter().map(|gaussian| gaussian.distance);
        let at = (distances.fold(search_radius, f64::min) + 2.0 * search_radius) / 3.0;
        let (mut value, mut slope) = (0.0, 0.0);
        for gaussian in &self.0 {
            let past = (at - gaussian.distance).max(0.0);
            value += gaussian.steepness * past * past;
            slope += 2.0 * gaussian.steepness * past;
        }
        ExponentTangent { at, value, slope }
    }
}

impl ExponentTangent {
    /// Whether a Gaussian that is not one of the near ones wins with a probability below
    /// exp(-`exponent`).
    ///
    /// It wins at a distance D with a probability of at most exp(-F(D)), and D is at least
    /// `distance` plus a normal step. The mean of the exponential of a line in that is Chernoff's
    /// bound.
    #[inline]
    pub(super) fn rules_out(&self, distance: f64, sigma: f64, exponent: f64) -> bool {
        self.value + self.slope * (distance - self.at) - 0.5 * (self.slope * sigma).powi(2)
            > exponent
    }
}
