//! What points are ranked against.

use geom_core::{GeomError, IntoPosition, Position};
use uncertain_models::internal::{PreparedQuery, ValidRange};
use uncertain_models::{Component, ModelError, Query, Uncertain};

/// Positions with weights. The weights are not scaled, so a hit's distance is their weighted sum.
/// For the weighted mean, ask with an [`Uncertain`](uncertain_models::Uncertain) point.
#[derive(Clone, Debug, PartialEq)]
pub struct Group<P> {
    /// Never empty, and no weight is zero.
    members: Vec<(Component<P>, f64)>,
}

impl<P: Position> Group<P> {
    /// The group of these positions and weights.
    ///
    /// # Errors
    ///
    /// If there are none, a position is not valid, a weight is negative, or all weights are zero.
    pub fn new<C: IntoPosition<Position = P>>(
        members: impl IntoIterator<Item = (C, f64)>,
    ) -> Result<Self, ModelError> {
        let check = |(position, weight): (C, f64)| {
            let site = Component::site(position.into_position()?);
            Ok((site, ValidRange::Length.check("weight", weight)?))
        };
        let members: Result<Vec<_>, ModelError> = members.into_iter().map(check).collect();
        let mut members = members?;
        if members.is_empty() {
            return Err(ModelError::Empty);
        }
        members.retain(|&(_, weight)| weight > 0.0);
        if members.is_empty() {
            return Err(ModelError::ZeroWeights);
        }
        Ok(Self { members })
    }

    /// The positions whose weight is above zero, with their weights.
    pub fn members(&self) -> impl ExactSizeIterator<Item = (P, f64)> + '_ {
        (self.members.iter()).map(|(member, weight)| (member.centre(), *weight))
    }
}

/// A [`Group`], or any [`Query`]: a position or an uncertain point. The trait is sealed.
pub trait AggregateQuery: sealed::QueryParts<<Self as AggregateQuery>::Position> {
    /// The kind of position.
    type Position: Position;
}

impl<Q: Query> AggregateQuery for Q {
    type Position = Q::Position;
}

impl<P: Position> AggregateQuery for Group<P> {
    type Position = P;
}

impl<P: Position> AggregateQuery for &Group<P> {
    type Position = P;
}

pub(crate) mod sealed {
    use super::{GeomError, Group, Position, PreparedQuery, Query, Uncertain};

    /// A query that is more than one position.
    pub trait WeightedComponents<P: Position> {
        fn load_into(&self, prepared: &mut PreparedQuery<P>);
    }

    impl<P: Position> WeightedComponents<P> for Uncertain<P> {
        fn load_into(&self, prepared: &mut PreparedQuery<P>) {
            prepared.set_query_at(&self.components()[0].centre(), Some(self));
        }
    }

    impl<P: Position> WeightedComponents<P> for Group<P> {
        fn load_into(&self, prepared: &mut PreparedQuery<P>) {
            let members = self.members.iter();
            prepared.set_query(members.map(|(member, weight)| (member, *weight)));
        }
    }

    /// A query of any type, as a searcher takes it.
    pub trait QueryParts<P: Position> {
        /// Its position, or one by which it can be sorted.
        fn anchor(&self) -> Result<P, GeomError>;

        /// Its components, unless it is just its anchor.
        fn components(&self) -> Option<&(dyn WeightedComponents<P> + 'static)>;
    }

    impl<Q: Query> QueryParts<Q::Position> for Q {
        fn anchor(&self) -> Result<Q::Position, GeomError> {
            self.place()
        }

        fn components(&self) -> Option<&(dyn WeightedComponents<Q::Position> + 'static)> {
            Some(self.spread()?)
        }
    }

    impl<P: Position> QueryParts<P> for Group<P> {
        fn anchor(&self) -> Result<P, GeomError> {
            Ok(self.members[0].0.centre())
        }

        fn components(&self) -> Option<&(dyn WeightedComponents<P> + 'static)> {
            Some(self)
        }
    }

    impl<P: Position> QueryParts<P> for &Group<P> {
        fn anchor(&self) -> Result<P, GeomError> {
            (*self).anchor()
        }

        fn components(&self) -> Option<&(dyn WeightedComponents<P> + 'static)> {
            Some(*self)
        }
    }
}
