//! What can be wrong with a terrain's tables, beyond what can be wrong with any.

use crate::error::Fault;
use crate::records::Spot;
use crate::{ReadError, ReadErrorKind};

/// A fault, apart from its place. Users' text in the fields is already quoted.
#[derive(Debug, thiserror::Error)]
pub(crate) enum TerrainFault {
    #[error("no {what} among the columns {columns}; the header needs {needs}")]
    Columns {
        what: &'static str,
        columns: String,
        needs: &'static str,
    },

    #[error("low is {low}, above high, which is {high}; swap or correct them")]
    Reversed { low: f64, high: f64 },
    #[error(
        "the height {z} is outside low {low} to high {high}, which are heights and not offsets; correct them, or pass --z none"
    )]
    Outside { z: f64, low: f64, high: f64 },
    #[error("{file} has no vertex with the id {id}{hint}; correct the id")]
    NoVertex {
        id: String,
        file: String,
        hint: &'static str,
    },
    #[error("the triangle has the vertex {0} twice; give it three different ones")]
    RepeatedCorner(String),

    #[error(
        "the position differs from that on {0}; the rows of one vertex must agree on it, and other vertices need other ids"
    )]
    Moved(Spot),
    #[error(
        "{0} has this id too; if the rows are possible heights of one vertex, add a weight column or pass --weight 1, and otherwise pass --id none"
    )]
    Repeated(Spot),
    #[error(
        "{0} has this id too, but a vertex with a sigma has one row; remove one, or pass --sigma none"
    )]
    SeveralGaussians(Spot),
    #[error("the weights of the vertex are all zero; give it one above zero")]
    Weightless,
    #[error(
        "the probabilities of the vertex sum to {0}, but it cannot be absent; correct them, or pass --weight with this column to have them normalised"
    )]
    Probabilities(f64),
}

impl TerrainFault {
    pub(crate) fn kind(&self) -> ReadErrorKind {
        use TerrainFault::*;
        match self {
            Columns { .. } => ReadErrorKind::Columns,
            Reversed { .. } | Outside { .. } | NoVertex { .. } | RepeatedCorner(_) => {
                ReadErrorKind::Value
            }
            Moved(_) | Repeated(_) | SeveralGaussians(_) | Weightless | Probabilities(_) => {
                ReadErrorKind::Object
            }
        }
    }
}

impl From<TerrainFault> for ReadError {
    fn from(fault: TerrainFault) -> Self {
        Fault::from(fault).into()
    }
}
