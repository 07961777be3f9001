//! What can ask a question.

use crate::{GeomError, IntoPosition, Position, Uncertain};

/// A query: a position, as an array, a `geo-types` point or a [`Position`], or an [`Uncertain`]
/// point. Answers for an uncertain query are conditional on its existing. The trait is sealed.
pub trait Query: sealed::Sealed {
    /// The kind of position.
    type Position: Position;

    /// The position itself, or one by which the query can be sorted.
    #[doc(hidden)]
    fn place(&self) -> Result<Self::Position, GeomError>;

    /// The distribution, unless the query can only be at its place.
    #[doc(hidden)]
    fn spread(&self) -> Option<&Uncertain<Self::Position>>;
}

mod sealed {
    pub trait Sealed {}
}

impl<T: IntoPosition + Copy> sealed::Sealed for T {}

impl<T: IntoPosition + Copy> Query for T {
    type Position = T::Position;

    #[inline]
    fn place(&self) -> Result<T::Position, GeomError> {
        self.into_position()
    }

    #[inline]
    fn spread(&self) -> Option<&Uncertain<T::Position>> {
        None
    }
}

impl<P> sealed::Sealed for Uncertain<P> {}

impl<P: Position> Query for Uncertain<P> {
    type Position = P;

    fn place(&self) -> Result<P, GeomError> {
        Ok(self.components()[0].centre)
    }

    fn spread(&self) -> Option<&Self> {
        let is_site = matches!(self.components(), [only] if only.shape.is_point());
        (!is_site).then_some(self)
    }
}

impl<P> sealed::Sealed for &Uncertain<P> {}

impl<P: Position> Query for &Uncertain<P> {
    type Position = P;

    fn place(&self) -> Result<P, GeomError> {
        (*self).place()
    }

    fn spread(&self) -> Option<&Uncertain<P>> {
        (*self).spread()
    }
}
