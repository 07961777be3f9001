//! How large a map would be, from a sample of its lines.

use geom_core::internal::{DirectedSegment, mix, turn};

use super::sites::MapSites;

/// About what a vertex takes at most, with its edges and its face, while the zones are drawn.
pub(crate) const VERTEX_BYTES: u64 = 1250;

/// The number of pairs of places that are tried.
const SAMPLE: usize = 600;

impl MapSites {
    /// An estimate of the map's size in bytes. Where many pieces cross at one point it is too high.
    ///
    /// Each pair of places is looked at, so each counts as a vertex. If they alone pass the `limit`,
    /// the sites are taken to be in general position and no sample is drawn.
    pub(super) fn bytes(&self, limit: u64) -> u64 {
        let count = self.places.len();
        let pairs = 0.5 * count as f64 * (count as f64 - 1.0);
        let bytes = |crossings: f64| (VERTEX_BYTES as f64 * (pairs + crossings)) as u64;
        if bytes(0.0) > limit {
            // Four sites have three pairs of segments, of which one at most crosses.
            return bytes(pairs * (pairs - 1.0) / 6.0);
        }
        let sample = sample(count);
        let pieces = sample.iter().flat_map(|&pair| self.pieces_of_line(pair));
        let pieces = Vec::from_iter(pieces.map(|piece| piece.ends.map(|end| self.places[end])));
        let crossings = |(place, &piece): (usize, &DirectedSegment)| {
            let crosses =
                |&&other: &&DirectedSegment| separates(piece, other) && separates(other, piece);
            pieces[..place].iter().filter(crosses).count()
        };
        let found: usize = pieces.iter().enumerate().map(crossings).sum();
        bytes(found as f64 * (pairs / sample.len().max(1) as f64).powi(2))
    }
}

/// Pairs of different numbers below a count, the lesser first: all, or a fixed scatter of them.
fn sample(count: usize) -> Vec<[usize; 2]> {
    if count * count <= 2 * SAMPLE {
        let below = |b| (0..b).map(move |a| [a, b]);
        return (0..count).flat_map(below).collect();
    }
    let pair = |draw: u64| {
        let pick =
            |stream: u64, among: usize| (mix(mix(2 * draw + stream)) % among as u64) as usize;
        let a = pick(0, count);
        let b = (a + 1 + pick(1, count - 1)) % count;
        [a.min(b), a.max(b)]
    };
    (0..SAMPLE as u64).map(pair).collect()
}

/// Whether the ends of a piece are strictly on opposite sides of a line.
fn separates(line: DirectedSegment, piece: DirectedSegment) -> bool {
    if piece.iter().any(|end| line.contains(end)) {
        return false;
    }
    let [start, end] = piece.map(|end| turn(line, [line[0], end]));
    start.is_ne() && start == end.reverse()
}
