//! The two hull indexes behind the interface that all the indexes share. An answer is a list of one
//! probability.

use geom_core::{GeomError, Position};
use spatial_index::{AcceptsQuery, QueryIndex, Searcher};
use uncertain_models::{Query, Uncertain};

use crate::planar::HullQuantity;
use crate::{
    HullError, HullIndex, HullOptions, HullSearcher, SampledHullIndex, SampledHullSearcher,
};

/// Its searcher does not know how many queries will come, so [`Method::Auto`](crate::Method::Auto)
/// chooses as it does for a large batch.
impl<P: Position> QueryIndex for HullIndex<P> {
    type Position = P;
    type Options = HullOptions;
    type Hit = f64;
    type Error = HullError;
    type Searcher<'a> = HullSearcher<'a, P>;
    type Spread = Uncertain<P>;

    fn len(&self) -> usize {
        self.len()
    }

    fn searcher(&self, options: &HullOptions) -> Result<HullSearcher<'_, P>, HullError> {
        let mut searcher = self.searcher(options)?;
        searcher.planar.choose_method(u32::MAX as usize);
        Ok(searcher)
    }
}

impl<P: Position> Searcher<HullIndex<P>> for HullSearcher<'_, P> {
    fn search(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<&[f64], HullError> {
        self.hits(HullQuantity::Probability, place, spread, excluded)
    }
}

/// Its options are fixed when it is built, so a query has none.
impl<P: Position> QueryIndex for SampledHullIndex<P> {
    type Position = P;
    type Options = ();
    type Hit = f64;
    type Error = HullError;
    type Searcher<'a> = SampledHullSearcher<'a, P>;
    type Spread = Uncertain<P>;

    fn len(&self) -> usize {
        self.len()
    }

    fn searcher(&self, (): &()) -> Result<SampledHullSearcher<'_, P>, HullError> {
        Ok(self.searcher())
    }
}

impl<P: Position> Searcher<SampledHullIndex<P>> for SampledHullSearcher<'_, P> {
    fn search(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<&[f64], HullError> {
        Ok(self.hits(place, spread, excluded))
    }
}

macro_rules! accept_any_query {
    ($($index:ident),*) => {$(
        impl<P: Position, Q: Query<Position = P>> AcceptsQuery<Q> for $index<P> {
            #[inline]
            fn place(query: &Q) -> Result<P, GeomError> {
                query.place()
            }

            #[inline]
            fn spread(query: &Q) -> Option<&Uncertain<P>> {
                query.spread()
            }
        }
    )*};
}

accept_any_query!(HullIndex, SampledHullIndex);
