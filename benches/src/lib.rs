//! What the benchmarks share: their inputs, the rivals, and a table of ratios.

pub mod inputs;
pub mod rivals;
mod table;

pub use table::{Table, on_threads};
