//! What can be wrong with a terrain's tables, beyond what can be wrong with any.

use crate::diagnostic::error::ErrorCause;
use crate::diagnostic::location::RowLocation;
use crate::option::OptionName;
use crate::{ReadError, message};

/// The cause of an error, without its place. Users' text in the fields is already quoted.
pub(crate) enum TerrainCause {
    Reversed {
        low: f64,
        high: f64,
    },
    Outside {
        z: f64,
        low: f64,
        high: f64,
    },
    NoVertex {
        id: String,
        file: String,
        hint: &'static str,
    },
    RepeatedCorner(String),
    Moved(RowLocation),
    Repeated(RowLocation),
    SeveralGaussians(RowLocation),
    Weightless,
    Probabilities(f64),
}

impl From<TerrainCause> for ErrorCause {
    fn from(cause: TerrainCause) -> Self {
        use TerrainCause::*;
        let (weight, none) = (OptionName::new("weight"), |name| {
            OptionName::new(name).set_to("none")
        });
        match cause {
            Reversed { low, high } => Self::value(message!(
                "low is {low}, above high, which is {high}; swap or correct them"
            )),
            Outside { z, low, high } => Self::value(message!(
                "the height {z} is outside low {low} to high {high}, which are heights and not offsets; correct them, or pass {}",
                none("z")
            )),
            NoVertex { id, file, hint } => Self::value(message!(
                "{file} has no vertex with the id {id}{hint}; correct the id"
            )),
            RepeatedCorner(id) => Self::value(message!(
                "the triangle has the vertex {id} twice; give it three different ones"
            )),
            Moved(first) => Self::object(message!(
                "the position differs from that on {first}; the rows of one vertex must agree on it, and other vertices need other ids"
            )),
            Repeated(first) => Self::object(message!(
                "{first} has this id too; if the rows are possible heights of one vertex, add a weight column or pass {}, and otherwise pass {}",
                weight.set_to(1),
                none("id")
            )),
            SeveralGaussians(first) => Self::object(message!(
                "{first} has this id too, but a vertex with a sigma has one row; remove one, or pass {}",
                none("sigma")
            )),
            Weightless => Self::object(
                "the weights of the vertex are all zero; give it one above zero".into(),
            ),
            Probabilities(sum) => Self::object(message!(
                "the probabilities of the vertex sum to {sum}, but it cannot be absent; correct them, or pass {} with this column to have them normalised",
                weight
            )),
        }
    }
}

impl From<TerrainCause> for ReadError {
    fn from(cause: TerrainCause) -> Self {
        ErrorCause::from(cause).into()
    }
}
