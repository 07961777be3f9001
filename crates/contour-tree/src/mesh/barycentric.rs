//! A point of a mesh in barycentric coordinates.

/// A point of the terrain, as a mean of vertices. One on an edge or at a vertex repeats the first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Barycentric {
    pub(crate) corners: [u32; 3],
    pub(crate) weights: [f64; 3],
}

impl Barycentric {
    /// Leaves out the corners with no weight, of which there are not three.
    pub(super) fn new(corners: [u32; 3], weights: [f64; 3]) -> Self {
        let mut order = [0, 1, 2];
        order.sort_unstable_by(|&a, &b| weights[b].total_cmp(&weights[a]));
        let total: f64 = weights.iter().sum();
        let weighted = order.map(|at| if weights[at] > 0.0 { at } else { order[0] });
        Self {
            corners: weighted.map(|place| corners[place]),
            weights: order.map(|place| weights[place] / total),
        }
    }

    /// The value there of a function that is linear in each triangle. It is exact on the level.
    #[inline]
    pub(crate) fn mean(&self, values: [f64; 3]) -> f64 {
        let [first, second, third] = values;
        let mean = first + (self.weights[1] * (second - first) + self.weights[2] * (third - first));
        mean.clamp(first.min(second).min(third), first.max(second).max(third))
    }
}
