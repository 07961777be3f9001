//! Adaptive integration of a function that is smooth between known breaks.
//!
//! On each piece the variable is changed to one that is quadratic at both ends, which makes a
//! square root there smooth. The panel on which the 10-point Gauss rule and its 21-point Kronrod
//! extension differ most is then halved, until the differences add up to the tolerance. That
//! overstates a smooth panel's error a thousandfold, but may understate a kink's by a few times.

use smallvec::SmallVec;

/// The nodes in [0, 1], each with its Kronrod and its Gauss weight. The rest mirror them.
const NODES: [[f64; 3]; 11] = [
    [0.0, 0.1494455540029169, 0.0],
    [
        0.14887433898163122,
        0.14773910490133849,
        0.29552422471475287,
    ],
    [0.2943928627014602, 0.14277593857706009, 0.0],
    [0.4333953941292472, 0.13470921731147334, 0.26926671930999635],
    [0.5627571346686047, 0.12349197626206584, 0.0],
    [0.6794095682990244, 0.10938715880229764, 0.21908636251598204],
    [0.7808177265864169, 0.0931254545836976, 0.0],
    [0.8650633666889845, 0.07503967481091996, 0.1494513491505806],
    [0.9301574913557082, 0.054755896574351995, 0.0],
    [
        0.9739065285171717,
        0.032558162307964725,
        0.06667134430868814,
    ],
    [0.9956571630258081, 0.011694638867371874, 0.0],
];

/// No integrand here needs half as many, unless its rounding is above the tolerance.
const MOST_HALVINGS: usize = 160;

/// Places at which an integrand may not be smooth.
pub type BreakList = SmallVec<[f64; 36]>;

/// The integral over a finite `range`, to an absolute `tolerance`, by adaptive Gauss-Kronrod
/// quadrature.
///
/// `breaks` are the places where the integrand may not be smooth. It may have a square root or a
/// logarithm there, and at the ends of the range. Breaks outside the range, or that are NaN, are
/// ignored. An empty range gives 0.
///
/// Each piece between two breaks costs 21 evaluations, and each halving 42 more. After 160 halvings
/// the best estimate is returned, even if it misses the tolerance.
pub fn integrate(
    range: [f64; 2],
    breaks: impl IntoIterator<Item = f64>,
    tolerance: f64,
    mut integrand: impl FnMut(f64) -> f64,
) -> f64 {
    adapt(&split_range(range, breaks), tolerance, &mut integrand)
}

/// The ends of the pieces into which the breaks split a range, in order.
pub fn split_range([low, high]: [f64; 2], breaks: impl IntoIterator<Item = f64>) -> BreakList {
    let mut ends = BreakList::new();
    if low < high {
        ends.extend([low, high]);
        ends.extend(breaks.into_iter().filter(|&at| low < at && at < high));
        ends.sort_unstable_by(f64::total_cmp);
        ends.dedup();
    }
    ends
}

fn adapt(ends: &[f64], tolerance: f64, integrand: &mut dyn FnMut(f64) -> f64) -> f64 {
    let whole = |piece: &[f64]| KronrodPanel::new([piece[0], piece[1]], [0.0, 1.0], integrand);
    let mut panels = SmallVec::<[KronrodPanel; 256]>::new();
    panels.extend(ends.windows(2).map(whole));
    for _ in 0..MOST_HALVINGS {
        if panels.iter().map(|panel| panel.error).sum::<f64>() <= tolerance {
            break;
        }
        let Some(worst) = panels.iter_mut().max_by(|a, b| a.error.total_cmp(&b.error)) else {
            break;
        };
        let (piece, [from, to]) = (worst.piece, worst.part);
        let middle = 0.5 * (from + to);
        *worst = KronrodPanel::new(piece, [from, middle], integrand);
        panels.push(KronrodPanel::new(piece, [middle, to], integrand));
    }
    panels.iter().fold(0.0, |sum, panel| sum + panel.value)
}

struct KronrodPanel {
    piece: [f64; 2],
    /// The range of the new variable, which runs from 0 to 1 over the piece.
    part: [f64; 2],
    value: f64,
    error: f64,
}

impl KronrodPanel {
    fn new(piece: [f64; 2], part: [f64; 2], integrand: &mut dyn FnMut(f64) -> f64) -> Self {
        let (width, half) = (piece[1] - piece[0], 0.5 * (part[1] - part[0]));
        let mut at = |node: f64| {
            let u = part[0] + half * (1.0 + node);
            6.0 * u * (1.0 - u) * integrand(piece[0] + width * (u * u * (3.0 - 2.0 * u)))
        };
        let (mut kronrod, mut gauss) = (NODES[0][1] * at(0.0), 0.0);
        for [node, of_kronrod, of_gauss] in &NODES[1..] {
            let pair = at(-node) + at(*node);
            kronrod += of_kronrod * pair;
            gauss += of_gauss * pair;
        }
        Self {
            piece,
            part,
            value: kronrod * half * width,
            error: (kronrod - gauss).abs() * half * width,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_logarithms_and_unknown_kinks_come_near_the_tolerance() {
        let check = |integrand: fn(f64) -> f64, exact: f64| {
            let error = integrate([0.0, 1.0], [f64::NAN, 2.0], 1e-12, integrand) - exact;
            assert!(error.abs() < 5e-12, "{error}");
        };
        check(|x| x.powi(9), 0.1);
        check(f64::sqrt, 2.0 / 3.0);
        check(f64::ln, -1.0);
        check(|x| (x - 0.3).abs(), 0.29);
        assert_eq!(integrate([1.0, 0.0], [], 1e-12, f64::exp), 0.0);
    }
}
