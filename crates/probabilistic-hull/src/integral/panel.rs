//! The integrand and the blocking mass at the nodes of the 15-point Kronrod rule, eight at a time.
//!
//! Where a round rim may end the span, the variable is changed to one that is quadratic at both ends,
//! which makes the square root there smooth.

use std::sync::LazyLock;

use numeric_core::dispatch;
use numeric_core::internal::kronrod_15::{GAUSS, KRONROD, NODES};
use numeric_core::simd::{LANES, Lanes, Simd, SimdBase, SimdFloat, f64x8};
use uncertain_models::internal::DirectedLine;

use super::spans::{SpanStack, SpanState};
use crate::view::{QUARTER, Span, Ticks, ViewedShape};

/// The plain rule on [0, 1], and the rule for square roots at the ends.
static RULES: LazyLock<[PanelRule; 2]> = LazyLock::new(|| {
    let eased = |u: f64| (u * u * (3.0 - 2.0 * u), 6.0 * u * (1.0 - u));
    [PanelRule::new(|u| (u, 1.0)), PanelRule::new(eased)]
});

/// The nodes in rising order, their weights, and the excess of those over the Gauss weights.
struct PanelRule {
    nodes: [Lanes; 2],
    weights: [Lanes; 2],
    excesses: [Lanes; 2],
}

impl PanelRule {
    /// The change of variable gives a place and a slope.
    fn new(change: impl Fn(f64) -> (f64, f64)) -> Self {
        let column = |pick: fn(f64, f64, f64) -> f64| {
            [-1.0, 1.0].map(|side: f64| {
                Lanes::from_fn(|lane| {
                    let row = if side < 0.0 { LANES - 1 - lane } else { lane };
                    let [node, kronrod, gauss] = [NODES, KRONROD, GAUSS].map(|own| own.0[row]);
                    let (place, slope) = change(0.5 + 0.5 * side * node);
                    pick(place, 0.5 * slope * kronrod, 0.5 * slope * gauss)
                })
            })
        };
        Self {
            nodes: column(|place, _, _| place),
            weights: column(|_, kronrod, _| kronrod),
            excesses: column(|_, kronrod, gauss| kronrod - gauss),
        }
    }
}

/// The active arcs of a span at the nodes. All are shapes, and smooth there.
pub(super) struct AngularPanel {
    rule: &'static PanelRule,
    span: Span,
    integrand: [Lanes; 2],
    blocking: [Lanes; 2],
}

impl AngularPanel {
    /// The panel on a `span` within that of the `state`.
    pub(super) fn new(spans: &SpanStack, state: &SpanState, span: Span) -> Self {
        let mut shapes = (spans.active(state).iter())
            .filter_map(|active| spans.view.arcs[active.arc as usize].shape.as_ref());
        let has_rim = shapes
            .any(|shape| !shape.unit_shape.is_normal() && shape.unit_shape.edges().is_empty());
        let mut panel = Self {
            rule: &RULES[usize::from(has_rim)],
            span,
            integrand: Default::default(),
            blocking: Default::default(),
        };
        dispatch!(spans.simd_level, simd => panel.fill(simd, spans, state));
        panel
    }

    #[inline(always)]
    fn fill<S: Simd>(&mut self, simd: S, spans: &SpanStack, state: &SpanState) {
        let zero = f64x8::splat(simd, 0.0);
        let (mut sum, mut product, mut total) =
            ([zero; 2], [zero + 1.0; 2], [zero + state.blocking; 2]);
        for object in spans.objects(state) {
            let (mut unblocked, mut rate) = ([zero + object[0].unblocked; 2], [zero; 2]);
            for active in object {
                let arc = &spans.view.arcs[active.arc as usize];
                let Some(shape) = &arc.shape else { continue };
                for half in 0..2 {
                    let [blocking, passed] =
                        at_nodes(shape, self.span, self.rule.nodes[half].load(simd));
                    unblocked[half] -= blocking * arc.mass;
                    total[half] += blocking * arc.mass;
                    rate[half] += passed * arc.mass;
                }
            }
            for half in 0..2 {
                sum[half] = sum[half] * unblocked[half] + rate[half] * product[half];
                product[half] *= unblocked[half];
            }
        }
        (self.integrand, self.blocking) = (sum.map(Lanes::from), total.map(Lanes::from));
    }

    /// The integral, and an estimate of its error, less what is the rounding of the integrand. That acts
    /// like moving each node by a tick or so, and no halving would mend it.
    pub(super) fn integral(&self) -> (f64, f64) {
        let values = || self.integrand.iter().flat_map(|lanes| lanes.0);
        let sum = |weights: &[Lanes; 2]| -> f64 {
            let terms = values().zip(weights.iter().flat_map(|lanes| lanes.0));
            terms.map(|(value, weight)| value * weight).sum()
        };
        let width = (self.span[1] - self.span[0]) as f64;
        let rounding = (4.0 + 1e-13 * width) * values().fold(0.0, f64::max);
        let error = (sum(&self.rule.excesses).abs() * width - rounding).max(0.0);
        let value = sum(&self.rule.weights) * width;
        (value / QUARTER as f64, error / QUARTER as f64)
    }

    /// Each node, in order, and the mass that blocks it. The middle one comes twice.
    pub(super) fn samples(&self) -> impl Iterator<Item = (Ticks, f64)> {
        let [from, to] = self.span;
        let nodes = self.rule.nodes.iter().flat_map(|lanes| lanes.0);
        let ticks = nodes.map(move |node| from + (node * (to - from) as f64) as Ticks);
        ticks.zip(self.blocking.iter().flat_map(|lanes| lanes.0))
    }
}

/// The share of a shape that blocks the ray, and the rate at which the ray passes it, by the quarter turn.
#[inline(always)]
fn at_nodes<S: Simd>(shape: &ViewedShape, span: Span, nodes: f64x8<S>) -> [f64x8<S>; 2] {
    let [(first, near), (last, far)] = span.map(|ticks| shape.line(ticks));
    let x = nodes * (last.x - first.x) + first.x;
    let y = nodes * (last.y - first.y) + first.y;
    let inverse = (x * x + y * y).sqrt().recip();
    let (normal, handedness) = ([x * inverse, y * inverse], shape.area.signum());
    let way = [normal[1] * -handedness, normal[0] * handedness];
    let cut = DirectedLine {
        normal,
        offset: (nodes * (far - near) + near) * inverse,
        way,
        start: way[0] * shape.viewpoint.x + way[1] * shape.viewpoint.y,
    };
    let [blocking, swept] = shape.unit_shape.cut(&cut);
    [blocking, swept * (inverse * shape.area.abs()) * inverse]
}
