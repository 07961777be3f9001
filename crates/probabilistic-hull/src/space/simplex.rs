//! Whether a point is in the hull of others, in any dimension, by linear programming.
//!
//! The simplex method in floats usually finds a proof: a direction in which all the points are
//! behind the query, or a simplex round it. The proof is checked. Only if it fails are the pivots
//! made again with exact signs, by Bland's rule, which cannot cycle.

use std::cmp::Ordering;

use geom_core::internal::chirality;
use smallvec::{SmallVec, smallvec};

type TableauRow = SmallVec<[f64; 8]>;
type Simplex<'a> = SmallVec<[&'a [f64]; 8]>;

/// What the floats take for zero, with the points scaled to the unit cube. It can only cost time.
const SLIGHT: f64 = 1e-12;

/// Whether the closed hull of the points holds the query. All have valid coordinates.
pub(crate) fn hull_holds<'a>(
    points: impl Iterator<Item = &'a [f64]> + Clone,
    query: &'a [f64],
) -> bool {
    let Some(tableau) = Tableau::new(points.clone(), query) else {
        return false;
    };
    tableau.solve(points.clone(), query).is_some_and(|guess| {
        let guess = guess.iter().copied();
        holds_exactly(guess.clone(), query) || holds_exactly(guess.chain(points), query)
    })
}

/// The places of some of the points that are affinely independent, and span the flat of them all.
pub(crate) fn affine_basis<'a>(
    points: impl Iterator<Item = &'a [f64]>,
) -> (SmallVec<[usize; 8]>, Simplex<'a>) {
    let (mut places, mut corners) = (SmallVec::new(), Simplex::new());
    for (place, point) in points.enumerate() {
        if corners.is_empty() || chirality(point, &corners).is_ne() {
            places.push(place);
            corners.push(point);
        }
        if corners.len() > point.len() {
            break;
        }
    }
    (places, corners)
}

/// Walks from simplex to simplex, each time across a facet that hides the query.
fn holds_exactly<'a>(points: impl Iterator<Item = &'a [f64]> + Clone, query: &'a [f64]) -> bool {
    let (mut places, mut corners) = affine_basis(points.clone());
    if corners.is_empty() || chirality(query, &corners).is_ne() {
        return false;
    }
    loop {
        let beyond = orientation(&corners).reverse();
        let is_beyond = |corner: usize, point: &'a [f64]| {
            let mut moved = corners.clone();
            moved[corner] = point;
            orientation(&moved) == beyond
        };
        let hiding = (0..corners.len()).filter(|&corner| is_beyond(corner, query));
        let Some(leaving) = hiding.min_by_key(|&corner| places[corner]) else {
            return true;
        };
        let mut candidates = points.clone().enumerate();
        let Some(entering) = candidates.find(|&(_, point)| is_beyond(leaving, point)) else {
            return false;
        };
        (places[leaving], corners[leaving]) = entering;
    }
}

#[inline]
fn orientation(corners: &[&[f64]]) -> Ordering {
    chirality(corners[0], &corners[1..])
}

/// The first phase of the revised simplex method, for weights that sum to 1 and give the query.
struct Tableau<'a> {
    /// These two take the points' box to the unit cube.
    low: TableauRow,
    scales: TableauRow,
    /// The point of each basic variable, unless it is still artificial, and its weight.
    basis: SmallVec<[Option<&'a [f64]>; 8]>,
    weights: TableauRow,
    inverse: SmallVec<[TableauRow; 8]>,
}

impl<'a> Tableau<'a> {
    /// There is none if the query is outside the points' box.
    fn new(points: impl Iterator<Item = &'a [f64]>, query: &[f64]) -> Option<Self> {
        let mut low: TableauRow = smallvec![f64::INFINITY; query.len()];
        let mut high: TableauRow = smallvec![f64::NEG_INFINITY; query.len()];
        for point in points {
            for ((low, high), &at) in low.iter_mut().zip(&mut high).zip(point) {
                (*low, *high) = (low.min(at), high.max(at));
            }
        }
        let sides = || low.iter().zip(&high);
        let is_within = |((low, high), at): ((&f64, &f64), &f64)| low <= at && at <= high;
        if !sides().zip(query).all(is_within) {
            return None;
        }
        let scale = |(low, high): (&f64, &f64)| if low < high { 1.0 / (high - low) } else { 0.0 };
        let size = query.len() + 1;
        let unit = |row| (0..size).map(|column| f64::from(row == column)).collect();
        let mut tableau = Self {
            scales: sides().map(scale).collect(),
            low,
            basis: smallvec![None; size],
            weights: TableauRow::new(),
            inverse: (0..size).map(unit).collect(),
        };
        tableau.weights = tableau.column(query);
        Some(tableau)
    }

    /// A guess at a simplex round the query, unless that is surely outside.
    fn solve(
        mut self,
        points: impl Iterator<Item = &'a [f64]> + Clone,
        query: &[f64],
    ) -> Option<Simplex<'a>> {
        for _ in 0..32 * self.basis.len() {
            let shortfall: f64 = self.artificial().map(|row| self.weights[row]).sum();
            if shortfall <= SLIGHT {
                break;
            }
            let price = |axis: usize| self.artificial().map(|row| self.inverse[row][axis]).sum();
            let prices = (0..query.len()).map(price).zip(&self.scales);
            let way = TableauRow::from_iter(prices.map(|(price, scale): (f64, _)| price * scale));
            let lead = |point| (terms(&way, query, point).sum::<f64>(), point);
            let leads = points.clone().map(lead);
            let (lead, best) = leads.max_by(|a, b| a.0.total_cmp(&b.0))?;
            if lead < 0.0 && points.clone().all(|point| is_behind(&way, query, point)) {
                return None;
            } else if lead + shortfall <= SLIGHT || !self.enter(best) {
                break;
            }
        }
        Some(self.basis.into_iter().flatten().collect())
    }

    #[inline]
    fn artificial(&self) -> impl Iterator<Item = usize> {
        (0..self.basis.len()).filter(|&row| self.basis[row].is_none())
    }

    /// A point in terms of the basis.
    fn column(&self, point: &[f64]) -> TableauRow {
        let scaled = terms(&self.scales, &self.low, point).chain([1.0]);
        let entry = |row: &TableauRow| row.iter().zip(scaled.clone()).map(|(a, b)| a * b).sum();
        self.inverse.iter().map(entry).collect()
    }

    /// Brings a point into the basis, unless there is no pivot to trust.
    fn enter(&mut self, point: &'a [f64]) -> bool {
        let column = self.column(point);
        let ratio = |row: usize| self.weights[row] / column[row];
        let rows = (0..column.len()).filter(|&row| column[row] > SLIGHT);
        let Some(pivot) = rows.min_by(|&a, &b| ratio(a).total_cmp(&ratio(b))) else {
            return false;
        };
        let weight = ratio(pivot);
        let scaled = |entry: &f64| entry / column[pivot];
        let top: TableauRow = self.inverse[pivot].iter().map(scaled).collect();
        for (row, factor) in column.into_iter().enumerate() {
            self.weights[row] -= factor * weight;
            let entries = self.inverse[row].iter_mut().zip(&top);
            entries.for_each(|(entry, above)| *entry -= factor * above);
        }
        (self.basis[pivot], self.weights[pivot], self.inverse[pivot]) = (Some(point), weight, top);
        true
    }
}

/// The terms of the scalar product of `way` with the step between two points.
#[inline]
fn terms(way: &[f64], from: &[f64], to: &[f64]) -> impl Iterator<Item = f64> + Clone {
    let steps = to.iter().zip(from).map(|(to, from)| to - from);
    steps.zip(way).map(|(step, way)| step * way)
}

#[inline]
fn is_behind(way: &[f64], query: &[f64], point: &[f64]) -> bool {
    let terms = terms(way, query, point);
    // A term takes d + 1 roundings of half an epsilon, and may underflow.
    let slack = (query.len() + 1) as f64 * f64::EPSILON;
    let error = slack * terms.clone().map(f64::abs).sum::<f64>() + f64::MIN_POSITIVE;
    terms.sum::<f64>() + error < 0.0
}
