//! The errors of the indexes become those of a join. A cause that they share is one variant.

use aggregate_nn::AggregateError;
use contour_tree::TerrainError;
use expected_nn::ExpectedError;
use geom_core::internal::ProjectionError;
use probabilistic_hull::HullError;
use probabilistic_nn::ProbabilisticError;
use reverse_nn::ReverseError;
use uv_diagram::UvError;

use super::JoinError;
use crate::terrain::fault::TerrainFault;

impl From<ExpectedError> for JoinError {
    fn from(error: ExpectedError) -> Self {
        match error {
            ExpectedError::Option(error) => Self::Option(error),
            ExpectedError::Method(error) => Self::Method(error),
            ExpectedError::Diagram(error) => Self::Diagram(error),
            error => Self::Expected(error),
        }
    }
}

impl From<AggregateError> for JoinError {
    fn from(error: AggregateError) -> Self {
        match error {
            AggregateError::Option(error) => Self::Option(error),
            AggregateError::Method(error) => Self::Method(error),
            error => Self::Aggregate(error),
        }
    }
}

impl From<ProbabilisticError> for JoinError {
    fn from(error: ProbabilisticError) -> Self {
        match error {
            ProbabilisticError::Option(error) => Self::Option(error),
            ProbabilisticError::Method(error) => Self::Method(error),
            ProbabilisticError::Diagram(error) => Self::Diagram(error),
            ProbabilisticError::TooLarge {
                worlds,
                bytes,
                limit,
                ..
            } => Self::TooLarge {
                worlds,
                bytes,
                limit,
            },
            error => Self::Probabilistic(error),
        }
    }
}

impl From<ReverseError> for JoinError {
    fn from(error: ReverseError) -> Self {
        match error {
            ReverseError::Option(error) => Self::Option(error),
            ReverseError::Method(error) => Self::Method(error),
            ReverseError::Diagram(error) => Self::Diagram(error),
            error => Self::Reverse(error),
        }
    }
}

impl From<UvError> for JoinError {
    fn from(error: UvError) -> Self {
        match error {
            UvError::Option(error) => Self::Option(error),
            UvError::Diagram(error) => Self::Diagram(error),
            error => Self::Uv(error),
        }
    }
}

impl From<HullError> for JoinError {
    fn from(error: HullError) -> Self {
        match error {
            HullError::Option(error) => Self::Option(error),
            HullError::Method(error) => Self::Method(error),
            error => Self::Hull(error),
        }
    }
}

impl From<TerrainError> for JoinError {
    fn from(error: TerrainError) -> Self {
        match error {
            TerrainError::Option(error) => Self::Option(error),
            error => TerrainFault::Refused(error).into(),
        }
    }
}

impl From<ProjectionError> for JoinError {
    fn from(error: ProjectionError) -> Self {
        match error {
            ProjectionError::TooWide { degrees, limit } => Self::TooWide { degrees, limit },
            ProjectionError::TooFar { degrees, limit } => Self::TooFar { degrees, limit },
            ProjectionError::Position(error) => Self::Projection(error.into()),
        }
    }
}
