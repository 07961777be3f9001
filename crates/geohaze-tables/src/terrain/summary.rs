//! An account of how a raster is read, for a person to check before trusting an answer.

use contour_tree::internal::{Equirectangular, min_max};
use uncertain_io::Raster;

use super::vertices::projection_of;
use crate::format::{figures, short};

/// Says how a raster is read as a terrain: its size, cells, place, holes and heights. The lines are for
/// people, and their wording may change. It takes linear time.
pub fn raster_summary(raster: &Raster) -> String {
    let (grid, values) = (raster.grid(), raster.values());
    let projection = projection_of(grid);
    let holes = values.iter().filter(|value| value.is_nan()).count();
    let [x0, y0, x1, y1] = projection.bounds().map(short);
    let heights = match min_max(values.iter().copied()) {
        [least, _] if least.is_nan() => "none".into(),
        [least, most] => format!("{} to {}", figures(least), figures(most)),
    };
    let (position, cell) = describe_cells(grid.cell_size(), &projection);
    let lines = [
        ("file", grid.name().to_owned()),
        (
            "format",
            format!("raster, {} columns by {} rows", grid.columns(), grid.rows()),
        ),
        ("position", position.into()),
        ("cell", cell),
        (
            "model",
            "a terrain with a vertex at each cell's centre, certain unless it is given a sigma"
                .into(),
        ),
        (
            "ids",
            "row x columns + column, from 0 in the north-west".into(),
        ),
        ("cells", format!("{} ({holes} with no data)", values.len())),
        ("heights", heights),
        ("bounds", format!("x {x0} to {x1}, y {y0} to {y1}")),
    ];
    lines
        .map(|(topic, text)| format!("{topic:<11}{text}\n"))
        .concat()
}

fn describe_cells(
    [width, height]: [f64; 2],
    projection: &Equirectangular,
) -> (&'static str, String) {
    let size = format!("{} by {}", figures(width), figures(height));
    if !projection.is_in_degrees() {
        return (
            "in the plane; lengths are in the unit of the coordinates",
            size,
        );
    }
    let [width, height] = [width * projection.aspect(), height]
        .map(|side| figures(side * Equirectangular::METRES_PER_DEGREE));
    let size = format!("{size} degrees, or {width} by {height} m in the middle");
    ("on the Earth; lengths are in metres", size)
}
