//! Columns that take no memory while every entry is the usual one.

use std::borrow::Cow;
use std::ops::Range;

use crate::shapes::code::ShapeCode;
use crate::{Component, Polygon, Shape};

/// A column that stores nothing while every entry is the same as the first.
#[derive(Clone, Debug)]
pub(crate) struct SparseColumn<T> {
    /// The value of every row past the stored ones.
    usual: T,
    stored: Vec<T>,
}

/// The entries in a range of rows.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ColumnSlice<'a, T> {
    Equal(T),
    Listed(&'a [T]),
}

impl<T: Copy + PartialEq> SparseColumn<T> {
    /// Rows before the first that is set hold the `usual` value.
    pub(crate) fn new(usual: T) -> Self {
        let stored = Vec::new();
        Self { usual, stored }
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
    pub(crate) fn get(&self, row: usize) -> T {
        self.stored.get(row).copied().unwrap_or(self.usual)
    }

    /// The rows, unless only some of them are stored.
    #[inline]
    pub(crate) fn range(&self, rows: Range<usize>) -> Option<ColumnSlice<'_, T>> {
        if rows.start >= self.stored.len() {
            return Some(ColumnSlice::Equal(self.usual));
        }
        self.stored.get(rows).map(ColumnSlice::Listed)
    }

    /// The listed rows, in the order listed. One column at a time, the reads do not wait for one
    /// another.
    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        let mut chosen = Self::new(self.usual);
        if !self.stored.is_empty() {
            chosen.stored = rows.iter().map(|&row| self.get(row)).collect();
        }
        chosen
    }
}

/// Shapes, in 8 bytes each if they are all disks or all round Gaussians.
#[derive(Clone, Debug)]
pub(crate) struct ShapeColumn {
    kinds: SparseColumn<ShapeCode>,
    sizes: SparseColumn<f64>,
    details: SparseColumn<[f64; 2]>,
    /// The size of a polygon is its place in this list.
    polygons: Vec<Polygon>,
}

impl ShapeColumn {
    /// Rows before the first that is set hold points.
    pub(crate) fn new() -> Self {
        Self {
            kinds: SparseColumn::new(ShapeCode::Point),
            sizes: SparseColumn::new(0.0),
            details: SparseColumn::new([0.0; 2]),
            polygons: Vec::new(),
        }
    }

    /// Sets the next row.
    #[inline]
    pub(crate) fn append(&mut self, row: usize, shape: &Shape) {
        let (kind, [mut size, mut details @ ..]) = ShapeCode::of(shape);
        if let Shape::Polygon(polygon) = shape {
            size = self.polygons.len() as f64;
            details = [polygon.outline().reach, polygon.outline().variance];
            self.polygons.push(polygon.clone());
        }
        self.kinds.append(row, kind);
        self.sizes.append(row, size);
        self.details.append(row, details);
    }

    /// The shape in a row.
    #[inline]
    pub(crate) fn get(&self, row: usize) -> Shape {
        let size = self.sizes.get(row);
        match self.kinds.get(row) {
            ShapeCode::Point => Shape::Point,
            ShapeCode::Disk => Shape::Disk { radius: size },
            ShapeCode::Gaussian => Shape::Gaussian { sigma: size },
            ShapeCode::TruncatedGaussian => Shape::TruncatedGaussian {
                sigma: size,
                radius: self.details.get(row)[0],
            },
            ShapeCode::InverseDistance => Shape::InverseDistance { radius: size },
            ShapeCode::Rectangle => Shape::Rectangle {
                width: size,
                height: self.details.get(row)[0],
            },
            ShapeCode::Polygon => Shape::Polygon(self.polygons[size as usize].clone()),
            ShapeCode::Ellipse => {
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
            Some(ColumnSlice::Equal(kind)) => kind == ShapeCode::Point,
            _ => rows.all(|row| self.kinds.get(row) == ShapeCode::Point),
        }
    }

    /// The numbers that tell shapes of one kind apart.
    #[inline]
    pub(crate) fn numbers(&self, row: usize) -> [f64; 3] {
        let [second, third] = self.details.get(row);
        let is_polygon = !self.polygons.is_empty() && self.kinds.get(row) == ShapeCode::Polygon;
        let first = if is_polygon { 0.0 } else { self.sizes.get(row) };
        [first, second, third]
    }
}

/// The shapes and probabilities of a list of components, whose centres are kept elsewhere.
#[derive(Clone, Debug)]
pub struct ComponentColumns {
    pub(crate) shapes: ShapeColumn,
    pub(crate) weights: SparseColumn<f64>,
}

impl ComponentColumns {
    /// The shape in a row.
    #[inline]
    pub fn shape(&self, row: usize) -> Shape {
        self.shapes.get(row)
    }

    /// The component in a row, given its centre.
    #[inline]
    pub fn component<P>(&self, row: usize, centre: P) -> Component<P> {
        Component::new(centre, self.shapes.get(row), self.weights.get(row))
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
        let (mut chosen, mut rows) = (Self::default(), Vec::new());
        if self.starts.is_empty() && self.rows_each == 1 {
            (chosen.objects, chosen.rows_each) = (objects.len(), 1);
            return (chosen, objects.into());
        }
        for range in objects.iter().map(|&object| self.get(object)) {
            chosen.push(range.len());
            rows.extend(range);
        }
        chosen.starts.shrink_to_fit();
        (chosen, rows.into())
    }
}
