//! Where a diagram is drawn, how finely, and in how much memory.

use geo_types::Rect;

use crate::memory::{MEMORY_LIMIT, format_bytes};
use crate::{GeomError, IntoPosition, Point};

/// Vertices lie on a grid of about 2^this steps across the window.
const GRID_BITS: i32 = 40;

/// The fewest steps of that grid across a window, and in a resolution.
const LEAST_STEPS: [f64; 2] = [4096.0, 64.0];

/// No limit is above this, so that the parts of a diagram can be numbered with 32 bits.
const MOST_BYTES: u64 = 64 << 30;

/// Why a diagram or an arrangement was not made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DiagramError {
    /// A corner of the window is not a valid point.
    #[error("invalid window: {0}")]
    Corner(#[from] GeomError),
    /// The window has no inside, or too little to draw in.
    #[error("the window from {min:?} to {max:?} {fault}")]
    #[non_exhaustive]
    Window {
        /// The first corner.
        min: [f64; 2],
        /// The second.
        max: [f64; 2],
        /// What is wrong with it, in words.
        fault: &'static str,
    },
    /// The resolution is not a length that the window allows.
    #[error(
        "the resolution is {given:?}, but in this window it must be finite and at least {least:e}"
    )]
    #[non_exhaustive]
    Resolution {
        /// What was asked for.
        given: f64,
        /// The finest that is allowed.
        least: f64,
    },
    /// A line was given by one point twice.
    #[error("the line at index {0} has no direction: its two points are equal")]
    NoDirection(usize),
    /// An option has no meaning for this diagram, or one that it needs is missing.
    #[error("{0}")]
    Unfit(&'static str),
    /// It would take more memory than is allowed.
    #[error(
        "the diagram would take about {}, and the limit is {}: allow more memory, draw a smaller window{}",
        format_bytes(*bytes),
        format_bytes(*limit),
        if instead.is_empty() { String::new() } else { format!(", or ask the query `{instead}` at the places that matter") }
    )]
    #[non_exhaustive]
    TooLarge {
        /// An estimate of its size.
        bytes: u64,
        /// The size that is allowed.
        limit: u64,
        /// The query that answers the same question at one place, or nothing.
        instead: &'static str,
    },
}

/// The window of a diagram, how far its curves may stray, and the most memory that it may take.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Canvas {
    corners: [[f64; 2]; 2],
    resolution: f64,
    max_memory: u64,
    instead: &'static str,
}

impl Canvas {
    /// The window with these least and greatest coordinates.
    ///
    /// # Errors
    ///
    /// If a corner is not valid, the window is empty or inverted, or a side is less than about 1e-8
    /// of the other, 1e-12 of the coordinates, or 1e-38.
    pub fn new(
        min: impl IntoPosition<Position = Point<2>>,
        max: impl IntoPosition<Position = Point<2>>,
    ) -> Result<Self, DiagramError> {
        let corners @ [min, max] =
            [min.into_position()?, max.into_position()?].map(Point::to_array);
        let (width, height) = (max[0] - min[0], max[1] - min[1]);
        let canvas = Self {
            corners,
            resolution: 1e-4 * width.hypot(height),
            max_memory: MEMORY_LIMIT,
            instead: "",
        };
        let fault = match width.min(height) {
            ..0.0 => "is inverted: give the least x and y first",
            0.0 => "is empty",
            side if side < LEAST_STEPS[0] * canvas.grid() => {
                "is too narrow to draw in: a side must be 1e-8 of the other, 1e-12 of the coordinates, and 1e-38"
            }
            _ => return canvas.resolution(canvas.resolution.max(LEAST_STEPS[1] * canvas.grid())),
        };
        Err(DiagramError::Window { min, max, fault })
    }

    /// Sets how far a drawn curve may be from the true one. The default is 1e-4 of the diagonal.
    ///
    /// # Errors
    ///
    /// If it is not finite, or below about 1e-10 of the window.
    pub fn resolution(self, resolution: f64) -> Result<Self, DiagramError> {
        let (given, least) = (resolution, LEAST_STEPS[1] * self.grid());
        match given.is_finite() && given >= least {
            true => Ok(Self { resolution, ..self }),
            false => Err(DiagramError::Resolution { given, least }),
        }
    }

    /// Sets the most memory that a diagram may take, in bytes. The default is 2 GiB, and above 64
    /// GiB it counts as that.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.max_memory = bytes;
        self
    }

    /// The window.
    pub fn bounds(&self) -> Rect {
        Rect::new(self.corners[0], self.corners[1])
    }

    /// The least and the greatest coordinates.
    #[doc(hidden)]
    #[inline]
    pub fn corners(&self) -> [[f64; 2]; 2] {
        self.corners
    }

    /// How far a curve may stray.
    #[doc(hidden)]
    #[inline]
    pub fn tolerance(&self) -> f64 {
        self.resolution
    }

    /// The step of the grid: a power of two, whose multiples in the window are valid numbers.
    #[doc(hidden)]
    pub fn grid(&self) -> f64 {
        let [min, max] = self.corners;
        let coordinates = self.corners.as_flattened().iter();
        let size = coordinates.fold(0.0, |size, at| at.abs().max(size));
        let extent = (max[0] - min[0]).max(max[1] - min[1]);
        let exponent = (libm::ilogb(extent) - GRID_BITS).max(libm::ilogb(size) - 52);
        libm::scalbn(1.0, exponent.max(-139))
    }

    /// The same canvas, whose error for too much memory names this query as the alternative.
    #[doc(hidden)]
    pub fn with_alternative(self, instead: &'static str) -> Self {
        Self { instead, ..self }
    }

    /// Refuses a size that is above the limit.
    #[doc(hidden)]
    #[inline]
    pub fn check(&self, bytes: f64) -> Result<(), DiagramError> {
        let fits = bytes <= self.memory_limit();
        fits.then_some(()).ok_or_else(|| self.too_large(bytes))
    }

    #[inline]
    pub(crate) fn memory_limit(&self) -> f64 {
        self.max_memory.min(MOST_BYTES) as f64
    }

    pub(crate) fn too_large(&self, bytes: f64) -> DiagramError {
        DiagramError::TooLarge {
            bytes: bytes as u64,
            limit: self.memory_limit() as u64,
            instead: self.instead,
        }
    }
}
