//! The hull of a table: its rows, and its regions in degrees against great circles.

use std::io;

use geo::{Contains, CoordsIter, Geometry, MultiPolygon, Validation};
use geohaze_tables::{HullSummary, HullSummaryOptions, hull_summary};
use geom_core::Position;
use probabilistic_hull::HullIndex;
use test_inputs::{RngExt, seeded};
use uncertain_models::{SpherePoint, Uncertain, UncertainSet};

use super::*;

const SQUARE: &str =
    "id,x,y,probability,note\na,0,0,0.5,n\nb,2,0,0.5,n\nc,2,2,0.5,n\nd,0,2,0.5,n\n";

/// The level, area and geometry of each row.
struct Features(Vec<(f64, f64, Geometry)>);

impl Sink for Features {
    fn header(&mut self, _: &[&str]) -> io::Result<()> {
        Ok(())
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        let [Cell::Number(level), Cell::Number(area), region] = *cells else {
            panic!("{cells:?}");
        };
        let geometry: Geometry = match region {
            Cell::Polygons(polygons) => polygons.clone().into(),
            Cell::Lines(lines) => lines.clone().into(),
            Cell::Point(at) => geo::Point(at).into(),
            other => panic!("{other:?}"),
        };
        assert_eq!(geometry.check_validation(), Ok(()));
        self.0.push((level, area, geometry));
        Ok(())
    }
}

fn features(text: &str, summary: HullSummary) -> Vec<(f64, f64, Geometry)> {
    let (options, mut sink) = (HullSummaryOptions::new(summary), Features(Vec::new()));
    hull_summary(table(text), &options, &mut sink, &mut ()).unwrap();
    sink.0
}

fn on_earth(places: &[[f64; 2]]) -> String {
    let row = |[lon, lat]: &[f64; 2]| format!("{lon},{lat}\n");
    "lon,lat\n".to_owned() + &places.iter().map(row).collect::<String>()
}

fn place([lon, lat]: [f64; 2]) -> SpherePoint {
    SpherePoint::from_lon_lat(lon, lat).unwrap()
}

#[test]
fn a_query_has_one_row_with_its_own_columns() {
    let options = JoinOptions::new(Question::HullProbability).keep(["note"]);
    let rows = lines(SQUARE, from("id,x,y,note\nfar,9,9,q\n"), &options);
    assert_eq!(rows, ["query,probability,note", "far,0.0,q"]);
    assert!(refusal(SQUARE, origin(), &options).contains("only the data has"));
    let depth = JoinOptions::new(Question::HullDepth);
    assert_eq!(
        lines(SQUARE, Queries::at([[1.0, 1.0]]), &depth),
        ["query,depth", "1,1.0"]
    );
}

#[test]
fn only_the_continuous_queries_go_to_their_centroids() {
    let queries = "id,x,y,radius,weight\ndisk,1,1,50,1\npair,1,1,0,1\npair,9,9,0,1\n";
    let options = JoinOptions::new(Question::HullProbability);
    let (rows, log) = run(SQUARE, from(queries), &options).unwrap();
    assert!((value(&rows[1]) - 7.0 / 16.0).abs() < 1e-12);
    assert!((value(&rows[2]) - 7.0 / 32.0).abs() < 1e-12);
    assert!(log.notices.contains("centroids; `method(monte-carlo)`"));

    let (rows, log) = run(SQUARE, from(queries), &options.method(Method::MonteCarlo)).unwrap();
    assert!(value(&rows[1]) < 0.02 && !log.notices.contains("centroids"));
}

#[test]
fn faces_tile_the_hull_and_contours_nest() {
    let faces = features(SQUARE, HullSummary::Map);
    let mean: f64 = faces.iter().map(|(chance, area, _)| chance * area).sum();
    // Four triangles of area 2 and the square of area 4, each in one world of 16.
    assert!((mean - 0.75).abs() < 1e-9, "{mean}");
    let contours = features(SQUARE, HullSummary::Contours(vec![0.9, 0.1, 0.1]));
    let found: Vec<_> = contours
        .iter()
        .map(|(level, area, _)| (*level, area.round()))
        .collect();
    assert_eq!(found, [(0.1, 4.0), (0.9, 0.0)]);
}

#[test]
fn regions_in_degrees_hold_what_the_hull_on_the_sphere_holds() {
    let mut rng = seeded(5);
    // Wide; across the antimeridian; round each pole; with a corner at one; and with an edge over one.
    for corners in [
        [[-60.0, 50.0], [60.0, 50.0], [0.0, -20.0]],
        [[150.0, -30.0], [-140.0, -20.0], [175.0, 35.0]],
        [[0.0, 50.0], [130.0, 70.0], [-110.0, 40.0]],
        [[180.0, -50.0], [50.0, -60.0], [-50.0, 10.0]],
        [[0.0, 90.0], [140.0, 30.0], [-130.0, 30.0]],
        [[10.0, -50.0], [-170.0, -60.0], [100.0, -30.0]],
    ] {
        let [(_, area, region)] = &features(&on_earth(&corners), HullSummary::Beta(1.0))[..] else {
            panic!("{corners:?}");
        };
        let region = MultiPolygon::try_from(region.clone()).unwrap();
        assert!(
            region
                .coords_iter()
                .all(|at| at.x.abs() <= 180.0 && at.y.abs() <= 90.0)
        );
        let objects = UncertainSet::from_iter(corners.map(place).map(Uncertain::from));
        let (index, mut inside) = (HullIndex::new(&objects).unwrap(), 0.0);
        for _ in 0..2000 {
            let latitude = rng.random_range(-1.0..1.0_f64).asin().to_degrees();
            let at = [rng.random_range(-180.0..180.0), latitude];
            let chance = index.query(place(at)).unwrap();
            assert_eq!(
                region.contains(&geo::Coord::from(at)),
                chance > 0.5,
                "{corners:?} {at:?}"
            );
            inside += chance / 2000.0;
        }
        assert!((area / 5.1e14 - inside).abs() < 0.025, "{corners:?}");
    }
}

#[test]
fn a_segment_follows_its_great_circle_across_the_antimeridian() {
    let ends = [[160.0, 40.0], [-150.0, 50.0]];
    let [(_, area, Geometry::MultiLineString(lines))] =
        &features(&on_earth(&ends), HullSummary::Beta(1.0))[..]
    else {
        panic!("no segment");
    };
    assert_eq!((*area, lines.0.len()), (0.0, 2));
    let steps = lines.iter().flat_map(|line| line.lines());
    let steps: Vec<_> = steps
        .map(|step| place(step.start.into()).distance(&place(step.end.into())))
        .collect();
    let whole = place(ends[0]).distance(&place(ends[1]));
    assert!(steps.len() > 30 && (steps.iter().sum::<f64>() / whole - 1.0).abs() < 1e-7);
}

#[test]
fn areas_on_the_sky_are_in_square_arcseconds() {
    let sky = "ra,dec\n359.995,0\n0.005,0\n0.005,0.01\n";
    let area = features(sky, HullSummary::DepthRegions(vec![1.0]))[0].1;
    assert!((area - 36.0 * 36.0 / 2.0).abs() < 1e-3, "{area}");
}
