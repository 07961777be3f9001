//! What tests need to know about each kind of position.

use std::any::Any;

use geo_types::Polygon;
use geom_core::internal::Embedding;
use geom_core::{Point, Position, SpherePoint};
use uncertain_models::Uncertain;

use crate::{Rng, RngExt, places, points};

/// A kind of position that tests can draw.
pub trait Space: Position {
    /// The width of the [`home`](Self::home).
    const SIZE: f64;

    /// Positions in one layout.
    fn layout(rng: &mut Rng, count: usize) -> Vec<Self>;

    /// A position in the unit cube, or in a patch across the antimeridian.
    fn home(rng: &mut Rng) -> Self;

    /// The polygon with this shell and this hole, which may be empty, if it is a valid one.
    fn polygon(shell: &[Self], hole: &[Self]) -> Option<Uncertain<Self>>;
}

impl<const D: usize> Space for Point<D> {
    const SIZE: f64 = 1.0;

    fn layout(rng: &mut Rng, count: usize) -> Vec<Self> {
        let valid = |point: [f64; D]| Self::new(point).expect("a valid point");
        points(rng, count).into_iter().map(valid).collect()
    }

    fn home(rng: &mut Rng) -> Self {
        Self::from_axes(|_| rng.random())
    }

    fn polygon(shell: &[Self], hole: &[Self]) -> Option<Uncertain<Self>> {
        let polygon = rings(shell, hole, |corner| {
            [corner.axes()[0], corner.axes()[D - 1]]
        });
        let object: Box<dyn Any> = Box::new(Uncertain::polygon(polygon).ok()?);
        object.downcast().ok().map(|in_the_plane| *in_the_plane)
    }
}

impl Space for SpherePoint {
    const SIZE: f64 = 20_000.0;

    fn layout(rng: &mut Rng, count: usize) -> Vec<Self> {
        places(rng, count).into_iter().map(place).collect()
    }

    fn home(rng: &mut Rng) -> Self {
        place([
            rng.random_range(179.9..180.1),
            rng.random_range(-17.0..-16.8),
        ])
    }

    fn polygon(shell: &[Self], hole: &[Self]) -> Option<Uncertain<Self>> {
        Uncertain::geographic_polygon(rings(shell, hole, |corner| corner.lon_lat())).ok()
    }
}

fn place([lon, lat]: [f64; 2]) -> SpherePoint {
    SpherePoint::from_lon_lat(lon, lat).expect("a valid place")
}

fn rings<P>(shell: &[P], hole: &[P], flat: impl Fn(&P) -> [f64; 2]) -> Polygon {
    let ring = |corners: &[P]| corners.iter().map(&flat).collect();
    Polygon::new(
        ring(shell),
        (!hole.is_empty()).then(|| ring(hole)).into_iter().collect(),
    )
}
