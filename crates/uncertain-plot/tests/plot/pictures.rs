//! Pictures, checked by their text and their pixels.

use geo::{MultiPolygon, Rect, polygon};
use geom_core::Point;
use test_inputs::{RngExt, seeded};
use tiny_skia::Pixmap;
use uncertain_models::{Uncertain, UncertainSet};
use uncertain_plot::{Picture, PlotError};

const WHITE: [u8; 3] = [255; 3];

/// A unit is a pixel.
fn blank() -> Picture {
    Picture::new(Rect::new((0.0, 0.0), (880.0, 880.0))).unwrap()
}

fn square(x: f64, y: f64, side: f64) -> MultiPolygon {
    Rect::new((x, y), (x + side, y + side)).to_polygon().into()
}

fn tiles(count: u32) -> Vec<MultiPolygon> {
    let side = 880.0 / f64::from(count);
    let tile = |at: u32| {
        square(
            f64::from(at % count) * side,
            f64::from(at / count) * side,
            side,
        )
    };
    (0..count * count).map(tile).collect()
}

/// The colour at each place of a `blank` picture.
fn colours(picture: &Picture) -> impl Fn(u32, u32) -> [u8; 3] + use<> {
    let pixels = Pixmap::decode_png(&picture.to_png().unwrap()).unwrap();
    move |x, y| {
        let pixel = pixels.pixel(24 + x, 72 + 880 - y).unwrap();
        [pixel.red(), pixel.green(), pixel.blue()]
    }
}

fn lightness(colour: [u8; 3]) -> u32 {
    colour.into_iter().map(u32::from).sum()
}

#[test]
fn a_window_needs_an_area() {
    for far in [
        (0.0, 1.0),
        (1.0, f64::NAN),
        (f64::INFINITY, 1.0),
        (1e-300, 1e-300),
    ] {
        let picture = Picture::new(Rect::new((0.0, 0.0), far));
        assert_eq!(picture.err(), Some(PlotError::Window), "{far:?}");
    }
}

#[test]
fn text_stays_text_in_svg_and_shows_in_png() {
    let words = "<script>&\u{0}\u{ffff}";
    let at = Point::new([400.0, 400.0]).unwrap();
    let svg = (blank().title(words).subtitle(words).unit(words, 1.0))
        .remark(words)
        .labels([(at, words)])
        .to_svg();
    assert_eq!(
        svg.matches("&lt;script&gt;&amp;\u{fffd}\u{fffd}").count(),
        5
    );
    assert!(!svg.contains("<script"));

    let colour = colours(&blank().labels([(at, "MMMM")]));
    assert!((406..440).any(|x| lightness(colour(x, 411)) < 300));
}

#[test]
fn neighbouring_cells_differ_in_colour() {
    let tiles = tiles(22);
    let colour = colours(&blank().cells("cell", tiles.iter().map(|tile| (tile, None))));
    for (x, y) in (0..21 * 21).map(|at| (20 + 40 * (at % 21), 20 + 40 * (at / 21))) {
        assert_ne!(colour(x, y), WHITE);
        assert_ne!(colour(x, y), colour(x + 40, y));
        assert_ne!(colour(x, y), colour(x, y + 40));
    }
}

#[test]
fn greater_values_and_deeper_overlaps_are_darker() {
    let tiles = tiles(4);
    let colour =
        colours(&blank().shaded("count", tiles.iter().zip([0.0, 1.0, 2.0, 3.0, f64::NAN])));
    let row = [110, 330, 550, 770].map(|x| lightness(colour(x, 110)));
    assert!(row.is_sorted_by(|a, b| a > b), "{row:?}");
    assert_eq!(colour(110, 330), WHITE);

    let two = [square(0.0, 0.0, 500.0), square(300.0, 300.0, 500.0)];
    let colour = colours(&blank().overlapping_cells("cell", two.iter().map(|cell| (cell, None))));
    let [first, both, second] = [100, 400, 700].map(|at| lightness(colour(at, at)));
    assert!(both < first.min(second));
}

#[test]
fn holes_stay_empty_and_nothing_shows_outside_the_window() {
    let window = polygon![(x: 0.0, y: 0.0), (x: 880.0, y: 0.0), (x: 0.0, y: 880.0)];
    let mut vast = square(-1e50, -1e50, 2e50);
    vast.0[0].interiors_push(square(100.0, 100.0, 100.0).0[0].exterior().clone());
    let colour = colours(&Picture::new(window).unwrap().cells("cell", [(&vast, None)]));
    assert_ne!(colour(300, 300), WHITE);
    assert_eq!([colour(150, 150), colour(700, 700)], [WHITE; 2]);
}

#[test]
fn shapes_lie_where_their_objects_do() {
    let objects = UncertainSet::from_iter([
        Uncertain::ellipse([200.0, 200.0], 70.0, 10.0, 45.0).unwrap(),
        Uncertain::rectangle([600.0, 200.0], 200.0, 40.0).unwrap(),
        Uncertain::disk([200.0, 600.0], 50.0).unwrap(),
        Uncertain::discrete([([500.0, 600.5], 0.5), ([700.0, 600.5], 0.5)]).unwrap(),
        Uncertain::disk([1e60, 0.0], 1e59).unwrap(),
    ]);
    let colour = colours(&blank().objects("object", &objects));
    for (x, y) in [(280, 280), (690, 210), (240, 600), (650, 601)] {
        assert_ne!(colour(x, y), WHITE, "{x} {y}");
    }
    for (x, y) in [(280, 120), (600, 230), (260, 600), (650, 610)] {
        assert_eq!(colour(x, y), WHITE, "{x} {y}");
    }
}

#[test]
fn a_link_is_cut_at_the_window() {
    let ends = [[440.0, 440.0], [1e9, 1e9]].map(|at| Point::new(at).unwrap());
    let colour = colours(&blank().links("link", [(ends, 1.0)]));
    assert_ne!(colour(800, 800), WHITE);
    assert_eq!(colour(300, 300), WHITE);
}

#[test]
fn a_hundred_thousand_of_everything_stays_small_and_says_what_it_left_out() {
    let mut rng = seeded(5);
    let mut place = || Point::new([0; 2].map(|_| rng.random_range(0.0..880.0))).unwrap();
    let disks = (0..100_000).map(|_| Uncertain::disk(place(), 9.0).unwrap());
    let (disks, tiles): (UncertainSet<_>, _) = (disks.collect(), tiles(317));
    let picture = (blank().cells("cell", tiles.iter().map(|tile| (tile, None))))
        .objects("object", &disks)
        .links(
            "link",
            (0..100_000).map(|_| [place(); 2]).map(|ends| (ends, 0.5)),
        )
        .labels(disks.iter().map(|disk| (disk.centroid(), "name")));
    let svg = picture.to_svg();
    assert!(svg.len() < 1_000_000, "{}", svg.len());
    for words in ["smaller ones", "how many", "1 in 25 drawn"] {
        assert!(svg.contains(words), "{words}");
    }
    assert!(!svg.contains(">name<"));
}

#[test]
fn levels_darken_inwards_and_show_however_thin() {
    let segment = polygon![(x: 700.0, y: 100.0), (x: 700.0, y: 800.0)].into();
    let regions = [
        square(100.0, 100.0, 400.0),
        square(200.0, 200.0, 100.0),
        segment,
        square(800.0, 50.0, 0.0),
    ];
    let picture = blank().levels("Depth", regions.iter().zip(["1", "2", "3", "<4"]));
    let at = colours(&picture);
    let reds = [
        at(50, 50),
        at(150, 150),
        at(250, 250),
        at(700, 400),
        at(803, 50),
    ]
    .map(|rgb| rgb[0]);
    assert!(reds.is_sorted_by(|a, b| a > b), "{reds:?}");
    assert!(picture.to_svg().contains(">&lt;4<"));
}

#[test]
fn long_ids_keep_the_ends_that_tell_them_apart() {
    let label = |y: f64| {
        (
            Point::new([100.0, y]).unwrap(),
            format!("{}-{y}", "survey".repeat(20)),
        )
    };
    let svg = blank().labels([100.0, 200.0].map(label)).to_svg();
    assert!(svg.contains(">survey") && svg.contains("y-100<") && svg.contains("y-200<"));
}

#[test]
fn a_sliver_among_many_regions_shades_no_more_than_its_path() {
    let mut regions = vec![square(0.0, 870.0, 1.0); 6000];
    regions.push(polygon![(x: 100.0, y: 100.0), (x: 800.0, y: 800.0), (x: 800.0, y: 800.1)].into());
    let at = colours(&blank().shaded("chance", regions.iter().map(|region| (region, 0.5))));
    assert_eq!(at(700, 200), WHITE);
    assert_ne!(at(402, 402), WHITE);
}
