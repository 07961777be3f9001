//! The k lowest sheets over a point, from the envelopes of random samples.
//!
//! The envelope of one sheet in s is a *ceiling* with about s sheets below it at any point. A sheet
//! that is below it there is also below one of the four corners round the point, so each corner
//! lists the sheets that undercut it. This is the shallow cutting of Zhang, "Geometric Computing over
//! Uncertain Data", section 2.3.1, for s = 8, 64, 512 and so on, so that it serves every k.
//!
//! The samples are disjoint. Were they nested, a query at a sheet of the last would defeat them all.

use super::chains::Chains;
use crate::predicates::sheet::{LiftedSite, Lifting};
use crate::triangulation::{Hole, Labelled, Mesh, draw, sort_by_place};

/// Each sample is 2^this times thinner than the last.
const THINNING: u32 = 3;

/// With a smaller sample, its lists would be no shorter than all the sheets.
const LEAST_SAMPLE: usize = 24;

/// Labelled sheets under a stack of ceilings. It takes O(n log n) space, with a small constant.
#[derive(Clone, Debug)]
pub struct SampleHierarchy {
    pub(super) bend: Lifting,
    pub(super) sheets: Vec<Labelled>,
    pub(super) ceilings: Vec<Ceiling>,
}

#[derive(Clone, Debug)]
pub(super) struct Ceiling {
    chains: Chains,
    /// For each triangle, and for the end, where its list begins.
    starts: Vec<usize>,
    /// Places in `sheets`.
    lists: Vec<u32>,
}

impl SampleHierarchy {
    /// Takes at most 2^29 sheets.
    pub fn new(bend: Lifting, mut sheets: Vec<Labelled>) -> Self {
        sheets.shrink_to_fit();
        let mut samples = vec![Vec::new(); Self::depth(sheets.len())];
        if !samples.is_empty() {
            sort_by_place(&mut sheets);
        }
        for (place, sheet) in sheets.iter().enumerate() {
            // The first set bit is number 3j - 1 with a chance of 8^-j.
            let bits = draw(place, 1).trailing_zeros() + 1;
            if bits.is_multiple_of(THINNING)
                && let Some(sample) = samples.get_mut((bits / THINNING) as usize - 1)
            {
                sample.push(*sheet);
            }
        }
        let ceiling = |sample: &Vec<Labelled>| Ceiling::new(Mesh::new(bend, sample), &sheets);
        Self {
            bend,
            ceilings: samples.iter().map(ceiling).collect(),
            sheets,
        }
    }

    /// About how much of the heap so many sheets take, if none is hidden.
    pub fn bytes_for(sheets: usize) -> f64 {
        // A sheet undercuts four corners of each ceiling, and one in seven has a cell of 220 bytes.
        let each = match Self::depth(sheets) {
            0 => 0,
            depth => 16 * depth + 32,
        };
        sheets as f64 * (size_of::<Labelled>() + each) as f64
    }

    /// Whether, over this point, each ceiling lists every sheet that is below it.
    pub fn is_consistent_at(&self, point: [f64; 2]) -> bool {
        self.ceilings.iter().all(|ceiling| {
            let Some((top, lists)) = ceiling.over(point, &mut 0) else {
                return true;
            };
            let is_listed =
                |place: &u32| lists.iter().any(|list| list.binary_search(place).is_ok());
            let is_sound = |((sheet, _), place): (&Labelled, u32)| {
                self.bend.compare(sheet, top, point).is_ge() || is_listed(&place)
            };
            ceiling.chains.is_consistent() && self.sheets.iter().zip(0..).all(is_sound)
        })
    }

    /// The number of ceilings that have fewer than `wanted` sheets below them, as a rule.
    pub(super) fn too_low(wanted: usize) -> usize {
        (wanted.max(1).ilog2() / THINNING) as usize
    }

    fn depth(sheets: usize) -> usize {
        Self::too_low(sheets / LEAST_SAMPLE)
    }
}

impl Ceiling {
    fn new(mut mesh: Mesh, sheets: &[Labelled]) -> Self {
        let (mut hole, mut pairs) = (Hole::resuming(&mut mesh), Vec::new());
        let mut starts = vec![0; mesh.triangles.len() + 1];
        for ((sheet, _), place) in sheets.iter().zip(0_u32..) {
            for &triangle in hole.dig(&mut mesh, sheet) {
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
            chains: Chains::new(&mesh),
            starts,
            lists,
        }
    }

    /// The ceiling's sheet over a point, and sorted lists that hold every sheet strictly below it.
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
