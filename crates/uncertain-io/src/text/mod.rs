//! From bytes to rows of cells. Nothing here knows what a column means.

mod lines;
mod records;
mod sniff;

pub(crate) use records::Records;

type Input = Box<dyn std::io::Read + Send>;
