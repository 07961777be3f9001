//! Columns that take no room while every entry is the usual one.

use std::borrow::Cow;
use std::ops::Range;

use crate::{Polygon, Shape};

/// A column that stores nothing while every entry is the same as the first.
#[derive(Clone, Debug)]
pub struct Column<T> {
    /// The value of every row past the stored ones.
    usual: T,
    stored: Vec<T>,
}

/// The entries in a range of rows.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Entries<'a, T> {
    Equal(T),
    Listed(&'a [T]),
}

impl<T: Copy + PartialEq> Column<T> {
    /// Rows before the first that is set hold `default`.
    pub(crate) fn new(default: T) -> Self {
        Self {
            usual: default,
            stored: Vec::new(),
        }
    }

    /// Sets the next row.
    #[inline]
    pub(crate) fn append(&mut self, row: usize, value: T) {
        if row == 0 {
            self.usual = value;
        } else if value != self.usual {
            self.stored.resize(row, self.usual);
            self.stored.push(value);
        }
    }

    /// The entry in a row.
    #[inline]
    pub fn get(&self, row: usize) -> T {
        self.stored.get(row).copied().unwrap_or(self.usual)
    }

    /// The rows, unless only some of them are stored.
    #[inline]
    pub(crate) fn range(&self, rows: Range<usize>) -> Option<Entries<'_, T>> {
        if rows.start >= self.stored.len() {
            return Some(Entries::Equal(self.usual));
        }
        self.stored.get(rows).map(Entries::Listed)
    }

    /// The listed rows, in the order listed. One column at a time, the reads do not wait for one
    /// another.
    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        let stored = if self.stored.is_empty() {
            Vec::new()
        } else {
            rows.iter().map(|&row| self.get(row)).collect()
        };
        Self {
            usual: self.usual,
            stored,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Point,
    Disk,
    Gaussian,
    TruncatedGaussian,
    Ellipse,
    InverseDistance,
    Rectangle,
    Polygon,
}

/// Shapes, in 8 bytes each if they are all disks or all round Gaussians.
#[derive(Clone, Debug)]
pub struct ShapeColumn {
    kinds: Column<Kind>,
    sizes: Column<f64>,
    details: Column<[f64; 2]>,
    /// The size of a polygon is its place in this list.
    polygons: Vec<Polygon>,
}

impl ShapeColumn {
    /// Rows before the first that is set hold points.
    pub(crate) fn new() -> Self {
        Self {
            kinds: Column::new(Kind::Point),
            sizes: Column::new(0.0),
            details: Column::new([0.0; 2]),
            polygons: Vec::new(),
        }
    }

    /// Sets the next row.
    #[inline]
    pub(crate) fn append(&mut self, row: usize, shape: &Shape) {
        let (kind, size, details) = self.encode(shape);
        self.kinds.append(row, kind);
        self.sizes.append(row, size);
        self.details.append(row, details);
    }

    /// The shape in a row.
    #[inline]
    pub fn get(&self, row: usize) -> Shape {
        let size = self.sizes.get(row);
        match self.kinds.get(row) {
            Kind::Point => Shape::Point,
            Kind::Disk => Shape::Disk { radius: size },
            Kind::Gaussian => Shape::Gaussian { sigma: size },
            Kind::TruncatedGaussian => Shape::TruncatedGaussian {
                sigma: size,
                radius: self.details.get(row)[0],
            },
            Kind::InverseDistance => Shape::InverseDistance { radius: size },
            Kind::Rectangle => Shape::Rectangle {
                width: size,
                height: self.details.get(row)[0],
            },
            Kind::Polygon => Shape::Polygon(self.polygons[size as usize].clone()),
            Kind::Ellipse => {
                let [semi_minor, orientation] = self.details.get(row);
                Shape::Ellipse {
                    semi_major: size,
                    semi_minor,
                    orientation,
                }
            }
        }
    }

    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        Self {
            kinds: self.kinds.select(rows),
            sizes: self.sizes.select(rows),
            details: self.details.select(rows),
            polygons: self.polygons.clone(),
        }
    }

    #[inline]
    pub(crate) fn all_points(&self, mut rows: Range<usize>) -> bool {
        match self.kinds.range(rows.clone()) {
            Some(Entries::Equal(kind)) => kind == Kind::Point,
            _ => rows.all(|row| self.kinds.get(row) == Kind::Point),
        }
    }

    /// The numbers that tell shapes of one kind apart.
    #[inline]
    pub(crate) fn numbers(&self, row: usize) -> [f64; 3] {
        let [second, third] = self.details.get(row);
        let is_polygon = !self.polygons.is_empty() && self.kinds.get(row) == Kind::Polygon;
        [
            if is_polygon { 0.0 } else { self.sizes.get(row) },
            second,
            third,
        ]
    }

    #[inline]
    fn encode(&mut self, shape: &Shape) -> (Kind, f64, [f64; 2]) {
        match *shape {
            Shape::Point => (Kind::Point, 0.0, [0.0; 2]),
            Shape::Disk { radius } => (Kind::Disk, radius, [0.0; 2]),
            Shape::InverseDistance { radius } => (Kind::InverseDistance, radius, [0.0; 2]),
            Shape::Rectangle { width, height } => (Kind::Rectangle, width, [height, 0.0]),
            Shape::Polygon(ref polygon) => {
                self.polygons.push(polygon.clone());
                let (place, outline) = (self.polygons.len() - 1, polygon.outline());
                (
                    Kind::Polygon,
                    place as f64,
                    [outline.reach, outline.variance],
                )
            }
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

    /// The object that a row belongs to.
    #[inline]
    pub(crate) fn owner(&self, row: usize) -> usize {
        match (self.starts.is_empty(), self.rows_each) {
            (true, 1) => row,
            (true, each) => row / each,
            (false, _) => self.starts.partition_point(|&start| start <= row) - 1,
        }
    }

    /// The listed objects, in the order listed, and the rows that they had.
    pub(crate) fn select<'a>(&self, objects: &'a [usize]) -> (Self, Cow<'a, [usize]>) {
        if self.starts.is_empty() && self.rows_each == 1 {
            return (
                Self {
                    objects: objects.len(),
                    ..self.clone()
                },
                objects.into(),
            );
        }
        let (mut chosen, mut rows) = (Self::default(), Vec::new());
        for range in objects.iter().map(|&object| self.get(object)) {
            chosen.push(range.len());
            rows.extend(range);
        }
        chosen.starts.shrink_to_fit();
        (chosen, rows.into())
    }
}
