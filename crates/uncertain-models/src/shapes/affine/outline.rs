//! A region with straight edges, about its centroid.

use std::sync::{LazyLock, OnceLock};

use geom_core::internal::{Xy, xy};
use smallvec::SmallVec;

use super::slabs::{SlabMarginal, height_at};

/// The uniform distribution within some edges.
#[derive(Debug)]
pub(crate) struct Outline {
    /// The inside is on their left.
    pub(crate) edges: Vec<[Xy; 2]>,
    pub(crate) area: f64,
    /// The mean, which is the rounding error of the centroid.
    pub(crate) drift: Xy,
    /// The mean squared distance from the mean.
    pub(crate) variance: f64,
    /// The distance to the farthest corner.
    pub(crate) reach: f64,
    /// The perimeter times the reach, over the area. It is at least 2.
    pub(crate) thinness: f64,
    columns: OnceLock<Box<SlabMarginal>>,
}

impl Outline {
    pub(crate) fn new(edges: impl Iterator<Item = [Xy; 2]>) -> Self {
        let edges: Vec<[Xy; 2]> = edges.collect();
        let (area, drift) = Self::area_and_mean(edges.iter().copied());
        let sum =
            |term: &dyn Fn(Xy, Xy) -> f64| edges.iter().map(|&[a, b]| term(a, b)).sum::<f64>();
        let squares = sum(&|a, b| a.precise_cross(b) / area * (a.dot(a) + a.dot(b) + b.dot(b)));
        let reach = edges.iter().map(|[a, _]| a.length()).fold(0.0, f64::max);
        Self {
            area,
            drift,
            variance: (squares / 12.0 - drift.dot(drift)).max(0.0),
            reach,
            thinness: sum(&|a, b| (b - a).length()) * reach / area,
            edges,
            columns: OnceLock::new(),
        }
    }

    /// The square from -1 to 1.
    #[inline]
    pub(crate) fn square() -> &'static Self {
        static SQUARE: LazyLock<Outline> = LazyLock::new(|| {
            let corners = [xy(1.0, 1.0), xy(-1.0, 1.0), xy(-1.0, -1.0), xy(1.0, -1.0)];
            Outline::new(corners.into_iter().map(|corner| [corner, corner.left()]))
        });
        &SQUARE
    }

    /// By a sum over the triangles between each edge and the origin.
    pub(crate) fn area_and_mean(edges: impl Iterator<Item = [Xy; 2]>) -> (f64, Xy) {
        let add = |(twice, moment): (f64, Xy), [a, b]: [Xy; 2]| {
            let cross = a.precise_cross(b);
            (twice + cross, moment + (a + b) * cross)
        };
        let (twice, Xy { x, y }) = edges.fold((0.0, Xy::default()), add);
        (0.5 * twice, xy(x / (3.0 * twice), y / (3.0 * twice)))
    }

    /// Whether a point is inside. On an edge, either answer may come.
    pub(crate) fn contains(&self, point: Xy) -> bool {
        let below = self.crossings(point.x).filter(|&y| y < point.y);
        below.count() % 2 == 1
    }

    /// The point with these fractions of the area to its left, and of its column below it. That
    /// carries the uniform law on the unit square to this one.
    pub(crate) fn place(&self, [left, below]: [f64; 2]) -> Xy {
        let x = self.columns().quantile(left);
        let mut ends: SmallVec<[f64; 16]> = self.crossings(x).collect();
        ends.sort_unstable_by(f64::total_cmp);
        let spans = ends.as_chunks::<2>().0;
        let mut rest = below * spans.iter().map(|[low, high]| high - low).sum::<f64>();
        for [low, high] in spans {
            if rest <= high - low {
                return xy(x, low + rest);
            }
            rest -= high - low;
        }
        xy(x, ends.last().copied().unwrap_or(0.0))
    }

    /// The marginal distribution of x.
    pub(crate) fn columns(&self) -> &SlabMarginal {
        (self.columns)
            .get_or_init(|| Box::new(SlabMarginal::new(&self.edges, self.area, xy(1.0, 0.0))))
    }

    /// The heights at which edges cross the line just right of `x`.
    fn crossings(&self, x: f64) -> impl Iterator<Item = f64> + '_ {
        let is_across = move |[a, b]: &&[Xy; 2]| (a.x <= x) != (b.x <= x);
        let across = self.edges.iter().filter(is_across);
        across.map(move |&[a, b]| height_at([a, b], x))
    }
}
