//! The side of many places of one hyperplane through the query: by its normal if floats can tell.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::quotient::{Interruption, PointRef, Quotient};

/// Above this, the minors of a normal cost more than they save.
pub(super) const MAX_FILTERED: usize = 8;

/// A hyperplane of a quotient, which some of its places span.
pub(super) struct Hyperplane<'s, 'a> {
    space: &'s Quotient<'a>,
    places: &'s [PointRef<'a>],
    basis: &'s [usize],
    /// The quotient by the basis, which has rank 1.
    pub(super) across: &'s mut Quotient<'a>,
    normal: Option<FilteredNormal>,
}

/// Visits a hyperplane for every basis among the places.
pub(super) fn for_each_hyperplane<'a>(
    space: &Quotient<'a>,
    places: &[PointRef<'a>],
    mut visit: impl FnMut(&mut Hyperplane<'_, 'a>) -> Result<(), Interruption>,
) -> Result<(), Interruption> {
    let (query, mut minors) = (space.query(), Vec::new());
    // A normal costs about as much as a few exact signs.
    let pays = query.len() <= MAX_FILTERED && places.len() > 2 * query.len();
    space.for_each_basis(places, space.rank() - 1, |basis, across| {
        visit(&mut Hyperplane {
            normal: pays.then(|| FilteredNormal::new(query, &across.collapsed, &mut minors)),
            space,
            places,
            basis,
            across,
        })
    })
}

impl Hyperplane<'_, '_> {
    /// There is no side if the place shows that an earlier basis has the same hyperplane.
    #[inline]
    pub(super) fn side(&mut self, place: usize) -> Option<Ordering> {
        let (query, at) = (self.space.query(), self.places[place]);
        self.space.spend(1);
        let normal = self.normal.as_ref();
        let sure = normal.and_then(|normal| normal.side(query, at));
        sure.or_else(|| self.exact_side(place))
    }

    fn exact_side(&mut self, place: usize) -> Option<Ordering> {
        let Err(earlier) = self.basis.binary_search(&place) else {
            return Some(Ordering::Equal);
        };
        let at = self.places[place];
        let side = self.across.sign(at);
        let prefix = &self.across.collapsed[self.space.collapsed.len()..][..earlier];
        let is_first = || earlier == self.basis.len() || self.space.over(prefix).sign(at).is_eq();
        (side.is_ne() || is_first()).then_some(side)
    }
}

/// The cofactors of a determinant's last row, each with a bound on the error of a term with it.
struct FilteredNormal(SmallVec<[[f64; 2]; MAX_FILTERED]>);

impl FilteredNormal {
    /// Expands the minor of each set of columns in the first rows along its last row, beside the sum
    /// of the sizes of its terms.
    fn new(query: PointRef, rows: &[PointRef], minors: &mut Vec<[f64; 2]>) -> Self {
        let (width, all) = (query.len(), (1_usize << query.len()) - 1);
        let rows: SmallVec<[_; MAX_FILTERED]> = rows.iter().map(|row| shrunk(query, row)).collect();
        let sign = |columns: usize, column: usize| match (columns >> column).count_ones() % 2 {
            1 => 1.0,
            _ => -1.0,
        };
        minors.clear();
        minors.push([1.0; 2]);
        for columns in 1..all {
            let (row, mut sum) = (&rows[columns.count_ones() as usize - 1], [0.0; 2]);
            for column in (0..width).filter(|column| columns >> column & 1 == 1) {
                let [minor, size] = minors[columns ^ 1 << column];
                sum[0] += sign(columns, column) * row[column] * minor;
                sum[1] += row[column].abs() * size;
            }
            minors.push(sum);
        }
        // A term of the determinant takes 2 roundings in each of d rows, d - 1 products and fewer
        // than d² / 2 sums, of half an epsilon each. No entry is above 1, so what underflows stays
        // below 8! times the least normal number.
        let slack = (width * width) as f64 * f64::EPSILON;
        let cofactor = |column: usize| {
            let [minor, size] = minors[all ^ 1 << column];
            [sign(all, column) * minor, slack * size + 1e-200]
        };
        Self((0..width).map(cofactor).collect())
    }

    #[inline]
    fn side(&self, query: PointRef, at: PointRef) -> Option<Ordering> {
        let (mut height, mut error) = (0.0, 0.0);
        for (([cofactor, slack], at), from) in self.0.iter().zip(at).zip(query) {
            height += cofactor * (at - from);
            error += slack * (at - from).abs();
        }
        (height.abs() > error).then(|| height.total_cmp(&0.0))
    }
}

/// The step to a place other than the query, scaled so that its largest coordinate is 1 in size.
fn shrunk(query: PointRef, at: PointRef) -> [f64; MAX_FILTERED] {
    let step = std::array::from_fn(|axis| at.get(axis).map_or(0.0, |at| at - query[axis]));
    let size = step.into_iter().map(f64::abs).fold(0.0, f64::max);
    step.map(|part| part / size)
}
