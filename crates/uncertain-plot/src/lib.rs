#![doc = include_str!("../README.md")]

mod annotations;
mod bins;
mod classes;
mod colour;
mod error;
mod font;
mod image;
mod legend;
mod levels;
mod mark;
mod objects;
mod outline;
mod page;
mod picture;
mod png;
mod regions;
mod svg;
mod terrain;
mod view;

pub use error::PlotError;
pub use picture::Picture;
pub use terrain::{Landform, Relief};
