//! Where a row is in its file.
//!
//! Every row of a table keeps its place for later messages, so that place is one `u64`, which the
//! rest of the crate calls a line. In delimited text it is just that. The top two bits mark the
//! other kinds.

use std::fmt;

const KIND_SHIFT: u32 = 62;
/// A feature's number and its line share the other bits equally.
const HALF: u32 = KIND_SHIFT / 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RowLocation {
    Line(u64),
    /// A row of a binary file, from 1. Row 0 is the file as a whole.
    Row(u64),
    /// A feature, from 1, and the line on which it starts. A whole file may be one line.
    Feature {
        number: u64,
        line: u64,
    },
}

impl RowLocation {
    pub(crate) fn pack(self) -> u64 {
        match self {
            Self::Row(number) => 1 << KIND_SHIFT | number,
            Self::Feature { number, line } if (number | line) >> HALF == 0 => {
                2 << KIND_SHIFT | number << HALF | line
            }
            Self::Line(line) | Self::Feature { line, .. } => line,
        }
    }

    pub(crate) fn unpack(packed: u64) -> Self {
        let rest = packed & ((1 << KIND_SHIFT) - 1);
        match packed >> KIND_SHIFT {
            0 => Self::Line(rest),
            1 => Self::Row(rest),
            _ => Self::Feature {
                number: rest >> HALF,
                line: rest & ((1 << HALF) - 1),
            },
        }
    }

    pub(crate) fn line(self) -> Option<u64> {
        match self {
            Self::Line(line) | Self::Feature { line, .. } => Some(line),
            Self::Row(_) => None,
        }
    }
}

impl fmt::Display for RowLocation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Row(number) => write!(f, "row {number}"),
            Self::Feature { number, line } => write!(f, "line {line}, feature {number}"),
        }
    }
}
