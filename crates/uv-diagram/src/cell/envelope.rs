//! A cell between circles, as an envelope about its own centre.
//!
//! Where the distance to this centre is `gap` more than that to another, d away, is a branch of a
//! hyperbola. In the direction u, one over its distance is 2 (u . d - gap) / (|d|² - gap²): linear
//! in u. The cell ends at the greatest of those, so two such *bisectors* cross at most twice and
//! there are at most 2n arcs (Zhang, "Geometric Computing over Uncertain Data", lemma 4.2.2).

use geom_core::internal::{Xy, xy};

/// One over the distance to a bisector is `slope . u - level`.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Bisector {
    slope: Xy,
    level: f64,
    /// Who makes it, or for the sides of the frame, nobody.
    rival: Option<u32>,
}

/// The directions from one up to the next arc's, in which a bisector is the nearest.
#[derive(Clone, Copy, Debug)]
struct EnvelopeArc {
    from: Xy,
    /// The [`turn`] of that direction.
    turn: f64,
    bisector: Bisector,
}

/// A corner of a cell, and who makes the edge that leaves it anticlockwise.
type CellCorner = (Xy, Option<u32>);

/// A cell as the envelope of its bisectors round its centre, with reusable buffers.
#[derive(Clone, Debug, Default)]
pub struct RadialEnvelope {
    centre: Xy,
    frame: Vec<Bisector>,
    /// The first is from the direction of x, where there may be no corner.
    arcs: Vec<EnvelopeArc>,
    spare: Vec<EnvelopeArc>,
    /// From the centre.
    corners: Vec<CellCorner>,
}

impl RadialEnvelope {
    /// Starts again from a frame, which has the centre strictly inside it.
    pub fn restart(&mut self, centre: Xy, [min, max]: [[f64; 2]; 2]) {
        let (low, high) = (Xy::from(min) - centre, Xy::from(max) - centre);
        let slopes = [
            xy(high.x.recip(), 0.0),
            xy(0.0, high.y.recip()),
            xy(low.x.recip(), 0.0),
            xy(0.0, low.y.recip()),
        ];
        let (upper_left, lower_right) = (xy(low.x, high.y), xy(high.x, low.y));
        let starts = [xy(1.0, 0.0), high, upper_left, low, lower_right];
        self.centre = centre;
        self.frame.clear();
        self.frame.extend(slopes.map(|slope| Bisector {
            slope,
            level: 0.0,
            rival: None,
        }));
        self.arcs.clear();
        for (start, &side) in starts.into_iter().zip(self.frame.iter().cycle()) {
            let from = start * start.length().recip();
            self.arcs.push(EnvelopeArc::new(from, side));
        }
        self.find_corners();
    }

    /// Takes away where the distance to this centre is more than `gap` above that to a rival's. The
    /// gap may be negative. Nothing happens unless its size is less than the distance between them.
    pub fn cut(&mut self, other: Xy, gap: f64, rival: u32) {
        let (step, distance) = (other - self.centre, (other - self.centre).length());
        if distance <= gap.abs() {
            return;
        }
        let scale = 2.0 / ((distance - gap) * (distance + gap));
        let bisector = Bisector {
            slope: step * scale,
            level: gap * scale,
            rival: Some(rival),
        };
        let end_of = |place: usize| match self.arcs.get(place + 1) {
            Some(next) => (next.from, next.turn),
            None => (self.arcs[0].from, 4.0),
        };
        let is_touched = |place: &usize| self.arcs[*place].is_touched(end_of(*place), &bisector);
        let Some(first) = (0..self.arcs.len()).find(is_touched) else {
            return;
        };
        let mut arcs = std::mem::take(&mut self.spare);
        arcs.clear();
        arcs.extend(&self.arcs[..first]);
        for (place, &arc) in self.arcs.iter().enumerate().skip(first) {
            let mut add = |piece: EnvelopeArc| {
                if arcs.last().map(|last| last.bisector) != Some(piece.bisector) {
                    arcs.push(piece);
                }
            };
            if is_touched(&place) {
                arc.overlaid(end_of(place).1, bisector, add)
            } else {
                add(arc)
            }
        }
        self.spare = std::mem::replace(&mut self.arcs, arcs);
        self.find_corners();
    }

    /// The centre.
    #[inline]
    pub fn centre(&self) -> Xy {
        self.centre
    }

    /// The corners, from the centre and anticlockwise. If all the gaps are positive, the edges bend
    /// inwards, and these are the corners of the cell's hull.
    #[inline]
    pub fn corners(&self) -> &[CellCorner] {
        &self.corners
    }

    fn find_corners(&mut self) {
        let (arcs, frame) = (&self.arcs, &self.frame);
        let corner = |place: usize| {
            let EnvelopeArc { from, bisector, .. } = arcs[place];
            let before = arcs[(place + arcs.len() - 1) % arcs.len()].bisector;
            // The flatter bisector loses less to rounding, and no corner is beyond the frame.
            let was_flatter = before.slope.dot(before.slope) < bisector.slope.dot(bisector.slope);
            let flatter = if was_flatter { before } else { bisector };
            let to_frame = frame.iter().map(|side| side.slope.dot(from));
            let nearness = to_frame.fold(flatter.slope.dot(from) - flatter.level, f64::max);
            (before != bisector).then(|| (from * nearness.recip(), bisector.rival))
        };
        self.corners.clear();
        self.corners.extend((0..arcs.len()).filter_map(corner));
    }
}

impl EnvelopeArc {
    fn new(from: Xy, bisector: Bisector) -> Self {
        Self {
            from,
            turn: turn(from),
            bisector,
        }
    }

    /// Whether another bisector can be nearer anywhere up to an end, given as a direction and its
    /// turn. The difference is greatest at an end of the arc, or in the direction of the difference
    /// of the slopes.
    #[inline]
    fn is_touched(&self, (to, end): (Xy, f64), bisector: &Bisector) -> bool {
        let slope = bisector.slope - self.bisector.slope;
        let level = bisector.level - self.bisector.level;
        let is_facing =
            end - self.turn >= 2.0 || (self.from.cross(slope) >= 0.0 && slope.cross(to) >= 0.0);
        slope.dot(self.from) > level
            || slope.dot(to) > level
            || (is_facing && slope.dot(slope) > level * level.abs())
    }

    /// Passes on the pieces of this arc up to an `end`, each with the nearer of its bisector and
    /// another.
    #[inline]
    fn overlaid(self, end: f64, bisector: Bisector, mut piece: impl FnMut(Self)) {
        let slope = bisector.slope - self.bisector.slope;
        let level = bisector.level - self.bisector.level;
        // Scaled, so that squares neither overflow nor underflow.
        let size = slope.x.abs().max(slope.y.abs()).max(level.abs());
        let scale = size.max(f64::MIN_POSITIVE).recip();
        let (slope, level) = (slope * scale, level * scale);
        let room = slope.dot(slope) - level * level;
        // Where they do not cross, one is the nearer all round.
        let nearer = if level < 0.0 { bisector } else { self.bisector };
        if room <= 0.0 {
            return piece(self.with(nearer));
        }
        // The other bisector is nearer from the first of these directions round to the second.
        let way = |side: f64| {
            (slope * level + slope.left() * (side * room.sqrt())) * slope.dot(slope).recip()
        };
        let enters = Self::new(way(-1.0), bisector);
        let leaves = Self::new(way(1.0), self.bisector);
        let (first, second) = if enters.turn < leaves.turn {
            (enters, leaves)
        } else {
            (leaves, enters)
        };
        if first.turn == second.turn {
            return piece(self.with(nearer));
        }
        let is_between = first.turn <= self.turn && self.turn < second.turn;
        piece(self.with(if is_between { first } else { second }.bisector));
        for change in [first, second] {
            if self.turn < change.turn && change.turn < end {
                piece(change);
            }
        }
    }

    #[inline]
    fn with(self, bisector: Bisector) -> Self {
        Self { bisector, ..self }
    }
}

/// A number from 0 to 4 that rises with the angle of a direction.
#[inline]
fn turn(Xy { x, y }: Xy) -> f64 {
    let across = x / (x.abs() + y.abs());
    if y >= 0.0 { 1.0 - across } else { 3.0 + across }
}
