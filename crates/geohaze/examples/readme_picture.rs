//! Draws `docs/images/nearest.svg`, the picture in the README. Run it from the root of the
//! workspace, or give it another name that ends in `.svg` or `.png`.
//!
//! Seven made-up things are known only roughly. The colours say which is most likely to be nearest,
//! and the links give the probabilities at one place.

use std::error::Error;
use std::{env, fs};

use geo::polygon;
use geohaze::{Canvas, Picture, Point, ProbableIndex, ProbableOptions, Uncertain, UncertainSet};

const NAMES: [&str; 7] = [
    "phone",
    "earthquake",
    "shark",
    "field",
    "storm",
    "tree",
    "mast",
];

fn objects() -> Result<UncertainSet<Point<2>>, Box<dyn Error>> {
    let field = polygon![
        (x: 72.0, y: 36.0), (x: 88.0, y: 33.0), (x: 93.0, y: 44.0), (x: 83.0, y: 50.0), (x: 75.0, y: 46.0),
    ];
    let forecasts = [([66.0, 14.0], 0.4), ([78.0, 6.0], 0.3), ([88.0, 16.0], 0.3)];
    Ok(UncertainSet::from_iter([
        Uncertain::disk([31.0, 38.0], 10.0)?,
        Uncertain::gaussian([39.0, 11.0], 4.5)?,
        Uncertain::ellipse([58.0, 42.0], 6.5, 2.0, 25.0)?,
        Uncertain::polygon(field)?,
        Uncertain::discrete(forecasts)?,
        Uncertain::rectangle([12.0, 12.0], 10.0, 8.0)?,
        Uncertain::point([8.0, 44.0])?,
    ]))
}

fn main() -> Result<(), Box<dyn Error>> {
    let (objects, query) = (objects()?, Point::new([43.8, 28.2])?);
    let (index, canvas) = (
        ProbableIndex::new(&objects),
        Canvas::new([0.0, 0.0], [100.0, 56.0])?,
    );
    let diagram = index.most_likely_diagram(&canvas, &ProbableOptions::new())?;
    let cells =
        (diagram.faces().iter()).map(|face| (face.polygons(), face.objects().first().copied()));

    let centroids: Vec<_> = objects.iter().map(|object| object.centroid()).collect();
    let hits = index.query_with(query, &ProbableOptions::new().min_probability(0.01))?;
    let links = hits
        .iter()
        .map(|hit| ([query, centroids[hit.object]], hit.probability));
    let mut names = NAMES.map(String::from);
    for hit in &hits {
        names[hit.object] += &format!(": {:.0}%", 100.0 * hit.probability);
    }

    let picture = Picture::new(canvas.bounds())?
        .title("Which is nearest, and how sure can you be?")
        .subtitle("Seven synthetic objects, and the probability that each is nearest to you")
        .unit("km", 1.0)
        .cells("where each object is most likely to be nearest", cells)
        .objects("object", &objects)
        .links("may be nearest; the wider, the likelier", links)
        .queries("you", &UncertainSet::from_iter([query.into()]))
        .labels(centroids.iter().copied().zip(names));
    match env::args().nth(1) {
        Some(path) if path.ends_with(".png") => fs::write(path, picture.to_png()?)?,
        path => fs::write(
            path.as_deref().unwrap_or("docs/images/nearest.svg"),
            picture.to_svg(),
        )?,
    }
    Ok(())
}
