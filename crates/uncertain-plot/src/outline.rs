//! The outline of a shape, in pixels.

use std::f64::consts::TAU;

use geom_core::Point;
use geom_core::internal::{Xy, xy};
use uncertain_models::{Component, Shape};

use crate::mark::rectangle;
use crate::view::Viewport;

/// A Gaussian is drawn out to this many standard deviations, where it holds 86% of its mass.
pub(crate) const SIGMAS: f64 = 2.0;

pub(crate) fn centre(view: &Viewport, position: Point<2>) -> Xy {
    view.place(position.to_array().into())
}

/// The rings of a component, as far as they show.
pub(crate) fn rings(view: &Viewport, part: &Component<Point<2>>) -> Vec<Vec<Xy>> {
    let middle = centre(view, part.centre());
    let oval = |major: f64, minor: f64, degrees: f64| {
        let steps = ellipse(major * view.scale, minor * view.scale, degrees);
        steps.map(|step| middle + step).collect()
    };
    let ring = match *part.shape() {
        Shape::Polygon(ref polygon) => return view.rings(polygon.rings()),
        Shape::Rectangle { width, height, .. } => {
            let half = xy(width, height) * (0.5 * view.scale);
            rectangle(middle - half, middle + half)
        }
        Shape::Ellipse {
            semi_major,
            semi_minor,
            orientation,
            ..
        } => oval(SIGMAS * semi_major, SIGMAS * semi_minor, orientation),
        ref round => {
            let radius = round.reach(SIGMAS);
            oval(radius, radius, 0.0)
        }
    };
    view.ring(ring).into_iter().collect()
}

/// The corners of an ellipse about the origin, whose long axis is `degrees` clockwise from up.
pub(crate) fn ellipse(major: f64, minor: f64, degrees: f64) -> impl Iterator<Item = Xy> {
    // A chord of n strays by r (pi / n)^2 / 2, which this makes a tenth of a pixel.
    let corners = 4 * (1.75 * major.sqrt()).clamp(2.0, 500.0).ceil() as usize;
    let axis = Xy::at_angle((degrees - 90.0).to_radians());
    (0..corners).map(move |corner| {
        let on_circle = Xy::at_angle(TAU * corner as f64 / corners as f64);
        xy(major * on_circle.x, minor * on_circle.y).turned(axis)
    })
}
