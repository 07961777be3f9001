//! Probabilities by 8-node Gauss-Legendre quadrature in scalar code, with no error control.

use std::array;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::PointIndex;
use crate::inputs::Xy;

/// The positive nodes of the rule on [-1, 1], with their weights.
const HALF_RULE: [(f64, f64); 4] = [
    (0.183_434_642_495_649_8, 0.362_683_783_378_362),
    (0.525_532_409_916_329, 0.313_706_645_877_887_3),
    (0.796_666_477_413_626_7, 0.222_381_034_453_374_5),
    (0.960_289_856_497_536_3, 0.101_228_536_290_376_3),
];

/// A Gaussian begins and ends at this many sigmas, where its tail is 3e-7.
const SIGMAS: f64 = 5.0;

/// The greatest width of a piece for Gaussians, in sigmas: about the widest that keeps the error near 1e-6.
const PIECE: f64 = 1.5;

/// Objects of one size under an index of their centres, and room for one query.
#[derive(Debug)]
pub struct Quadrature<I> {
    index: I,
    size: f64,
    /// Nodes and weights on [0, 1], plain and with r = sin^2.
    rules: [[(f64, f64); 8]; 2],
    /// From densities at the nodes to their integrals up to each node.
    integrals: [[f64; 8]; 8],
    candidates: Vec<Candidate>,
    breaks: Vec<f64>,
}

/// An object that may be nearest.
#[derive(Clone, Copy, Debug, Default)]
pub struct Candidate {
    /// Its place in the input.
    pub object: usize,
    /// Its chance.
    pub probability: f64,
    distance: f64,
    passed: f64,
    mass: [f64; 8],
    survival: [f64; 8],
}

impl<I: PointIndex> Quadrature<I> {
    /// For disks of radius `size`, or Gaussians of that sigma.
    pub fn new(centres: &[Xy], size: f64) -> Self {
        let plain: [(f64, f64); 8] = array::from_fn(|i| {
            let (node, weight) = HALF_RULE[i / 2];
            (
                0.5 + if i % 2 == 0 { 0.5 } else { -0.5 } * node,
                0.5 * weight,
            )
        });
        let squeezed = plain.map(|(u, w)| {
            (
                (FRAC_PI_2 * u).sin().powi(2),
                w * FRAC_PI_2 * (PI * u).sin(),
            )
        });
        let basis = |k: usize, u: f64| -> f64 {
            (0..8)
                .filter(|&j| j != k)
                .map(|j| (u - plain[j].0) / (plain[k].0 - plain[j].0))
                .product()
        };
        let up_to = |end: f64, k: usize| {
            plain
                .iter()
                .map(|(u, w)| end * w * basis(k, end * u))
                .sum::<f64>()
        };
        let integrals = plain.map(|(end, _)| array::from_fn(|k| up_to(end, k) / plain[k].1));
        Self {
            index: I::build(centres),
            size,
            rules: [plain, squeezed],
            integrals,
            candidates: Vec::new(),
            breaks: Vec::new(),
        }
    }

    /// The chances among disks, with this many pieces between each two breakpoints.
    pub fn disks(&mut self, query: Xy, cuts: u32) -> &[Candidate] {
        let radius = self.size;
        let end = self.gather(query, radius);
        self.breaks.clear();
        self.breaks.extend(
            self.candidates
                .iter()
                .map(|c| (c.distance - radius).abs())
                .filter(|&at| at < end),
        );
        self.breaks.extend(
            (self.candidates[0].distance < radius)
                .then_some(0.0)
                .into_iter()
                .chain([end]),
        );
        self.breaks.sort_unstable_by(f64::total_cmp);
        let cut = |ends: &[f64]| {
            let (from, width) = (ends[0], (ends[1] - ends[0]) / f64::from(cuts));
            (0..cuts).map(move |done| (from + width * f64::from(done), width))
        };
        for (from, width) in self.breaks.windows(2).flat_map(cut) {
            let active = self
                .candidates
                .partition_point(|c| c.distance - radius <= from);
            for candidate in &mut self.candidates[..active] {
                for (node, (u, weight)) in self.rules[1].into_iter().enumerate() {
                    let (density, within) = disk_law(from + width * u, candidate.distance, radius);
                    (candidate.mass[node], candidate.survival[node]) =
                        (density * width * weight, 1.0 - within);
                }
            }
            add_wins(&mut self.candidates[..active]);
        }
        &self.candidates
    }

    /// The probabilities among Gaussians, up to where one is all but sure. A piece ends where a Gaussian
    /// begins, if `at_breakpoints`. Marcum's Q function is slow, so the densities are integrated.
    pub fn gaussians(&mut self, query: Xy, at_breakpoints: bool) -> &[Candidate] {
        let (sigma, reach) = (self.size, SIGMAS * self.size);
        let end = self.gather(query, reach);
        let mut from = (self.candidates[0].distance - reach).max(0.0);
        while self
            .candidates
            .iter()
            .map(|c| 1.0 - c.passed)
            .product::<f64>()
            > 2.5e-7
            && from < end
        {
            let starts = self.candidates.iter().map(|c| c.distance - reach);
            let next = starts
                .filter(|_| at_breakpoints)
                .find(|&start| start > from);
            let to = next.unwrap_or(f64::MAX).min(from + PIECE * sigma);
            let (width, active) = (
                to - from,
                self.candidates.partition_point(|c| c.distance - reach < to),
            );
            for c in &mut self.candidates[..active] {
                c.mass = self.rules[0]
                    .map(|(u, weight)| width * weight * rice(from + width * u, c.distance, sigma));
                c.survival = self.integrals.map(|row| {
                    1.0 - c.passed - row.iter().zip(c.mass).map(|(a, b)| a * b).sum::<f64>()
                });
                c.passed += c.mass.iter().sum::<f64>();
            }
            add_wins(&mut self.candidates[..active]);
            from = to;
        }
        &self.candidates
    }

    /// Finds the objects that begin before the nearest ends, in order, and returns that end.
    fn gather(&mut self, query: Xy, reach: f64) -> f64 {
        let end = self.index.nearest(query).1.sqrt() + reach;
        self.candidates.clear();
        self.index.within(query, end + reach, |object, squared| {
            self.candidates.push(Candidate {
                object,
                distance: squared.sqrt(),
                ..Candidate::default()
            });
        });
        self.candidates
            .sort_unstable_by(|a, b| a.distance.total_cmp(&b.distance));
        end
    }
}

/// Multiplies each mass by the others' survivals, in a pass each way.
fn add_wins(candidates: &mut [Candidate]) {
    let (mut before, mut after) = ([1.0; 8], [1.0; 8]);
    for c in candidates.iter_mut() {
        c.mass = array::from_fn(|node| c.mass[node] * before[node]);
        before = array::from_fn(|node| before[node] * c.survival[node]);
    }
    for c in candidates.iter_mut().rev() {
        c.probability += c
            .mass
            .iter()
            .zip(after)
            .map(|(mass, after)| mass * after)
            .sum::<f64>();
        after = array::from_fn(|node| after[node] * c.survival[node]);
    }
}

/// The density and distribution function of the distance to a disk, from the area of a lens.
fn disk_law(r: f64, d: f64, radius: f64) -> (f64, f64) {
    let area = PI * radius * radius;
    if r <= radius - d {
        return (TAU * r / area, PI * r * r / area);
    }
    let cosine = |near: f64, far: f64| {
        ((near * near + d * d - far * far) / (2.0 * near * d)).clamp(-1.0, 1.0)
    };
    let (at_query, at_centre) = (cosine(r, radius), cosine(radius, r));
    let (angle, kite) = (at_query.acos(), d * r * (1.0 - at_query * at_query).sqrt());
    (
        2.0 * r * angle / area,
        (r * r * angle + radius * radius * at_centre.acos() - kite) / area,
    )
}

/// The density of the distance to a Gaussian, with I0 to 2e-7 by formulas 9.8.1 and 9.8.2 of
/// Abramowitz and Stegun, "Handbook of Mathematical Functions".
fn rice(r: f64, d: f64, sigma: f64) -> f64 {
    const SMALL: [f64; 7] = [
        0.004_581_3,
        0.036_076_8,
        0.265_973_2,
        1.206_749_2,
        3.089_942_4,
        3.515_622_9,
        1.0,
    ];
    const LARGE: [f64; 9] = [
        0.003_923_77,
        -0.016_476_33,
        0.026_355_37,
        -0.020_577_06,
        0.009_162_81,
        -0.001_575_65,
        0.002_253_19,
        0.013_285_92,
        0.398_942_28,
    ];
    let horner = |coefficients: &[f64], x: f64| coefficients.iter().fold(0.0, |sum, c| sum * x + c);
    let precision = 1.0 / (sigma * sigma);
    let x = r * d * precision;
    let scaled = if x < 3.75 {
        horner(&SMALL, (x / 3.75).powi(2)) * (-0.5 * (r * r + d * d) * precision).exp()
    } else {
        horner(&LARGE, 3.75 / x) / x.sqrt() * (-0.5 * (r - d).powi(2) * precision).exp()
    };
    r * precision * scaled
}
