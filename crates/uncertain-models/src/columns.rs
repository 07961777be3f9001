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

/// Probabilities, at no cost while they are all the same as the first.
#[derive(Clone, Debug, Default)]
pub struct WeightColumn {
    first: Option<f64>,
    others: Sparse<f64>,
}

/// The probabilities in a range of rows.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Weights<'a> {
    Equal(f64),
    Listed(&'a [f64]),
}

impl WeightColumn {
    /// Sets the next row. Rows before the first that is set hold 1.
    #[inline]
    pub fn append(&mut self, row: usize, weight: f64) {
        let usual = *self
            .first
            .get_or_insert(if row == 0 { weight } else { 1.0 });
        self.others.append(row, weight, usual);
    }

    /// The probability in a row.
    #[inline]
    pub fn get(&self, row: usize) -> f64 {
        self.others.get(row, self.usual())
    }

    /// The listed rows, in the order listed.
    #[must_use]
    pub fn select(&self, rows: &[usize]) -> Self {
        Self {
            first: self.first,
            others: self.others.select(rows, self.usual()),
        }
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.others.0.shrink_to_fit();
    }

    /// The rows, unless only some of them are stored.
    #[inline]
    pub(crate) fn range(&self, rows: Range<usize>) -> Option<Weights<'_>> {
        if rows.start >= self.others.0.len() {
            return Some(Weights::Equal(self.usual()));
        }
        self.others.0.get(rows).map(Weights::Listed)
    }

    #[inline]
    fn usual(&self) -> f64 {
        self.first.unwrap_or(1.0)
    }
}

/// Which rows belong to which object, at no cost while all objects have as many as the first.
#[derive(Clone, Debug, Default)]
pub(crate) struct RowColumn {
    objects: usize,
    rows_each: usize,
    /// Where each object starts and the last one ends, once their sizes differ.
    starts: Vec<usize>,
}

impl RowColumn {
    #[inline]
    pub(crate) fn push(&mut self, rows: usize) {
        if self.objects == 0 {
            self.rows_each = rows;
        } else if self.starts.is_empty() && rows != self.rows_each {
            self.starts
                .extend((0..=self.objects).map(|object| object * self.rows_each));
        }
        if let Some(&end) = self.starts.last() {
            self.starts.push(end + rows);
        }
        self.objects += 1;
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.objects
    }

    #[inline]
    pub(crate) fn get(&self, object: usize) -> Range<usize> {
        match self.starts.get(object..object + 2) {
            Some(&[start, end]) => start..end,
            _ => object * self.rows_each..(object + 1) * self.rows_each,
        }
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.starts.shrink_to_fit();
    }
}
