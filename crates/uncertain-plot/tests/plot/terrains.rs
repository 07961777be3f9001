//! Pictures of terrains, checked by their text and their pixels.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use tiny_skia::Pixmap;
use uncertain_plot::{Landform, Picture, PlotError, Relief};

const WHITE: [u8; 3] = [255; 3];
const BLUE: [u8; 3] = [0x00, 0x72, 0xb2];
const VERMILION: [u8; 3] = [0xd5, 0x5e, 0x00];
const GREEN: [u8; 3] = [0x00, 0x9e, 0x73];

/// The colour at each pixel of the map, from its top left corner.
fn colours(picture: &Picture) -> impl Fn(u32, u32) -> [u8; 3] + use<> {
    let pixels = Pixmap::decode_png(&picture.to_png().unwrap()).unwrap();
    move |x, y| {
        let pixel = pixels.pixel(24 + x, 72 + y).unwrap();
        [pixel.red(), pixel.green(), pixel.blue()]
    }
}

fn embedded(picture: &Picture) -> Vec<Pixmap> {
    let decode = |rest: &str| {
        let file = STANDARD.decode(rest.split('"').next().unwrap()).unwrap();
        Pixmap::decode_png(&file).unwrap()
    };
    picture
        .to_svg()
        .split("base64,")
        .skip(1)
        .map(decode)
        .collect()
}

/// A square raster from 0 to `side` on both axes.
fn square(side: usize, heights: &[f64]) -> Relief<'_> {
    Relief::raster([side; 2], [0.5, side as f64 - 0.5], [1.0; 2], heights).unwrap()
}

#[test]
fn a_hill_is_lit_from_the_north_west_and_nodata_is_clear() {
    let height = |cell: u32| -(f64::from(cell % 11) - 5.0).hypot(f64::from(cell / 11) - 5.0);
    let mut heights: Vec<_> = (0..121).map(height).collect();
    heights[10] = f64::NAN;
    let picture = Picture::terrain(&square(11, &heights)).unwrap();
    let at = colours(&picture);
    assert!(at(200, 440) > at(680, 440) && at(440, 200) > at(440, 680));
    assert_eq!(at(840, 40), WHITE);
    assert_ne!(at(795, 40), WHITE);
    let alpha = |x| embedded(&picture)[0].pixel(x, 40).unwrap().alpha();
    assert_eq!([alpha(799), alpha(800)], [255, 0]);
}

#[test]
fn degrees_are_squeezed_to_their_length() {
    let relief = Relief::raster([2, 2], [10.0, 60.5], [1.0; 2], &[0.0; 4]).unwrap();
    let picture = Picture::terrain(&relief.in_degrees(true)).unwrap();
    let image = &embedded(&picture)[0];
    assert_eq!([image.width(), image.height()], [440, 880]);
    assert!(picture.to_svg().contains("50 km"));
}

#[test]
fn a_lone_cell_survives_reduction() {
    const SIDE: usize = 1500;
    let heights = vec![0.0; SIDE * SIDE];
    let mut peaks = heights.clone();
    peaks[SIDE * 750 + 375] = 1.0;
    peaks[SIDE * SIDE - 1] = 1.0;
    let relief = square(SIDE, &heights);
    let fields = [("pit", &heights[..]), ("<peak>", &peaks[..])];
    let picture = Picture::terrain(&relief).unwrap();
    let picture = picture.chances(&relief, &fields).unwrap();
    assert_eq!(colours(&picture)(220, 440), VERMILION);
    let layer = &embedded(&picture)[1];
    let solid = layer.pixels().iter().filter(|pixel| pixel.alpha() == 255);
    assert!((18..=32).contains(&solid.count()));
    let svg = picture.to_svg();
    assert!(svg.contains("&lt;peak&gt;") && svg.len() < 100_000);
}

#[test]
fn triangles_are_shaded_without_gaps_either_way_round() {
    let positions = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0], [1.0, 1.0]];
    let triangles = [[0, 1, 4], [2, 1, 4], [2, 3, 4], [4, 0, 3]];
    let relief = Relief::triangles(&positions, &triangles, &[0.0, 0.0, 0.0, 0.0, 1.0]).unwrap();
    let fields = [("pit", &[0.0, 0.0, 0.0, 0.0, 1.0][..])];
    let picture = Picture::terrain(&relief).unwrap();
    let picture = picture.chances(&relief, &fields).unwrap();
    let at = colours(&picture);
    assert!(at(200, 440) > at(680, 440) && at(440, 200) > at(440, 680));
    assert_eq!([at(440, 440), at(5, 440)], [BLUE, WHITE]);
    let image = &embedded(&picture)[0];
    let covered = image.pixels().iter().filter(|pixel| pixel.alpha() > 0);
    assert_eq!(covered.count(), 846 * 846);
}

#[test]
fn a_tree_has_a_mark_for_each_kind_and_is_thinned_when_huge() {
    let relief = square(2, &[0.0; 4]);
    let blank = || Picture::terrain(&relief).unwrap();
    let [pit, pass, peak] = [[0.5, 0.5], [1.5, 0.5], [1.5, 1.5]];
    let nodes = [
        (pit, Landform::Pit),
        (pass, Landform::Pass),
        (peak, Landform::Peak),
    ];
    let edges = [[pit, pass], [pass, peak], [peak, [f64::NAN; 2]]];
    let at = colours(&blank().tree(&relief, edges, nodes));
    assert_eq!(
        [at(220, 660), at(660, 660), at(660, 220)],
        [BLUE, GREEN, VERMILION]
    );
    assert!(at(440, 660) < at(440, 600));
    let crowd = blank().tree(&relief, [], vec![nodes[0]; 9000]);
    assert!(crowd.to_svg().contains("pit (9000, 1 in 3 drawn)"));
}

#[test]
fn thin_flat_and_empty_rasters_are_drawn() {
    for (size, height) in [([1, 1], 3.0), ([5000, 1], 1e60), ([1, 5000], f64::NAN)] {
        let (heights, ones) = (
            vec![height; size[0] * size[1]],
            vec![1.0; size[0] * size[1]],
        );
        let relief = Relief::raster(size, [5e6, 0.0], [1.0; 2], &heights).unwrap();
        let picture = Picture::terrain(&relief).unwrap();
        let picture = picture.chances(&relief, &[("pit", &ones)]).unwrap();
        assert!(
            embedded(&picture)[1]
                .pixels()
                .iter()
                .all(|pixel| pixel.alpha() == 255)
        );
        assert!(!picture.to_svg().contains(">NaN"));
    }
}

#[test]
fn lists_that_do_not_fit_are_refused() {
    let short = Relief::raster([2, 2], [0.0; 2], [1.0; 2], &[0.0; 3]);
    assert!(matches!(
        short,
        Err(PlotError::Length {
            found: 3,
            expected: 4,
            ..
        })
    ));
    let empty = Relief::raster([0, 2], [0.0; 2], [1.0; 2], &[]);
    assert_eq!(empty.err(), Some(PlotError::Window));
    let astray = Relief::triangles(&[[0.0; 2]], &[[0, 0, 1]], &[0.0]);
    assert_eq!(astray.err(), Some(PlotError::Corner(0)));
    let relief = square(1, &[0.0]);
    let error = |fields| {
        Picture::terrain(&relief)
            .unwrap()
            .chances(&relief, fields)
            .err()
    };
    assert_eq!(error(&[]), Some(PlotError::Fields(0)));
    assert!(matches!(
        error(&[("pit", &[])]),
        Some(PlotError::Length { .. })
    ));
}
