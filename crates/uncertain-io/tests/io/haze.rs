//! Saved objects come back exactly, and a damaged file never gives any.

use std::io::Cursor;

use geom_core::{Point, SpherePoint};
use test_inputs::{Models, Rng, RngExt, Scene, check, pinned};
use uncertain_io::{
    Cell, Objects, ReadError, ReadErrorKind, ReadOptions, Role, SaveOptions, Space, Table,
    TablePosition, Unit,
};

/// Written by the first release. These files are never written again, and every release must read them.
const PLANE_1: &[u8] = include_bytes!("../fixtures/plane-1.haze");
const SKY_1: &[u8] = include_bytes!("../fixtures/sky-1.haze");

fn open(bytes: &[u8]) -> Result<Table, ReadError> {
    Table::from_reader("saved", Cursor::new(bytes.to_vec()), &ReadOptions::new())
}

fn bytes_of<P: TablePosition>(objects: &Objects<P>, index: bool) -> Vec<u8> {
    let mut bytes = Vec::new();
    objects
        .write(&mut bytes, &SaveOptions::new().index(index))
        .unwrap();
    bytes
}

fn assert_comes_back<P: TablePosition + test_inputs::Space>(rng: &mut Rng) {
    let scene = Scene::<P>::draw(rng, Models::Any, 30);
    let names = (0..).map(|place: usize| "é,\n".repeat(place % 4 * 40));
    let objects = if rng.random() {
        Objects::named(names.zip(scene.objects.clone()))
    } else {
        scene.set().into()
    };
    let mut table = open(&bytes_of(&objects, rng.random())).unwrap();
    let loaded = table.read::<P>().unwrap();
    assert_eq!(loaded.set(), objects.set());
    assert_eq!(
        (loaded.set().is_certain(), loaded.set().is_bounded()),
        (objects.set().is_certain(), objects.set().is_bounded())
    );
    assert!((0..=scene.objects.len()).all(|place| loaded.id(place) == objects.id(place)));
    assert!(table.is_finished() && table.read::<P>().unwrap().set().is_empty());
}

#[test]
fn every_model_comes_back_in_every_space() {
    check(60, assert_comes_back::<Point<1>>);
    check(200, assert_comes_back::<Point<2>>);
    check(60, assert_comes_back::<Point<3>>);
    check(200, assert_comes_back::<SpherePoint>);
}

#[test]
fn a_file_longer_than_any_buffer_comes_back() {
    let disk = |place: u32| {
        (
            place.to_string(),
            uncertain_models::Uncertain::disk([place.into(), 0.5], 2.0).unwrap(),
        )
    };
    let objects = Objects::named((0..70_000).map(disk));
    let loaded = open(&bytes_of(&objects, true))
        .unwrap()
        .read::<Point<2>>()
        .unwrap();
    assert_eq!(
        (loaded.set(), loaded.id(69_999)),
        (objects.set(), Some(Cell::Text("69999")))
    );
}

#[test]
fn version_1_files_still_open() {
    let plane = open(PLANE_1).unwrap().read::<Point<2>>().unwrap();
    for (place, (name, object)) in pinned().into_iter().enumerate() {
        assert_eq!(
            (plane.id(place), plane.set().get(place)),
            (Some(Cell::Text(name)), Some(object))
        );
    }
    let mut table = open(SKY_1).unwrap();
    assert_eq!(
        (table.space(), table.unit()),
        (Space::Sky, Some(Unit::Arcsecond))
    );
    assert_eq!(
        (
            table.keep("flux").unwrap(),
            open(SKY_1).unwrap().keep("ra").unwrap()
        ),
        (Some("Flux"), None)
    );
    let sky = table.read::<SpherePoint>().unwrap();
    assert_eq!(
        (sky.id(1), sky.kept(1, 0)),
        (Some(Cell::Count(3)), Some(Cell::Text("7e-3")))
    );
    let text = &b"ra,dec,sigma\n10,-20,1.5\n350,89,0\n"[..];
    assert_eq!(
        sky.set(),
        Table::from_reader("sky", text, &ReadOptions::new())
            .unwrap()
            .read()
            .unwrap()
            .set()
    );
}

#[test]
fn any_cut_or_changed_byte_is_an_error() {
    let read = |bytes: &[u8]| {
        open(bytes)
            .and_then(|mut table| table.read::<Point<2>>())
            .unwrap_err()
    };
    for length in 2..PLANE_1.len() {
        assert!(
            read(&PLANE_1[..length]).to_string().contains("cut short"),
            "at {length}"
        );
        for flipped in [0x01, 0x80] {
            let mut bytes = PLANE_1.to_vec();
            bytes[length] ^= flipped;
            let error = read(&bytes);
            assert!(
                length < 12 || error.kind() == ReadErrorKind::Malformed,
                "{error}"
            );
        }
    }
    assert!(
        read(&[PLANE_1, b"\n"].concat())
            .to_string()
            .contains("past its end")
    );
    let newer = read(&[&PLANE_1[..8], &[2, 0, 0, 0], b"anything"].concat());
    assert!(newer.kind() == ReadErrorKind::Unsupported && newer.to_string().contains("version 2"));
}

#[test]
fn the_columns_are_fixed_but_z_may_be_left_out() {
    for options in [
        ReadOptions::new().constant(Role::Radius, 1.0),
        ReadOptions::new().geographic(true),
    ] {
        let refusal = Table::from_reader("saved", PLANE_1, &options).unwrap_err();
        assert_eq!(refusal.kind(), ReadErrorKind::Columns);
    }
    assert!(open(PLANE_1).unwrap().read::<SpherePoint>().is_err());

    let (mut bytes, text) = (Vec::new(), &b"x (km),y (km),z (km)\n1,2,3\n"[..]);
    let mut table = Table::from_reader("solid", text, &ReadOptions::new()).unwrap();
    assert_eq!(
        table
            .write(&mut bytes, &SaveOptions::new().index(true))
            .unwrap(),
        1
    );
    let mut table = open(&bytes).unwrap();
    assert_eq!(
        (table.space(), table.unit()),
        (Space::Volume, Some(Unit::Kilometre))
    );
    assert_eq!(
        table
            .read::<Point<2>>()
            .unwrap()
            .set()
            .get(0)
            .unwrap()
            .centroid()
            .to_array(),
        [1.0, 2.0]
    );
}
