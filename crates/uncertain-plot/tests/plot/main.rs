//! Pictures, drawn through the public interface.

mod pictures;
mod terrains;
