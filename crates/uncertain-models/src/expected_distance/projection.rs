//! The mean length of a sum of shapes under any norm, from their marginals along lines.
//!
//! In the plane every norm is a mean of projections: |z| is the integral of |u . z| over a measure
//! on directions u. So the mean length is the same integral of means along lines. L1 and L-infinity
//! have two directions each. For Lp, on the directions (1, s) the measure up to s is half the slope
//! of the norm of (s, 1).
//!
//! Only the excess over the length of the mean is integrated. It is zero unless the marginal covers
//! the query, so a far shape costs few nodes and loses no digits.

use geom_core::internal::{Norm, Xy, xy};
use numeric_core::integrate;

use crate::shapes::affine::AffineShape;

/// The mean length of `offset` plus a point of each shape, to within `tolerance`. The second is
/// the one that is integrated over.
pub(crate) fn mean_length(
    norm: Norm,
    offset: Xy,
    affines: [AffineShape<'_>; 2],
    tolerance: f64,
) -> f64 {
    let [first, second] = affines;
    let mean = offset + first.drift() + second.drift();
    let excess = |direction: Xy| {
        let back = direction * -(1.0_f64.copysign(direction.dot(mean)));
        let (marginal, other) = (first.marginal(back), second.marginal(back));
        2.0 * marginal.tail_of_sum(&other, -back.dot(offset), tolerance / 32.0)
    };
    let (lengthwise, reach) = ([first.axis, second.axis], first.reach() + second.reach());
    let share = tolerance / 4.0;
    let of_family = |axes: [Xy; 2]| family(norm, axes, mean, reach, lengthwise, share, &excess);
    let (x, y) = (xy(1.0, 0.0), xy(0.0, 1.0));
    let families = [[x, y], [x, -y], [y, x], [y, -x]];
    norm.length(mean)
        + match norm {
            Norm::L1 => excess(x) + excess(y),
            Norm::LInfinity => 0.5 * (excess(x + y) + excess(x - y)),
            _ => families.map(of_family).iter().sum(),
        }
}

/// The integral over the directions `main + s aside`, for s from 0 to 1, in the measure's own
/// variable. The excess has a kink where the direction is normal to the `mean`, and may have one
/// where it is normal to a shape.
fn family(
    norm: Norm,
    [main, aside]: [Xy; 2],
    mean: Xy,
    reach: f64,
    lengthwise: [Xy; 2],
    tolerance: f64,
    excess: &dyn Fn(Xy) -> f64,
) -> f64 {
    let p = norm.exponent();
    let measure = |s: f64| match s {
        // Written so, neither a large exponent nor one near 1 loses digits.
        0.0 => 0.0,
        _ => libm::pow(s, p - 1.0) * libm::pow(1.0 + libm::pow(s, p), p.recip() - 1.0),
    };
    let normal_to = |vector: Xy| -main.dot(vector) / aside.dot(vector);
    // No direction of the family is longer than the root of 2.
    let (level, rise) = (main.dot(mean), aside.dot(mean));
    let [low, high] = match 1.5 * reach {
        far if rise == 0.0 && level.abs() >= far => return 0.0,
        _ if rise == 0.0 => [0.0, 1.0],
        far => [-far, far].map(|side| (normal_to(mean) + side / rise.abs()).clamp(0.0, 1.0)),
    };
    // Near p = 1 nearly all the measure is at s = 0, and the rest could hide between the nodes.
    let layer = [1e-4, 1e-10].map(|s| if p < 1.1 { s } else { 0.0 });
    let kinks = [mean, lengthwise[0], lengthwise[1]].map(normal_to);
    let breaks = (kinks.into_iter().chain(layer)).filter(|&s| low < s && s < high);
    let range = [measure(low), measure(high)];
    0.5 * integrate(range, breaks.map(measure), tolerance, |slope| {
        let s = match norm {
            Norm::L2 => slope / (1.0 - slope * slope).sqrt(),
            _ => {
                let part = libm::pow(slope, (p - 1.0).recip());
                (part / libm::pow(1.0 - slope * part, p.recip())).min(1.0)
            }
        };
        excess(main + aside * s)
    })
}
