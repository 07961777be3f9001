//! What has been seen of a table so far.

use crate::notice::Tally;

#[derive(Clone, Debug, Default)]
pub(crate) struct Census {
    /// Data rows, skipped ones included.
    pub(crate) rows: u64,
    /// Rows that hold polygons.
    pub(crate) regions: u64,
    pub(crate) no_position: Tally,
    pub(crate) no_spread: Tally,
    /// Spreads of zero from a publisher who allows none.
    pub(crate) forbidden_zero: Tally,
    pub(crate) no_id: Tally,
    /// Geometries with a third coordinate.
    pub(crate) unused_z: Tally,
    /// Polygons with a spread beside them.
    pub(crate) unused_spread: Tally,
    /// The first reference system that a geometry stated.
    pub(crate) srid: Option<u32>,
    /// The least and greatest value of each coordinate.
    pub(crate) bounds: Option<[(f64, f64); 3]>,
}

impl Census {
    #[inline]
    pub(crate) fn cover(&mut self, coordinates: [f64; 3]) {
        let bounds = self
            .bounds
            .get_or_insert(coordinates.map(|value| (value, value)));
        for ((least, greatest), value) in bounds.iter_mut().zip(coordinates) {
            if value < *least {
                *least = value;
            } else if value > *greatest {
                *greatest = value;
            }
        }
    }
}
