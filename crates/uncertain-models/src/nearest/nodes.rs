//! The 16 nodes that all objects share on a piece, and the linear maps on values there.
//!
//! Values are held as two vectors: the lower half of the nodes, and their mirror images in the
//! upper half. Sums and differences of the two are the even and odd parts of a function, on which
//! each map takes half the work.

use std::array;
use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::LazyLock;

use numeric_core::internal::{RULE_16, legendre};
use numeric_core::simd::{LANES, Lanes, Simd, SimdBase, SimdFloat, f64x8};

const COUNT: usize = 2 * LANES;

/// A value at each node.
pub(super) type NodeValues<S> = [f64x8<S>; 2];

pub(super) static NODES: LazyLock<NodeTables> = LazyLock::new(NodeTables::new);

/// Where the nodes are in a piece of width 1, and the width that each stands for.
pub(super) struct NodeLayout {
    pub(super) positions: [Lanes; 2],
    pub(super) weights: [Lanes; 2],
}

/// The tables. They act on *masses*: values times weights.
pub(super) struct NodeTables {
    /// Indexed by whether the left end, and the right, is like a square root.
    layouts: [[NodeLayout; 2]; 2],
    /// For the even and the odd part: what each mass adds to the running integral at each node.
    integrals: [[Lanes; LANES]; 2],
    /// The Legendre polynomials of degree 14 and 15.
    last_polynomials: [Lanes; 2],
}

impl NodeTables {
    fn new() -> Self {
        let x = |node: usize| 2.0 * RULE_16[node].0 - 1.0;
        // A unit mass at node k is interpolated by the sum of (n + 1/2) P_n(x_k) P_n(x), and the
        // integral of (2n + 1) P_n from -1 is P_(n+1) - P_(n-1). Degree 0 adds (x + 1) / 2, of
        // which `running_total` supplies the constant.
        let integral = |parity: usize, k: usize, node: usize| -> f64 {
            let term = |n: usize| {
                let below = n.checked_sub(1).map_or(0.0, |n| legendre(n, x(node)));
                0.5 * legendre(n, x(k)) * (legendre(n + 1, x(node)) - below)
            };
            (parity..COUNT).step_by(2).map(term).sum()
        };
        Self {
            layouts: [false, true]
                .map(|left| [false, true].map(|right| NodeLayout::new(left, right))),
            integrals: [0, 1]
                .map(|odd| array::from_fn(|k| Lanes::from_fn(|at| integral(odd, k, at)))),
            last_polynomials: [COUNT - 2, COUNT - 1].map(|n| Lanes::from_fn(|k| legendre(n, x(k)))),
        }
    }

    #[inline(always)]
    pub(super) fn layout(&self, [left, right]: [bool; 2]) -> &NodeLayout {
        &self.layouts[usize::from(left)][usize::from(right)]
    }

    /// The integral from the left end to each node, and over the whole piece, from the masses'
    /// [`even_and_odd`] parts. Reading those from memory spares the shuffles that broadcast
    /// each one to a vector.
    #[inline(always)]
    pub(super) fn running_total<S: Simd>(
        &self,
        simd: S,
        [even, odd]: &[Lanes; 2],
    ) -> (NodeValues<S>, f64) {
        let total = even.load(simd).reduce_sum();
        let opposed = product(simd, &self.integrals[0], &even.0);
        let alike = product(simd, &self.integrals[1], &odd.0) + 0.5 * total;
        ([alike + opposed, alike - opposed], total)
    }

    /// The size of the two highest Legendre coefficients that the nodes can see: how far the
    /// function is from being resolved.
    #[inline(always)]
    fn roughness<S: Simd>(&self, simd: S, masses: NodeValues<S>) -> f64 {
        let [even, odd] = even_and_odd(masses);
        let [of_even, of_odd] = &self.last_polynomials;
        (even * of_even.load(simd)).reduce_sum().abs()
            + (odd * of_odd.load(simd)).reduce_sum().abs()
    }
}

/// The backward pass through the rows of a piece, which completes each product over the others
/// without dividing.
pub(super) struct BackwardPass<S: Simd> {
    after: NodeValues<S>,
    sum: NodeValues<S>,
    alternating: NodeValues<S>,
}

impl<S: Simd> BackwardPass<S> {
    /// `inactive` is the joint survival of the objects that have no row.
    #[inline(always)]
    pub(super) fn new(simd: S, inactive: f64) -> Self {
        let zero = [f64x8::splat(simd, 0.0); 2];
        Self {
            after: [f64x8::splat(simd, inactive); 2],
            sum: zero,
            alternating: zero,
        }
    }

    /// Takes the next row back: its mass times the survival of the rows before it, and its own
    /// survival. Returns its wins at each pair of nodes.
    #[inline(always)]
    pub(super) fn add(&mut self, mass: NodeValues<S>, survival: NodeValues<S>) -> f64x8<S> {
        let wins = times(mass, self.after);
        self.after = times(self.after, survival);
        self.sum = [wins[0] + self.sum[0], wins[1] + self.sum[1]];
        self.alternating = [wins[0] - self.alternating[0], wins[1] - self.alternating[1]];
        wins[0] + wins[1]
    }

    /// The wins of all objects at each pair of nodes.
    #[inline(always)]
    pub(super) fn won(&self) -> f64x8<S> {
        self.sum[0] + self.sum[1]
    }

    /// The roughness of the sum of the integrands and of their alternating sum, in which what one
    /// object gains at another's cost does not cancel.
    #[inline(always)]
    pub(super) fn roughness(&self, simd: S, nodes: &NodeTables) -> f64 {
        nodes.roughness(simd, self.sum) + nodes.roughness(simd, self.alternating)
    }
}

/// Twice the even and the odd part of a function, on the lower nodes.
#[inline(always)]
pub(super) fn even_and_odd<S: Simd>([lower, upper]: NodeValues<S>) -> NodeValues<S> {
    [lower + upper, lower - upper]
}

/// A matrix, by columns, times a vector, in two sums that do not wait for each other.
#[inline(always)]
fn product<S: Simd>(simd: S, matrix: &[Lanes; LANES], vector: &[f64; LANES]) -> f64x8<S> {
    let (first, second) = (matrix[0].load(simd), matrix[1].load(simd));
    let mut sums = [first * vector[0], second * vector[1]];
    for column in 2..LANES {
        let sum = &mut sums[column % 2];
        *sum = matrix[column].load(simd).mul_add(vector[column], *sum);
    }
    sums[0] + sums[1]
}

impl NodeLayout {
    /// A change of variable that is quadratic at an end makes a square root there smooth.
    fn new(left: bool, right: bool) -> Self {
        let position_and_slope = |u: f64| match (left, right) {
            (false, false) => (u, 1.0),
            (true, false) => (u * u, 2.0 * u),
            (false, true) => (u * (2.0 - u), 2.0 * (1.0 - u)),
            (true, true) => (
                libm::sin(FRAC_PI_2 * u).powi(2),
                FRAC_PI_2 * libm::sin(PI * u),
            ),
        };
        let table = |value: &dyn Fn((f64, f64)) -> f64| {
            let lower = Lanes::from_fn(|k| value(RULE_16[k]));
            [lower, Lanes::from_fn(|k| value(RULE_16[COUNT - 1 - k]))]
        };
        Self {
            positions: table(&|(u, _)| position_and_slope(u).0),
            weights: table(&|(u, weight)| weight * position_and_slope(u).1),
        }
    }
}

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, values: &[Lanes; 2]) -> NodeValues<S> {
    [values[0].load(simd), values[1].load(simd)]
}

#[inline(always)]
pub(super) fn store<S: Simd>([lower, upper]: NodeValues<S>) -> [Lanes; 2] {
    [lower.into(), upper.into()]
}

#[inline(always)]
pub(super) fn times<S: Simd>(a: NodeValues<S>, b: NodeValues<S>) -> NodeValues<S> {
    [a[0] * b[0], a[1] * b[1]]
}

#[inline(always)]
pub(super) fn scaled<S: Simd>(values: NodeValues<S>, factor: f64) -> NodeValues<S> {
    [values[0] * factor, values[1] * factor]
}
