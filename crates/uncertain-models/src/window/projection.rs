//! Objects on the sphere, projected to the azimuthal equidistant plane at a centre.
//!
//! A shape keeps its size, and its bearing to the line from that centre. So it is turned by the
//! angle between its own north and the north of the plane.

use geo::{MapCoords, MultiPolygon, Rect};
use geom_core::internal::{Embedding, Xy};

use crate::{Component, ModelError, Point, Shape, SpherePoint, Uncertain};

/// A turned box is a polygon, which must have a width: at least this share of its length.
const THINNEST: f64 = 1e-7;
/// Corners far out in the plane are rounded to nanometres, so it is also at least this many metres.
const NARROWEST: f64 = 1e-6;

type Projected = Result<Uncertain<Point<2>>, ModelError>;

/// An object in the azimuthal equidistant plane at `centre`.
pub fn project_object(centre: SpherePoint, object: &Uncertain<SpherePoint>) -> Projected {
    match object.components() {
        [only] if only.probability() == 1.0 => component(centre, only),
        parts => {
            let projected = |part| Ok((component(centre, part)?, part.probability()));
            let parts: Result<Vec<_>, ModelError> = parts.iter().map(projected).collect();
            Uncertain::mixture(parts?)
        }
    }
}

fn component(centre: SpherePoint, part: &Component<SpherePoint>) -> Projected {
    let offset = centre.offset_to(&part.centre());
    let (at, turn) = ([offset.x, offset.y], centre.turn_from(&part.centre()));
    let place = |corner: geo::Coord| (offset + Xy::from(corner).turned(turn)).into();
    let polygon = |rings: &MultiPolygon| Uncertain::polygon(rings.map_coords(place));
    match *part.shape() {
        Shape::Ellipse {
            semi_major,
            semi_minor,
            orientation,
        } => {
            let orientation = orientation - turn.angle().to_degrees();
            Uncertain::ellipse(at, semi_major, semi_minor, orientation)
        }
        Shape::Rectangle { width, height } => {
            let least = (THINNEST * width.max(height)).max(NARROWEST);
            let [x, y] = [width, height].map(|side| side.max(least) / 2.0);
            polygon(&Rect::new((-x, -y), (x, y)).to_polygon().into())
        }
        Shape::Polygon(ref shape) => polygon(shape.rings()),
        ref round => Uncertain::single(at, round.clone()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// At this latitude the shapes are turned by 25 degrees. Unturned, they would be off by
    /// percents.
    #[test]
    fn a_shape_keeps_its_expected_distance_from_the_centre() {
        let centre = SpherePoint::from_lon_lat(0.0, 80.0).unwrap();
        let at = SpherePoint::from_lon_lat(25.0, 81.0).unwrap();
        let field = geo::Triangle::from([(20.0, 80.0), (35.0, 81.0), (21.0, 80.5)]);
        let two = [
            (Uncertain::disk(at, 9e4).unwrap(), 0.5),
            (centre.into(), 0.2),
        ];
        for spherical in [
            Uncertain::ellipse(at, 3e5, 1e4, 40.0),
            Uncertain::rectangle(at, 8e5, 1e4),
            Uncertain::rectangle(at, 0.0, 8e5),
            Uncertain::geographic_polygon(field.to_polygon()),
            Uncertain::truncated_gaussian(at, 1e5, 2e5),
            Uncertain::inverse_distance(at, 2e5),
            Uncertain::mixture(two),
        ] {
            let spherical = spherical.unwrap();
            let flat = project_object(centre, &spherical).unwrap();
            let ratio = flat.expected_distance([0.0, 0.0]).unwrap()
                / spherical.expected_distance(centre).unwrap();
            assert!((ratio - 1.0).abs() < 1e-7, "{spherical:?}: {ratio}");
            assert_eq!(flat.probability(), spherical.probability());
        }
    }
}
