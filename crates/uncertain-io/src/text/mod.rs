//! From bytes to rows of cells. Nothing here knows what a column means.

mod lines;
mod records;
mod sniff;

pub(crate) use lines::Lines;
pub(crate) use records::Records;
pub(crate) use sniff::BYTE_ORDER_MARK;

pub(crate) type Input = Box<dyn std::io::Read + Send>;
