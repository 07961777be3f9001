//! Gauss-Legendre rules on [0, 1].

use std::f64::consts::PI;
use std::sync::LazyLock;

/// Nodes in rising order, each with its weight. A rule of n nodes is exact up to degree 2n - 1.
type Rule<const N: usize> = [(f64, f64); N];

/// The 16 nodes in rising order, each with its weight.
pub static RULE_16: LazyLock<Rule<16>> = LazyLock::new(rule);
/// The 32 nodes in rising order, each with its weight.
pub static RULE_32: LazyLock<Rule<32>> = LazyLock::new(rule);
/// The 64 nodes in rising order, each with its weight.
pub static RULE_64: LazyLock<Rule<64>> = LazyLock::new(rule);

/// The nodes are the roots of a Legendre polynomial. From the usual first guess, good to two
/// digits, five Newton steps reach full precision.
fn rule<const N: usize>() -> Rule<N> {
    let n = N as f64;
    let slope = |x: f64| n * (legendre(N - 1, x) - x * legendre(N, x)) / ((1.0 - x) * (1.0 + x));
    std::array::from_fn(|i| {
        let guess = -libm::cos(PI * (i as f64 + 0.75) / (n + 0.5));
        let x = (0..5).fold(guess, |x, _| x - legendre(N, x) / slope(x));
        let weight = 1.0 / ((1.0 - x) * (1.0 + x) * slope(x).powi(2));
        (0.5 * (1.0 + x), weight)
    })
}

/// The Legendre polynomial of this degree, on [-1, 1], by Bonnet's recurrence.
pub fn legendre(degree: usize, x: f64) -> f64 {
    let (mut before, mut current) = (0.0, 1.0);
    for k in (0..degree).map(|k| k as f64) {
        let next = ((2.0 * k + 1.0) * x * current - k * before) / (k + 1.0);
        (before, current) = (current, next);
    }
    current
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rules_are_exact_to_their_degree() {
        for rule in [&RULE_16[..], &RULE_32[..], &RULE_64[..]] {
            for degree in 0..2 * rule.len() as i32 {
                let sum: f64 = rule.iter().map(|(x, weight)| weight * x.powi(degree)).sum();
                let error = sum - 1.0 / f64::from(degree + 1);
                assert!(error.abs() < 2e-15, "degree {degree}: {sum}");
            }
        }
    }
}
