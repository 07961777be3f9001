//! The k lowest surfaces over a point, from the envelopes of random samples.
//!
//! The envelope of one surface in s is a *ceiling* with about s surfaces below it at any point. A
//! surface that is below it there is also below one of the four corners round the point, so each
//! corner lists the surfaces that pass below it. This is the shallow cutting of Zhang, "Geometric
//! Computing over Uncertain Data", section 2.3.1, for s = 8, 64, 512 and so on, so that it serves
//! every k.
//!
//! The samples are disjoint. If they were nested, then at a query where a surface of the thinnest
//! sample is lowest, every ceiling would be too low.

use super::chains::SeparatingChains;
use crate::predicates::lifting::{LiftedSite, Lifting};
use crate::triangulation::{Cavity, LabelledSite, TriangleMesh, draw, sort_by_place};

/// Each sample is 2^this times thinner than the last.
const THINNING: u32 = 3;

/// With a smaller sample, its lists would be no shorter than all the surfaces.
const LEAST_SAMPLE: usize = 24;

/// Labelled surfaces under a stack of ceilings. It takes O(n log n) space, with a small constant.
#[derive(Clone, Debug)]
pub struct SampleHierarchy {
    pub(super) lifting: Lifting,
    pub(super) surfaces: Vec<LabelledSite>,
    pub(super) ceilings: Vec<SampleCeiling>,
}

#[derive(Clone, Debug)]
pub(super) struct SampleCeiling {
    chains: SeparatingChains,
    /// For each triangle, and for the end, where its list begins.
    starts: Vec<usize>,
    /// Places in `surfaces`.
    lists: Vec<u32>,
}

impl SampleHierarchy {
    /// Takes at most 2^29 surfaces.
    pub fn new(lifting: Lifting, mut surfaces: Vec<LabelledSite>) -> Self {
        surfaces.shrink_to_fit();
        let mut samples = vec![Vec::new(); Self::depth(surfaces.len())];
        if !samples.is_empty() {
            sort_by_place(&mut surfaces);
        }
        for (place, surface) in surfaces.iter().enumerate() {
            // The first set bit is number 3j - 1 with a probability of 8^-j.
            let bits = draw(place, 1).trailing_zeros() + 1;
            if bits.is_multiple_of(THINNING)
                && let Some(sample) = samples.get_mut((bits / THINNING) as usize - 1)
            {
                sample.push(*surface);
            }
        }
        let ceiling = |sample: &Vec<LabelledSite>| {
            SampleCeiling::new(TriangleMesh::new(lifting, sample), &surfaces)
        };
        Self {
            lifting,
            ceilings: samples.iter().map(ceiling).collect(),
            surfaces,
        }
    }

    /// About how much of the heap so many surfaces take, if none is hidden.
    pub fn bytes_for(surfaces: usize) -> f64 {
        // A surface passes below four corners of each ceiling, and one in seven has a cell of 220
        // bytes.
        let each = match Self::depth(surfaces) {
            0 => 0,
            depth => 16 * depth + 32,
        };
        surfaces as f64 * (size_of::<LabelledSite>() + each) as f64
    }

    /// Whether, over this point, each ceiling lists every surface that is below it.
    pub fn is_consistent_at(&self, point: [f64; 2]) -> bool {
        self.ceilings.iter().all(|ceiling| {
            let Some((top, lists)) = ceiling.over(point, &mut 0) else {
                return true;
            };
            let is_listed =
                |place: &u32| lists.iter().any(|list| list.binary_search(place).is_ok());
            let is_sound = |((surface, _), place): (&LabelledSite, u32)| {
                self.lifting.compare(surface, top, point).is_ge() || is_listed(&place)
            };
            ceiling.chains.is_consistent() && self.surfaces.iter().zip(0..).all(is_sound)
        })
    }

    /// The number of ceilings that have fewer than `wanted` surfaces below them, as a rule.
    pub(super) fn too_low(wanted: usize) -> usize {
        (wanted.max(1).ilog2() / THINNING) as usize
    }

    fn depth(surfaces: usize) -> usize {
        Self::too_low(surfaces / LEAST_SAMPLE)
    }
}

impl SampleCeiling {
    fn new(mut mesh: TriangleMesh, surfaces: &[LabelledSite]) -> Self {
        let (mut cavity, mut pairs) = (Cavity::resuming(&mut mesh), Vec::new());
        let mut starts = vec![0; mesh.triangles.len() + 1];
        for ((surface, _), place) in surfaces.iter().zip(0_u32..) {
            for &triangle in cavity.find(&mut mesh, surface) {
                starts[triangle as usize] += 1;
                pairs.push((triangle, place));
            }
        }
        (1..starts.len()).for_each(|triangle| starts[triangle] += starts[triangle - 1]);
        let mut lists = vec![0; pairs.len()];
        for (triangle, place) in pairs.into_iter().rev() {
            starts[triangle as usize] -= 1;
            lists[starts[triangle as usize]] = place;
        }
        Self {
            chains: SeparatingChains::new(&mesh),
            starts,
            lists,
        }
    }

    /// The ceiling's surface over a point, and sorted lists that hold every surface strictly below
    /// it.
    #[inline]
    pub(super) fn over(
        &self,
        point: [f64; 2],
        steps: &mut usize,
    ) -> Option<(&LiftedSite, [&[u32]; 4])> {
        let place = self.chains.locate(point, steps)?;
        let corners = place.corners.as_flattened();
        let list = |index: usize| match corners[index] {
            again if corners[..index].contains(&again) => &[],
            corner => &self.lists[self.starts[corner as usize]..self.starts[corner as usize + 1]],
        };
        Some((&place.cell.0, std::array::from_fn(list)))
    }
}
