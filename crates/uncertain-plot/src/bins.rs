//! A grid of squares over the map, for what is too dense to draw singly.

use std::collections::BTreeMap;

use geom_core::internal::{Xy, xy};

use crate::mark::rectangle;
use crate::view::{CORNER, Viewport};

pub(crate) struct SquareBins<T> {
    side: f64,
    columns: usize,
    rows: usize,
    values: Vec<T>,
}

impl<T: Copy + Default> SquareBins<T> {
    pub(crate) fn new(view: &Viewport, side: f64) -> Self {
        let [columns, rows] = [view.size.x, view.size.y].map(|length| (length / side) as usize + 1);
        Self {
            side,
            columns,
            rows,
            values: vec![T::default(); columns * rows],
        }
    }

    /// The square nearest to a pixel.
    pub(crate) fn at(&mut self, pixel: Xy) -> &mut T {
        let [column, row] = self.square(pixel);
        &mut self.values[row * self.columns + column]
    }

    /// Changes each square that an edge of the rings passes through.
    pub(crate) fn along(&mut self, rings: &[Vec<Xy>], mut change: impl FnMut(&mut T)) {
        let side = self.side;
        for pixel in rings.iter().flat_map(|ring| walk(ring, side)) {
            change(self.at(pixel));
        }
    }

    /// Changes each square that a ring spans in its row. A slanting sliver spans few of those in its box.
    pub(crate) fn within(&mut self, ring: &[Xy], mut change: impl FnMut(&mut T)) {
        let mut spans = BTreeMap::new();
        for [column, row] in walk(ring, self.side).map(|pixel| self.square(pixel)) {
            let (from, to) = spans.entry(row).or_insert((column, column));
            (*from, *to) = (column.min(*from), column.max(*to));
        }
        for (row, (from, to)) in spans {
            let start = row * self.columns;
            let squares = &mut self.values[start + from..=start + to];
            squares.iter_mut().for_each(&mut change);
        }
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = T> + Clone {
        self.values.iter().copied()
    }

    /// The squares that are `chosen`, with each run in a row as one rectangle.
    pub(crate) fn runs(&self, chosen: impl Fn(T) -> bool) -> Vec<Vec<Xy>> {
        let corner = |column: usize, row: usize| CORNER + xy(column as f64, row as f64) * self.side;
        let mut rings = Vec::new();
        for (row, values) in self.values.chunks(self.columns).enumerate() {
            let mut column = 0;
            for run in values.chunk_by(|&a, &b| chosen(a) == chosen(b)) {
                let end = column + run.len();
                if chosen(run[0]) {
                    rings.push(rectangle(corner(column, row), corner(end, row + 1)));
                }
                column = end;
            }
        }
        rings
    }

    fn square(&self, pixel: Xy) -> [usize; 2] {
        let Xy { x, y } = (pixel - CORNER) * self.side.recip();
        [(x, self.columns), (y, self.rows)].map(|(at, count)| (at as usize).min(count - 1))
    }
}

/// Pixels round a ring, at most half a `side` apart.
fn walk(ring: &[Xy], side: f64) -> impl Iterator<Item = Xy> {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    edges.flat_map(move |(&from, &to)| {
        let steps = (2.0 * (to - from).length() / side) as usize + 1;
        (0..steps).map(move |step| from + (to - from) * (step as f64 / steps as f64))
    })
}
