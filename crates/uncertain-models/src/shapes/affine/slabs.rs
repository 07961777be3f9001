//! The marginal distribution of an outline along one direction. Between one corner and the next,
//! its density is linear.

use geom_core::internal::Xy;
use smallvec::SmallVec;

/// A slab for each distinct corner, from it to the next. The last is empty.
#[derive(Debug)]
pub(crate) struct SlabMarginal(SmallVec<[MarginalSlab; 16]>);

#[derive(Clone, Copy, Debug, Default)]
struct MarginalSlab {
    start: f64,
    /// The density at its start and at its end.
    densities: [f64; 2],
    /// The mass past its start, and that mass's moment about there.
    beyond: f64,
    tail: f64,
}

impl SlabMarginal {
    /// The marginal along a unit vector. Each edge adds its own height to the slabs that it
    /// crosses, since a running sum of slopes would lose its digits at an edge that is nearly
    /// upright.
    pub(crate) fn new(edges: &[[Xy; 2]], area: f64, direction: Xy) -> Self {
        let turned = |ends: &[Xy; 2]| ends.map(|end| end.along(direction));
        let edges = edges.iter().map(turned);
        let at_corner = |[corner, _]: [Xy; 2]| MarginalSlab {
            start: corner.x,
            ..MarginalSlab::default()
        };
        let mut slabs: SmallVec<[MarginalSlab; 16]> = edges.clone().map(at_corner).collect();
        slabs.sort_unstable_by(|a, b| a.start.total_cmp(&b.start));
        slabs.dedup_by_key(|slab| slab.start);
        for edge @ [a, b] in edges {
            let (low, high, sign) = (a.x.min(b.x), a.x.max(b.x), 1.0_f64.copysign(a.x - b.x));
            let mut index = slabs.partition_point(|slab| slab.start < low);
            while slabs[index].start < high {
                for side in 0..2 {
                    slabs[index].densities[side] +=
                        sign * height_at(edge, slabs[index + side].start);
                }
                index += 1;
            }
        }
        for index in (1..slabs.len()).rev() {
            let (next, slab) = (slabs[index], &mut slabs[index - 1]);
            slab.densities = slab.densities.map(|width| width / area);
            slab.beyond = next.beyond
                + 0.5 * (next.start - slab.start) * (slab.densities[0] + slab.densities[1]);
            slab.tail = tail_from(slab.start, slab.densities, &next);
        }
        Self(slabs)
    }

    /// The corners, in order.
    pub(crate) fn knots(&self) -> impl Iterator<Item = f64> + Clone + '_ {
        self.0.iter().map(|slab| slab.start)
    }

    /// The mass before each corner.
    pub(crate) fn masses(&self) -> impl Iterator<Item = f64> + '_ {
        let total = self.0[0].beyond;
        self.0.iter().map(move |slab| 1.0 - slab.beyond / total)
    }

    pub(crate) fn range(&self) -> [f64; 2] {
        [self.0[0].start, self.0[self.0.len() - 1].start]
    }

    pub(crate) fn density(&self, x: f64) -> f64 {
        self.around(x).map_or(0.0, |(densities, _)| densities[0])
    }

    /// The mean of what lies past `x`, counting the rest as zero.
    pub(crate) fn tail(&self, x: f64) -> f64 {
        match (self.around(x), &self.0[0]) {
            (Some((densities, next)), _) => tail_from(x, densities, next),
            (None, first) if x < first.start => first.tail + (first.start - x),
            (None, _) => 0.0,
        }
    }

    /// The place with this much of the mass before it. It is short of the last corner.
    pub(crate) fn quantile(&self, mass: f64) -> f64 {
        let beyond = (1.0 - mass) * self.0[0].beyond;
        let is_before = |slab: &MarginalSlab| slab.beyond >= beyond && slab.beyond > 0.0;
        let after = self.0.partition_point(is_before);
        let (slab, end) = (&self.0[after - 1], self.0[after].start);
        let ([first, last], rest) = (slab.densities, slab.beyond - beyond);
        let slope = (last - first) / (end - slab.start);
        let there = (first * first + 2.0 * slope * rest).max(0.0).sqrt();
        let step = 2.0 * rest / (first + there).max(f64::MIN_POSITIVE);
        (slab.start + step).min(end.next_down())
    }

    /// The densities at `x` and at the end of its slab, and the next slab.
    fn around(&self, x: f64) -> Option<([f64; 2], &MarginalSlab)> {
        let after = self.0.partition_point(|slab| slab.start <= x);
        let (slab, next) = (&self.0[after.checked_sub(1)?], self.0.get(after)?);
        let [first, last] = slab.densities;
        let here = first + (last - first) * ((x - slab.start) / (next.start - slab.start));
        Some(([here, last], next))
    }
}

fn tail_from(x: f64, [here, last]: [f64; 2], next: &MarginalSlab) -> f64 {
    let width = next.start - x;
    next.tail + width * (next.beyond + width * (here + 2.0 * last) / 6.0)
}

/// The height of an edge that is not upright.
#[inline]
pub(crate) fn height_at([a, b]: [Xy; 2], x: f64) -> f64 {
    a.y + (b.y - a.y) * ((x - a.x) / (b.x - a.x))
}
