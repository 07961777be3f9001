//! The boundaries in one cell, as chords between the places where they cross its sides.

use geom_core::internal::Xy;

/// More crossings than this are no simple picture.
const MOST_CROSSINGS: usize = 16;

/// A stretch that its ends' clearances do not span is halved down to this share of the diagonal.
const FINEST: f64 = 1.0 / 64.0;

/// A point, the number of the answer there, and its clearance.
pub(super) type AnswerSample = (Xy, u32, f64);

/// A convex cell, cut by chords that do not cross.
#[derive(Debug)]
pub(super) struct Chords {
    /// Innermost first. Each but the last is closed by its chord, from its last corner to its first.
    pub(super) pieces: Vec<(u32, Vec<Xy>)>,
}

impl Chords {
    /// Takes samples anticlockwise round a cell, with its corners among them. Finds the crossings by
    /// bisection, to a `precision`. Gives up if three answers meet.
    pub(super) fn new(
        around: &[AnswerSample],
        precision: f64,
        sample: &mut impl FnMut(Xy) -> AnswerSample,
    ) -> Option<Self> {
        Self::nest(around.iter().chain(&around[..1]).copied())?;
        let mut path = vec![around[0]];
        let mut crossings = 0;
        let finest = FINEST * (around[around.len() / 2].0 - around[0].0).length();
        for &next in around[1..].iter().chain(&around[..1]) {
            // The samples still to be reached, nearest last.
            let (mut here, mut ahead) = (path[path.len() - 1], vec![next]);
            while let Some(&there) = ahead.last() {
                let halfway = (here.0 + there.0) * 0.5;
                let length = (there.0 - here.0).length();
                // The tip of a third region may pass between two samples that agree.
                let has_gap =
                    here.2 > 0.0 && there.2 > 0.0 && here.2 + there.2 < length && length > finest;
                if (here.1 != there.1 || has_gap) && length > precision {
                    ahead.push(sample(halfway));
                    continue;
                } else if here.1 != there.1 {
                    path.push((halfway, there.1, 0.0));
                    crossings += 1;
                    (crossings <= MOST_CROSSINGS).then_some(())?;
                }
                here = ahead.pop()?;
            }
            path.push(next);
        }
        Self::nest(path.into_iter())
    }

    /// Follows a closed path, on which the answer changes at the points themselves. Changes pair up
    /// as brackets do.
    fn nest(path: impl Iterator<Item = AnswerSample>) -> Option<Self> {
        let (mut open, mut pieces) = (Vec::<(u32, Vec<Xy>)>::new(), Vec::new());
        for (point, answer, _) in path {
            if let Some((_, corners)) = open.last_mut() {
                corners.push(point);
            }
            match &mut open[..] {
                [.., (current, _)] if *current == answer => {}
                [.., (outer, corners), _] if *outer == answer => {
                    corners.push(point);
                    pieces.extend(open.pop());
                }
                _ => open.push((answer, vec![point])),
            }
        }
        pieces.extend(open.pop());
        open.is_empty().then_some(Self { pieces })
    }

    /// The answer that the chords give at a point of the cell.
    pub(super) fn answer(&self, point: Xy) -> u32 {
        let is_left = |[from, to]: [Xy; 2]| (to - from).cross(point - from) > 0.0;
        let place = self.ends().position(is_left);
        self.pieces[place.unwrap_or(self.pieces.len() - 1)].0
    }

    /// Points a `margin` to either side of each chord, a third of the way from each end.
    pub(super) fn probes(&self, margin: f64) -> impl Iterator<Item = Xy> {
        self.ends()
            .filter(move |[from, to]| (*to - *from).length() > margin)
            .flat_map(move |[from, to]| {
                let along = to - from;
                let aside = (to - from).left() * (margin / (to - from).length());
                [(1.0, 1.0), (1.0, -1.0), (2.0, 1.0), (2.0, -1.0)]
                    .map(|(thirds, side)| from + along * (thirds / 3.0) + aside * side)
            })
    }

    fn ends(&self) -> impl Iterator<Item = [Xy; 2]> {
        let closed = &self.pieces[..self.pieces.len() - 1];
        (closed.iter()).map(|(_, corners)| [corners[corners.len() - 1], corners[0]])
    }
}
