//! What can be wrong with the way in which text and numbers are written.

use super::Encoding;
use crate::options::Flag;
use crate::{Decimal, ReadErrorKind};

/// Users' text in the fields is already quoted.
#[derive(Debug, thiserror::Error)]
pub(crate) enum TextFault {
    #[error("the text is not {0}; name its encoding with {1}")]
    Encoding(Encoding, Flag),
    #[error(
        "the row has {found} cells, like the header, but the first row has {first}; give every row the same cells, and quote any cell that holds a comma"
    )]
    Uneven { found: usize, first: usize },
    #[error(
        "{text} could be {point} or {comma}, and no number near the top of the file shows which; pass {flag} point or {flag} comma"
    )]
    OpenNumber {
        text: String,
        point: f64,
        comma: f64,
        flag: Flag,
    },
    #[error(
        "{text} is not a number with a decimal {mark}, {reason}; write every number one way, and name that with {flag}"
    )]
    OtherMark {
        text: String,
        mark: Decimal,
        reason: String,
        flag: Flag,
    },
    #[error(
        "{0} is in brackets, which may or may not mean that it is negative; write it without them"
    )]
    Brackets(String),
    #[error("{text} is not an angle: {cause}")]
    Angle { text: String, cause: &'static str },
}

impl TextFault {
    pub(crate) fn kind(&self) -> ReadErrorKind {
        match self {
            Self::Encoding(..) => ReadErrorKind::Unsupported,
            Self::Uneven { .. } => ReadErrorKind::Malformed,
            _ => ReadErrorKind::Value,
        }
    }
}
