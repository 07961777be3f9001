//! Columns that take no room while every entry is the usual one.

use std::ops::Range;

use crate::Shape;

/// A column whose entries past the stored ones are `usual`.
#[derive(Clone, Debug, Default)]
struct Sparse<T>(Vec<T>);

impl<T: Copy + PartialEq> Sparse<T> {
    #[inline]
    fn append(&mut self, row: usize, value: T, usual: T) {
        if value != usual {
            self.0.resize(row, usual);
            self.0.push(value);
        }
    }

    fn select(&self, rows: &[usize], usual: T) -> Self {
        let rows = if self.0.is_empty() { &[] } else { rows };
        Self(rows.iter().map(|&row| self.get(row, usual)).collect())
    }

    #[inline]
    fn get(&self, row: usize, usual: T) -> T {
        self.0.get(row).copied().unwrap_or(usual)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Kind {
    #[default]
    Point,
    Disk,
    Gaussian,
    TruncatedGaussian,
    Ellipse,
}

/// Shapes, at no cost for points and 9 bytes each for disks and round Gaussians.
#[derive(Clone, Debug, Default)]
pub struct ShapeColumn {
    kinds: Sparse<Kind>,
    sizes: Sparse<f64>,
    details: Sparse<[f64; 2]>,
}

impl ShapeColumn {
    /// Sets a row after all those set so far.
    #[inline]
    pub fn append(&mut self, row: usize, shape: &Shape) {
        let (kind, size, details) = Self::encode(shape);
        self.kinds.append(row, kind, Kind::Point);
        self.sizes.append(row, size, 0.0);
        self.details.append(row, details, [0.0; 2]);
    }

    /// The shape in a row.
    #[inline]
    pub fn get(&self, row: usize) -> Shape {
        let size = self.sizes.get(row, 0.0);
        let details = || self.details.get(row, [0.0; 2]);
        match self.kinds.get(row, Kind::Point) {
            Kind::Point => Shape::Point,
            Kind::Disk => Shape::Disk { radius: size },
            Kind::Gaussian => Shape::Gaussian { sigma: size },
            Kind::TruncatedGaussian => Shape::TruncatedGaussian {
                sigma: size,
                radius: details()[0],
            },
            Kind::Ellipse => {
                let [semi_minor, orientation] = details();
                Shape::Ellipse {
                    semi_major: size,
                    semi_minor,
                    orientation,
                }
            }
        }
    }

    /// The listed rows, in the order listed.
    #[must_use]
    pub fn select(&self, rows: &[usize]) -> Self {
        Self {
            kinds: self.kinds.select(rows, Kind::Point),
            sizes: self.sizes.select(rows, 0.0),
            details: self.details.select(rows, [0.0; 2]),
        }
    }

    /// Gives back the room kept for further rows.
    pub(crate) fn shrink_to_fit(&mut self) {
        self.kinds.0.shrink_to_fit();
        self.sizes.0.shrink_to_fit();
        self.details.0.shrink_to_fit();
    }

    #[inline]
    pub(crate) fn all_points(&self, rows: Range<usize>) -> bool {
        self.kinds
            .0
            .iter()
            .take(rows.end)
            .skip(rows.start)
            .all(|&kind| kind == Kind::Point)
    }

    /// The numbers that tell shapes of one kind apart.
    #[inline]
    pub(crate) fn numbers(&self, row: usize) -> [f64; 3] {
        let [second, third] = self.details.get(row, [0.0; 2]);
        [self.sizes.get(row, 0.0), second, third]
    }

    #[inline]
    fn encode(shape: &Shape) -> (Kind, f64, [f64; 2]) {
        match *shape {
            Shape::Point => (Kind::Point, 0.0, [0.0; 2]),
            Shape::Disk { radius } => (Kind::Disk, radius, [0.0; 2]),
            Shape::Gaussian { sigma } => (Kind::Gaussian, sigma, [0.0; 2]),
            Shape::TruncatedGaussian { sigma, radius } => {
                (Kind::TruncatedGaussian, sigma, [radius, 0.0])
            }
            Shape::Ellipse {
                semi_major,
                semi_minor,
                orientation,
            } => (Kind::Ellipse, semi_major, [semi_minor, orientation]),
        }
    }
}

/// Probabilities, at no cost while they are 1.
#[derive(Clone, Debug, Default)]
pub struct WeightColumn(Sparse<f64>);

impl WeightColumn {
    /// Sets a row after all those set so far.
    #[inline]
    pub fn append(&mut self, row: usize, weight: f64) {
        self.0.append(row, weight, 1.0);
    }

    /// The probability in a row.
    #[inline]
    pub fn get(&self, row: usize) -> f64 {
        self.0.get(row, 1.0)
    }

    /// The listed rows, in the order listed.
    #[must_use]
    pub fn select(&self, rows: &[usize]) -> Self {
        Self(self.0.select(rows, 1.0))
    }

    /// Gives back the room kept for further rows.
    pub(crate) fn shrink_to_fit(&mut self) {
        self.0.0.shrink_to_fit();
    }

    /// The rows as a slice, if they are all stored.
    #[inline]
    pub(crate) fn stored(&self, rows: Range<usize>) -> Option<&[f64]> {
        self.0.0.get(rows)
    }
}
