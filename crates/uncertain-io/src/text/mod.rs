//! From bytes to rows of cells. What a column means matters here only to find the header.

mod asides;
mod cells;
mod encoding;

mod gzip;
mod lines;
mod plain;
mod preamble;
mod records;
mod sniff;
mod spaces;
mod unwrap;

pub use encoding::{Encoding, UnknownEncoding};
pub(crate) use lines::Lines;
pub(crate) use records::Records;
pub(crate) use sniff::BYTE_ORDER_MARK;
pub(crate) use unwrap::Unwrapped;

pub(crate) type Input = Box<dyn std::io::Read + Send>;
