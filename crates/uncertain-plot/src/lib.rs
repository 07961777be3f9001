//! Pictures of uncertain points, regions and terrains, as SVG and PNG.
//!
//! A [`Picture`] shows a window on the plane. Each layer is drawn over those before it and adds
//! itself to the legend. The colours are safe for colour-blind readers. A layer with more in it than
//! the eye can tell apart is thinned out or shaded, and the legend says so, so a picture stays small.
//!
//! ```
//! use geo::Rect;
//! use uncertain_models::{Uncertain, UncertainSet};
//! use uncertain_plot::Picture;
//!
//! let boats = UncertainSet::from_iter([
//!     Uncertain::disk([20.0, 30.0], 10.0)?,
//!     Uncertain::ellipse([70.0, 40.0], 8.0, 3.0, 45.0)?,
//! ]);
//! let picture = Picture::new(Rect::new((0.0, 0.0), (100.0, 60.0)))?
//!     .title("Boats & buoys")
//!     .unit("m", 1.0)
//!     .objects("boat", &boats);
//! assert!(picture.to_svg().contains("Boats &amp; buoys"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bins;
mod classes;
mod colour;
mod error;
mod font;
mod image;
mod legend;
mod levels;
mod mark;
mod notes;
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
