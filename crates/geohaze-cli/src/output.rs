//! Chooses where results go: a file, a pipe or a person.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use geohaze::io::internal::{AlignedWriter, Format, OutputError, OutputFile};
use geohaze::io::{CsvWriter, Sink};

use crate::arguments::Output;
use crate::console::Console;

pub(crate) struct Destination<'a> {
    arguments: &'a Output,
    /// `None` is standard output.
    file: Option<OutputFile>,
}

impl<'a> Destination<'a> {
    /// Opens the destination before any work is done, so that a wrong name costs no time.
    pub(crate) fn open(arguments: &'a Output, inputs: &[&Path]) -> Result<Self, OutputError> {
        let path = arguments
            .file
            .as_deref()
            .filter(|&path| path != Path::new("-"));
        if let (Some(path), None) = (path, arguments.format) {
            Format::for_path(path)?;
        }
        let file = path
            .map(|path| OutputFile::create(path, inputs))
            .transpose()?;
        Ok(Self { arguments, file })
    }

    pub(crate) fn sink(&mut self, console: &Console) -> Box<dyn Sink + '_> {
        let output: Box<dyn Write> = match &mut self.file {
            Some(file) => Box::new(file),
            None if !io::stdout().is_terminal() => Box::new(io::stdout()),
            None if self.arguments.format.is_some() => Box::new(console.screen()),
            None => return Box::new(AlignedWriter::new(BufWriter::new(console.screen()))),
        };
        Box::new(CsvWriter::new(output).raw_text(self.arguments.raw_text))
    }

    pub(crate) fn commit(self) -> Result<(), OutputError> {
        self.file.map_or(Ok(()), OutputFile::commit)
    }
}
