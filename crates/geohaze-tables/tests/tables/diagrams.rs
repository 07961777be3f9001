//! Diagrams in the plane: their rows, and the window that is chosen for them.

use std::io;

use geo::{BoundingRect, MultiPolygon, Validation};
use geohaze_tables::io::{Cell, Sink};
use geohaze_tables::{DiagramKind, DiagramOptions, JoinError, diagram};

use crate::{Log, table};

#[derive(Debug)]
pub(crate) struct Feature {
    pub(crate) ids: Vec<String>,
    pub(crate) area: f64,
    pub(crate) polygons: MultiPolygon,
}

struct Features(Vec<Feature>);

impl Sink for Features {
    fn header(&mut self, _: &[&str]) -> io::Result<()> {
        Ok(())
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        let [ids, .., Cell::Number(area), Cell::Polygons(polygons)] = *cells else {
            panic!("{cells:?}");
        };
        let text = |id: &Cell<'_>| match id {
            Cell::Text(id) => id.to_string(),
            other => panic!("{other:?}"),
        };
        let ids = match ids {
            Cell::List(ids) => ids.iter().map(text).collect(),
            id => vec![text(&id)],
        };
        assert_eq!(polygons.check_validation(), Ok(()), "{ids:?}");
        let polygons = polygons.clone();
        self.0.push(Feature {
            ids,
            area,
            polygons,
        });
        Ok(())
    }
}

/// The features, each of which is checked to be valid, and the notes.
pub(crate) fn draw(
    text: &str,
    options: &DiagramOptions,
) -> Result<(Vec<Feature>, String), JoinError> {
    let (mut features, mut notes) = (Features(Vec::new()), Log::default());
    diagram(table(text), options, &mut features, &mut notes)?;
    Ok((features.0, notes.notices))
}

#[test]
fn each_kind_has_the_areas_worked_by_hand() {
    use DiagramKind::*;
    // a is at 0 or 4, and b at 8, so the bisectors are at 4 and 6.
    let text = "id,x,y,weight\na,0,0,3\na,4,0,1\nb,8,0,1\n";
    let new = |kind| DiagramOptions::new(kind).bounds([0.0, -0.5, 10.0, 0.5]);
    for (options, expected) in [
        (new(Uv), "a=6 b=6"),
        (new(Guaranteed), "a=4 b=4"),
        (new(Partitions), "a+b=2 a=4 b=4"),
        (new(Probabilities), "a+b=2 a=4 b=4"),
        (new(MostLikely), "a=4 b=6"),
        (new(Threshold).min_probability(0.2), "a=6 b=6"),
        (new(Expected).k(2), "a+b=10"),
        (
            new(Expected).metric(geohaze_tables::Metric::L1),
            "a=4.5 b=5.5",
        ),
    ] {
        let (features, _) = draw(text, &options).unwrap();
        let show =
            |face: &Feature| format!("{}={}", face.ids.join("+"), (face.area * 1e6).round() / 1e6);
        let mut found: Vec<_> = features.iter().map(show).collect();
        found.sort();
        assert_eq!(found.join(" "), expected, "{options:?}");
    }
}

#[test]
fn the_default_window_holds_lone_collinear_and_distant_objects() {
    for (text, [x, y]) in [
        ("x,y\n3,4\n", [3.0, 4.0]),
        ("x,y\n0,0\n0,0\n", [0.0, 0.0]),
        ("x,y,radius\n3,4,50\n", [52.0, 4.0]),
        ("x,y\n0,7\n5,7\n9,7\n", [9.0, 7.0]),
        ("x,y\n6e6,5e6\n6e6,5000000.000001\n", [6e6, 5e6]),
        ("x,y\n1e-30,0\n2e-30,0\n", [2e-30, 0.0]),
        ("lon,lat\n11,47\n", [11.0, 47.0]),
        ("lon,lat\n11,47\n11,48\n", [11.0, 48.0]),
        ("lon,lat\n0,-90\n", [0.0, -89.999]),
        ("lon,lat\n0,85\n120,85\n-120,85\n", [60.0, 89.0]),
    ] {
        let (features, notes) = draw(text, &DiagramOptions::new(DiagramKind::Expected)).unwrap();
        let all: MultiPolygon = features
            .into_iter()
            .flat_map(|face| face.polygons)
            .collect();
        let window = all.bounding_rect().unwrap();
        let (min, max) = (window.min(), window.max());
        assert!(
            min.x < x && x < max.x && min.y < y && y < max.y,
            "{text}: {window:?}"
        );
        assert!(notes.contains("`bounds` changes this"), "{notes}");
    }
}

#[test]
fn no_objects_give_no_cells_and_a_warning() {
    for text in ["x,y\n", "lon,lat\n"] {
        let options = DiagramOptions::new(DiagramKind::Expected).plot(true);
        let (features, notes) = draw(text, &options).unwrap();
        assert!(
            features.is_empty() && notes.contains("no objects"),
            "{notes}"
        );
    }
}
