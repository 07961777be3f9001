//! Opens the tables that a command reads.

use std::io::{self, BufRead, Cursor};
use std::path::Path;

use geohaze::io::internal::open_pair;
use geohaze::io::{FileOptions, InputFile, Raster, RasterOptions, ReadError, ReadOptions, Table};
use geohaze::join::Queries;

use crate::arguments::{Asking, Data};
use crate::failure::Failure;

/// The inputs of a command with queries, each with the flags that say how to read it.
pub(crate) struct Inputs<'a> {
    pub(crate) data: &'a Data,
    pub(crate) queries: (&'a Asking, &'a ReadOptions),
    pub(crate) rivals: Option<(&'a Path, &'a ReadOptions)>,
}

impl Inputs<'_> {
    pub(crate) fn paths(&self) -> Result<Vec<&Path>, Failure> {
        let mut paths = vec![self.data.path.as_path()];
        paths.extend(self.queries.0.queries.as_deref());
        paths.extend(self.rivals.map(|(path, _)| path));
        if paths.iter().filter(|&&path| path == Path::new("-")).count() > 1 {
            return Err(Failure::Usage(
                "only one input can be standard input; to join it with itself, use --self",
            ));
        }
        Ok(paths)
    }

    pub(crate) fn open(&self) -> Result<(Table, Queries), Failure> {
        let (table, mut queries) = self.open_with_queries()?;
        if let Some((path, flags)) = self.rivals {
            queries = queries.rivals(Table::open(path, &read_options(flags, self.data))?);
        }
        Ok((table, queries))
    }

    fn open_with_queries(&self) -> Result<(Table, Queries), Failure> {
        let (data, (asking, flags)) = (self.data, self.queries);
        let queries = match &asking.queries {
            Some(path) => {
                let (data, queries) = open_pair(
                    (&data.path, &read_options(&data.flags.0, data)),
                    (path, &read_options(flags, data)),
                )
                .map_err(|error| not_a_table(error, data))?;
                return Ok((data, Queries::table(queries)));
            }
            None if asking.themselves => Queries::themselves(),
            None => Queries::at(asking.at.iter().map(|point| point.0.clone())),
        };
        Ok((open_data(data)?, queries))
    }
}

pub(crate) fn open_data(data: &Data) -> Result<Table, Failure> {
    let table = Table::open(&data.path, &read_options(&data.flags.0, data));
    table.map_err(|error| not_a_table(error, data))
}

fn not_a_table(error: ReadError, data: &Data) -> Failure {
    match is_raster_file(&data.path) {
        true => Failure::Refused("DATA is a raster, which only `terrain` and `inspect` read"),
        false => error.into(),
    }
}

/// A pipe is not opened, as that would use up what it holds.
fn is_raster_file(path: &Path) -> bool {
    path.is_file() && InputFile::open(path).is_ok_and(|file| file.is_raster())
}

/// The data as a raster, if it is one. Otherwise none of it is used up.
pub(crate) fn open_raster(data: &Data, band: Option<usize>) -> Result<Option<Raster>, Failure> {
    let is_raster = if data.path == Path::new("-") {
        let head = io::stdin().lock().fill_buf().unwrap_or_default().to_vec();
        InputFile::from_reader("", Cursor::new(head)).is_ok_and(|file| file.is_raster())
    } else {
        is_raster_file(&data.path)
    };
    if !is_raster {
        return Ok(None);
    } else if data.flags.0.clone().file(FileOptions::new()) != ReadOptions::new() {
        return Err(Failure::Refused(
            "DATA is a raster, which has no columns for flags to read",
        ));
    }
    let options = band.map_or(RasterOptions::new(), |band| RasterOptions::new().band(band));
    let options = if data.geographic || data.projected {
        options.geographic(data.geographic)
    } else {
        options
    };
    let file = InputFile::open_with(&data.path, &data.flags.0.for_file())?;
    Ok(Some(Raster::from_file(file, &options)?))
}

fn read_options(flags: &ReadOptions, data: &Data) -> ReadOptions {
    let options = flags.clone().geographic(data.geographic);
    options.projected(data.projected)
}
