//! The nonzero Voronoi diagram: the overlay of the cells.
//!
//! From Zhang, "Geometric Computing over Uncertain Data", section 4.2.

use geo_types::MultiPolygon;
use geom_core::internal::{Overlay, Xy, to_point};
use geom_core::{Canvas, Diagram, Face, IntoPosition, Point};

use crate::circles::CircleSet;
use crate::drawing::RegionKind;
use crate::possible::possible_slots;
use crate::{UvDiagram, UvError};

/// About what a partition takes while it is drawn, apart from its objects.
const PARTITION_BYTES: f64 = 1200.0;

/// The nonzero Voronoi diagram: the regions in which the same objects can be nearest. Made by
/// [`UvDiagram::partitions`].
#[derive(Clone, Debug)]
pub struct Partitions<'a> {
    circles: &'a CircleSet,
    diagram: Diagram,
}

impl UvDiagram {
    /// The overlay of the cells, which tiles the window. It can have of the order of n³ faces, and
    /// usually has n times the number of objects that are possible at a point.
    ///
    /// # Errors
    ///
    /// If the diagram would take more memory than the canvas allows.
    pub fn partitions(&self, canvas: &Canvas) -> Result<Partitions<'_>, UvError> {
        let (circles, canvas) = (&self.circles, &canvas.with_alternative("possible"));
        canvas.check(self.partition_bytes(canvas))?;
        let mut overlay = Overlay::new(canvas);
        for (slot, polygons) in (0..).zip(self.by_slot(canvas, RegionKind::Possible)?) {
            overlay.add_polygons(slot, &polygons);
        }
        // Some object can be nearest everywhere, so an empty list is a gap between drawn edges.
        let regions = overlay.regions(&|slots| (!slots.is_empty()).then_some(slots), None)?;
        let face = |(slots, polygons): (Vec<u32>, MultiPolygon)| {
            Face::new(circles.sorted_objects(&slots), polygons)
        };
        Ok(Partitions {
            circles,
            diagram: Diagram::new(regions.into_iter().map(face).collect()),
        })
    }

    /// A cell that lies among d others is cut by about 4 d of them.
    fn partition_bytes(&self, canvas: &Canvas) -> f64 {
        let [min, max] = canvas.corners();
        let is_inside =
            |at: &Xy| min[0] <= at.x && at.x <= max[0] && min[1] <= at.y && at.y <= max[1];
        let members = self.circles.members.iter();
        let sure = members.clone().filter(|member| member.is_sure).count();
        let centres = members.map(|member| member.circle.centre);
        let centres: Vec<Xy> = centres.filter(is_inside).collect();
        let sample = centres.iter().step_by(1 + centres.len() / 64);
        let bytes = |&centre: &Xy| {
            let depth = possible_slots(&self.circles, &to_point(centre)).len() as f64;
            (4.0 * depth).min(2.0 * sure as f64) * (PARTITION_BYTES + 20.0 * depth)
        };
        sample.clone().map(bytes).sum::<f64>() * centres.len() as f64 / sample.len().max(1) as f64
    }
}

impl Partitions<'_> {
    /// The faces, each with the objects that can be nearest in it.
    pub fn diagram(&self) -> &Diagram {
        &self.diagram
    }

    /// The same, to keep.
    pub fn into_diagram(self) -> Diagram {
        self.diagram
    }

    /// The objects that can be nearest to a point, and the place of their face, if it was drawn. This is
    /// exact, and so may differ from the polygons within the resolution of an edge.
    ///
    /// # Errors
    ///
    /// If the point is not a valid position.
    pub fn locate(
        &self,
        point: impl IntoPosition<Position = Point<2>>,
    ) -> Result<(Vec<usize>, Option<usize>), UvError> {
        let slots = possible_slots(self.circles, &point.into_position()?);
        let (objects, faces) = (self.circles.sorted_objects(&slots), self.diagram.faces());
        let face = faces.binary_search_by(|face| face.objects().cmp(&objects));
        Ok((objects, face.ok()))
    }
}
