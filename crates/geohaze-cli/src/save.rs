//! The `save` command.

use geohaze::io::internal::{OutputError, OutputFile, quote};
use geohaze::io::{SaveError, SaveOptions};
use geohaze::join::Observer;

use crate::arguments::Save;
use crate::console::Console;
use crate::failure::Failure;
use crate::inputs::open_data;

pub(crate) fn save(arguments: &Save) -> Result<(), Failure> {
    let (data, path) = (&arguments.data, &arguments.file);
    let (mut file, mut table) = (OutputFile::create(path, &[&data.path])?, open_data(data)?);
    for column in &arguments.keep {
        if table.keep(column)?.is_none() {
            let (file, column) = (table.name().to_owned(), quote(column).to_string());
            return Err(Failure::NotKept { file, column });
        }
    }
    let written = table.write(&mut file, &SaveOptions::new().index(arguments.index));
    let mut console = Console::new(data.quiet);
    table
        .take_notices()
        .iter()
        .for_each(|notice| console.notice(notice));
    match written {
        Ok(_) => Ok(file.commit()?),
        Err(SaveError::Read(error)) => Err(error.into()),
        Err(SaveError::Write(error)) => Err(OutputError::io(path, error).into()),
        Err(other) => Err(OutputError::io(path, std::io::Error::other(other)).into()),
    }
}
