//! The diagrams: every object's cell, and where each is guaranteed.

use std::convert::Infallible;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use geo_types::MultiPolygon;
use geom_core::{Canvas, Diagram, DiagramError, Face, Point};
use spatial_index::internal::try_parallel_map;
use uncertain_models::UncertainSet;

use crate::cell::builder::CellBuilder;
use crate::circles::{CircleSet, union};
use crate::drawing::{CellDrawing, RegionKind, padded};
use crate::{UvCell, UvError, UvOptions};

/// Finds where each object can be nearest, and where it surely is.
///
/// It owns a copy of the objects, and takes linear space and O(n log n) time to build. A cell usually
/// costs O(log n), plus the square of the number of objects that overlap its own. The worst case is
/// O(n²), when all the others make edges of it. Diagrams are drawn on the current rayon pool.
///
/// | an object and its neighbours | edges |
/// |---|---|
/// | points, disks and round Gaussians | exact hyperbolas, drawn to the canvas's resolution |
/// | discrete objects | exact and straight |
/// | anything else | traced to the resolution, inside the cell of its enclosing circle |
///
/// ```
/// use uv_diagram::{Canvas, Uncertain, UncertainSet, UvDiagram, UvOptions};
///
/// let disks = [Uncertain::disk([2.0, 5.0], 1.0)?, Uncertain::disk([8.0, 5.0], 1.0)?];
/// let diagram = UvDiagram::new(&UncertainSet::from_iter(disks), &UvOptions::new())?;
/// let partitions = diagram.partitions(&Canvas::new([0.0, 0.0], [10.0, 10.0])?)?;
/// let answers: Vec<_> = partitions.diagram().faces().iter().map(|face| face.objects()).collect();
/// assert_eq!(answers, [&[0][..], &[0, 1], &[1]]);
/// assert_eq!(partitions.locate([6.0, 5.0])?, (vec![1], Some(2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct UvDiagram {
    pub(crate) circles: CircleSet,
    /// The box round the circles.
    bounds: Option<[[f64; 2]; 2]>,
    /// The slot of each object, unless it cannot exist.
    slots: Vec<Option<u32>>,
}

impl UvDiagram {
    /// Takes the objects. Of the options, only where Gaussians end matters here.
    ///
    /// # Errors
    ///
    /// If an option is outside its range, or there are Gaussians and the options do not end them.
    pub fn new(objects: &UncertainSet<Point<2>>, options: &UvOptions) -> Result<Self, UvError> {
        let (circles, mut slots) = (CircleSet::new(objects, options)?, vec![None; objects.len()]);
        for slot in 0..circles.members.len() as u32 {
            (circles.objects_in(slot)).for_each(|object| slots[object] = Some(slot));
        }
        Ok(Self {
            bounds: circles.bounds(),
            circles,
            slots,
        })
    }

    /// The exact cell of an object, unless there is no such object or it cannot exist. Its frame is
    /// the box round the window and all the objects, and a hundredth more.
    pub fn cell(&self, object: usize, canvas: &Canvas) -> Option<UvCell> {
        let (slot, builder) = ((*self.slots.get(object)?)?, &mut CellBuilder::default());
        Some(self.cell_of(slot, self.frame(canvas), builder))
    }

    /// The same for every object, in input order. This is the faster way, even on one thread.
    pub fn exact_cells(&self, canvas: &Canvas) -> Vec<Option<UvCell>> {
        let frame = self.frame(canvas);
        let cell = |builder: &mut CellBuilder, slot: u32| Ok(self.cell_of(slot, frame, builder));
        let Ok(cells) = self.map_slots::<_, Infallible>(&cell);
        let mut by_object = vec![None; self.slots.len()];
        for (slot, cell) in (0..).zip(cells) {
            let later = self.circles.objects_in(slot).skip(1);
            later.for_each(|object| by_object[object] = Some(cell.clone()));
            by_object[self.circles.first(slot)] = Some(cell);
        }
        by_object
    }

    /// For each object, where it can be nearest. The faces overlap, and cover the window if any object
    /// surely exists.
    ///
    /// # Errors
    ///
    /// If the diagram would take more memory than the canvas allows.
    pub fn cells(&self, canvas: &Canvas) -> Result<Diagram, UvError> {
        self.by_object(canvas, RegionKind::Possible)
    }

    /// For each object, where it surely is the nearest. No two faces overlap.
    ///
    /// # Errors
    ///
    /// If the diagram would take more memory than the canvas allows.
    pub fn guaranteed(&self, canvas: &Canvas) -> Result<Diagram, UvError> {
        self.by_object(canvas, RegionKind::Guaranteed)
    }

    fn cell_of(&self, slot: u32, frame: [[f64; 2]; 2], builder: &mut CellBuilder) -> UvCell {
        builder.enclose(&self.circles, slot, frame);
        UvCell::new(&builder.envelope, &self.circles, slot, 1.0)
    }

    fn by_object(&self, canvas: &Canvas, kind: RegionKind) -> Result<Diagram, UvError> {
        let drawn = (0..).zip(self.by_slot(&canvas.with_alternative("possible"), kind)?);
        let faces = drawn.flat_map(|(slot, polygons)| {
            let objects = self.circles.objects_in(slot);
            objects.map(move |object| Face::new(vec![object], polygons.clone()))
        });
        Ok(Diagram::new(faces.collect()))
    }

    pub(crate) fn by_slot(
        &self,
        canvas: &Canvas,
        kind: RegionKind,
    ) -> Result<Vec<MultiPolygon>, DiagramError> {
        let (circles, spent) = (&self.circles, AtomicUsize::new(0));
        let is_round = circles.members.iter().all(|member| member.is_round);
        let drawing = CellDrawing {
            circles,
            canvas,
            frame: self.frame(canvas),
            kind,
            is_round,
        };
        let draw = |builder: &mut CellBuilder, slot: u32| {
            let polygons = drawing.draw(slot, builder)?;
            let corners = polygons.iter().map(|own| own.exterior().0.len() + 8);
            let copies = circles.duplicates.copies(circles.first(slot), None);
            let bytes = 32 * corners.sum::<usize>() * copies;
            canvas.check((spent.fetch_add(bytes, Relaxed) + bytes) as f64)?;
            Ok(polygons)
        };
        self.map_slots(&draw)
    }

    /// The result of a task for each slot, on the current rayon pool.
    fn map_slots<T: Send, E: Send>(
        &self,
        task: &(impl Fn(&mut CellBuilder, u32) -> Result<T, E> + Sync),
    ) -> Result<Vec<T>, E> {
        try_parallel_map(self.circles.members.len(), &|| {
            let mut builder = CellBuilder::default();
            Box::new(move |slot| task(&mut builder, slot as u32))
        })
    }

    fn frame(&self, canvas: &Canvas) -> [[f64; 2]; 2] {
        let window = canvas.corners();
        let all @ [min, max] = self.bounds.map_or(window, |bounds| union(bounds, window));
        padded(all, 0.01 * (max[0] - min[0]).max(max[1] - min[1]))
    }
}
