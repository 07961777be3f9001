//! Whatever is read must be saved and loaded unchanged.

use std::io::Cursor;

use geom_core::{Point, SpherePoint};
use uncertain_io::{InputFile, ReadError, ReadOptions, SaveOptions, Space, Table, TablePosition};

pub fn file_of(bytes: &[u8]) -> Result<InputFile, ReadError> {
    InputFile::from_reader("input", Cursor::new(bytes.to_vec()))
}

pub fn table_of(bytes: &[u8], options: &ReadOptions) -> Result<Table, ReadError> {
    Table::from_reader("input", Cursor::new(bytes.to_vec()), options)
}

/// Reads a table in its own space, with its column `flux`. Only that first reading may fail.
pub fn assert_table_comes_back(mut table: Table) -> Result<(), ReadError> {
    table.keep("flux")?;
    match table.space() {
        Space::Line => assert_comes_back::<Point<1>>(table),
        Space::Plane => assert_comes_back::<Point<2>>(table),
        Space::Volume => assert_comes_back::<Point<3>>(table),
        _ => assert_comes_back::<SpherePoint>(table),
    }
}

fn assert_comes_back<P: TablePosition>(mut table: Table) -> Result<(), ReadError> {
    let (objects, mut bytes) = (table.read::<P>()?, Vec::new());
    let options = SaveOptions::new().index(true);
    objects.write(&mut bytes, &options).expect("room to save");

    let mut saved = table_of(&bytes, &ReadOptions::new()).expect("a saved header");
    saved.keep("flux").expect("one column of that name");
    let loaded = saved.read::<P>().expect("saved objects");
    assert_eq!((saved.space(), saved.unit()), (table.space(), table.unit()));
    assert_eq!(loaded.set(), objects.set());
    for object in 0..objects.set().len() {
        assert_eq!(loaded.id(object), objects.id(object));
        assert_eq!(loaded.kept(object, 0), objects.kept(object, 0));
    }
    Ok(())
}
