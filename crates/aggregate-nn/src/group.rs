//! What points are ranked against.

use geom_core::{GeomError, IntoPosition, Position};
use uncertain_models::internal::{PreparedQuery, site, valid_length};
use uncertain_models::{Component, ModelError, Query};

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
            Ok((
                site(position.into_position()?),
                valid_length("weight", weight)?,
            ))
        };
        let mut members: Vec<_> = members
            .into_iter()
            .map(check)
            .collect::<Result<_, ModelError>>()?;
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
pub trait AggregateQuery: sealed::Aim<<Self as AggregateQuery>::Position> {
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
    use super::{GeomError, Group, Position, PreparedQuery, Query};

    pub trait Aim<P: Position> {
        /// A position by which it can be sorted.
        fn anchor(&self) -> Result<P, GeomError>;

        fn set_query(&self, anchor: &P, gauge: &mut PreparedQuery<P>);
    }

    impl<Q: Query> Aim<Q::Position> for Q {
        fn anchor(&self) -> Result<Q::Position, GeomError> {
            self.place()
        }

        fn set_query(&self, anchor: &Q::Position, gauge: &mut PreparedQuery<Q::Position>) {
            gauge.set_query_at(anchor, self.spread());
        }
    }

    impl<P: Position> Aim<P> for Group<P> {
        fn anchor(&self) -> Result<P, GeomError> {
            Ok(self.members[0].0.centre())
        }

        fn set_query(&self, _: &P, gauge: &mut PreparedQuery<P>) {
            gauge.set_query(
                self.members
                    .iter()
                    .map(|(member, weight)| (member, *weight)),
            );
        }
    }

    impl<P: Position> Aim<P> for &Group<P> {
        fn anchor(&self) -> Result<P, GeomError> {
            (*self).anchor()
        }

        fn set_query(&self, anchor: &P, gauge: &mut PreparedQuery<P>) {
            (*self).set_query(anchor, gauge);
        }
    }
}
