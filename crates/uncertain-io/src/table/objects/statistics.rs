//! Counts and bounds of the rows that have been read so far.

use crate::diagnostic::RowCounter;

#[derive(Clone, Debug, Default)]
pub(crate) struct RowStatistics {
    /// Data rows, skipped ones included.
    pub(crate) rows: u64,
    /// Rows that hold polygons.
    pub(crate) regions: u64,
    pub(crate) no_position: RowCounter,
    pub(crate) no_spread: RowCounter,
    /// Spreads of zero from a publisher who allows none.
    pub(crate) forbidden_zero: RowCounter,
    pub(crate) no_id: RowCounter,
    /// Geometries with a third coordinate.
    pub(crate) unused_z: RowCounter,
    /// Polygons with a spread beside them.
    pub(crate) unused_spread: RowCounter,
    /// The first reference system that a geometry stated.
    pub(crate) srid: Option<u32>,
    /// The least and greatest value of each coordinate.
    pub(crate) bounds: Option<[(f64, f64); 3]>,
}

impl RowStatistics {
    #[inline]
    pub(crate) fn extend_bounds(&mut self, coordinates: [f64; 3]) {
        let bounds = self.bounds.get_or_insert(coordinates.map(|at| (at, at)));
        for ((least, greatest), value) in bounds.iter_mut().zip(coordinates) {
            if value < *least {
                *least = value;
            } else if value > *greatest {
                *greatest = value;
            }
        }
    }
}
