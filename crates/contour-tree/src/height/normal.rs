//! The standard normal law, with the same bits on every platform.
//!
//! Draws follow Marsaglia and Tsang, "The Ziggurat Method for Generating Random Variables". The density
//! is covered by layers of equal area, and 98.5% of the points in them lie under the layer above, and so
//! under the density.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};
use std::sync::LazyLock;

const LAYERS: usize = 256;

/// Where the tail begins, if the top layer is to end at the peak.
const TAIL: f64 = 3.654_152_885_361_009;

/// The probability of a value below `x`.
pub(crate) fn normal_below(x: f64) -> f64 {
    0.5 * libm::erfc(-x * FRAC_1_SQRT_2)
}

/// The value that is exceeded with this probability, which is below a half. No `f64` is as small as the
/// probability of 40.
pub(crate) fn sigmas_beyond(probability: f64) -> f64 {
    let halve = |[low, high]: [f64; 2], _| match low.midpoint(high) {
        middle if normal_below(-middle) > probability => [middle, high],
        middle => [low, middle],
    };
    (0..60).fold([0.0, 40.0], halve)[1]
}

fn density(x: f64) -> f64 {
    libm::exp(-0.5 * x * x)
}

/// A number in (0, 1], from the high bits of a word.
fn fraction(word: u64) -> f64 {
    ((word >> 11) + 1) as f64 / (1_u64 << 53) as f64
}

/// The layers, from the bottom.
#[derive(Debug)]
pub(crate) struct Ziggurat {
    /// Half the width of each. That of the first is stretched to make room for the tail.
    widths: [f64; LAYERS + 1],
    /// The density at each width, scaled to 1 at the peak.
    floors: [f64; LAYERS + 1],
}

pub(crate) static ZIGGURAT: LazyLock<Ziggurat> = LazyLock::new(Ziggurat::new);

impl Ziggurat {
    fn new() -> Self {
        let area = TAIL * density(TAIL) + TAU.sqrt() * normal_below(-TAIL);
        let mut widths = [0.0; LAYERS + 1];
        (widths[0], widths[1]) = (area / density(TAIL), TAIL);
        for layer in 1..LAYERS - 1 {
            let ceiling = density(widths[layer]) + area / widths[layer];
            widths[layer + 1] = (-2.0 * libm::log(ceiling)).sqrt();
        }
        Self {
            widths,
            floors: widths.map(density),
        }
    }

    /// One draw, from a source of random words.
    #[inline(always)]
    pub(crate) fn draw(&self, mut word: impl FnMut() -> u64) -> f64 {
        loop {
            let bits = word();
            let layer = bits as usize % LAYERS;
            let x = (bits as i64 >> 11) as f64 / (1_u64 << 52) as f64 * self.widths[layer];
            if x.abs() < self.widths[layer + 1] {
                return x;
            }
            if layer == 0 {
                loop {
                    if let Some(size) = in_tail([word(), word()]) {
                        return size.copysign(x);
                    }
                }
            }
            if self.is_under_density(layer, x, word()) {
                return x;
            }
        }
    }

    #[cold]
    fn is_under_density(&self, layer: usize, x: f64, word: u64) -> bool {
        let (floor, ceiling) = (self.floors[layer], self.floors[layer + 1]);
        floor + (ceiling - floor) * fraction(word) < density(x)
    }
}

/// One try at the tail, by rejection from an exponential law.
#[cold]
fn in_tail(words: [u64; 2]) -> Option<f64> {
    let [first, second] = words.map(|word| -libm::log(fraction(word)));
    let excess = first / TAIL;
    (2.0 * second > excess * excess).then_some(TAIL + excess)
}
