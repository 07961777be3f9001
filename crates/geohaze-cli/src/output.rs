//! Chooses where results go: a file, a pipe or a person. A picture goes to a file.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{self, Path};

use geohaze::Picture;
use geohaze::io::{AlignedWriter, OutputError, OutputFile, OutputFormat, RasterOutput, Sink};
use geohaze::tables::{JoinError, Observer, TerrainRaster};

use crate::arguments::Work;
use crate::console::Console;
use crate::failure::Failure;

pub(crate) struct Destination<'a> {
    arguments: &'a Work,
    format: OutputFormat,
    /// `None` is standard output.
    file: Option<OutputFile>,
    picture: Option<PictureFile<'a>>,
}

struct PictureFile<'a> {
    path: &'a Path,
    file: OutputFile,
    is_png: bool,
}

impl<'a> Destination<'a> {
    /// Opens the destination before any work is done, so that a wrong name costs no time. Results
    /// that have polygons are `usually` GeoJSON, and others CSV.
    pub(crate) fn open(
        arguments: &'a Work,
        usually: OutputFormat,
        inputs: &[&Path],
    ) -> Result<Self, Failure> {
        let path = (arguments.file.as_deref()).filter(|&path| path != Path::new("-"));
        let format = match (arguments.format, path) {
            (Some(format), _) => format,
            (None, Some(path)) => OutputFormat::for_path(path)?.unwrap_or(usually),
            (None, None) => usually,
        };
        if format == OutputFormat::Parquet && path.is_none() && io::stdout().is_terminal() {
            let cause =
                "Parquet is not text, and is not written to a terminal; name a file with -o";
            return Err(Failure::Refused(cause.into()));
        }
        let picture = arguments.plot.as_deref();
        let whole = |path: &Path| path::absolute(path).ok();
        if path.is_some() && path.map(whole) == picture.map(whole) {
            return Err(Failure::Refused("-o and --plot name the same file".into()));
        }
        let picture = picture.map(|path| PictureFile::create(path, inputs));
        let file = path.map(|path| OutputFile::create(path, inputs));
        Ok(Self {
            arguments,
            format,
            picture: picture.transpose()?,
            file: file.transpose()?,
        })
    }

    pub(crate) fn sink(&mut self, console: &Console) -> Result<Box<dyn Sink + '_>, Failure> {
        let output: Box<dyn Write> = match &mut self.file {
            Some(file) => Box::new(file),
            None if io::stdout().is_terminal() => match self.arguments.format {
                Some(_) => Box::new(console.screen()),
                None => {
                    return Ok(Box::new(AlignedWriter::new(BufWriter::new(
                        console.screen(),
                    ))));
                }
            },
            None if self.picture.is_some() => Box::new(ClosablePipe(io::stdout())),
            None => Box::new(io::stdout()),
        };
        let sink = self.format.writer(output, self.arguments.raw_text);
        let cause = "Parquet cannot be written by this build; build it with the feature `parquet`";
        sink.ok_or_else(|| Failure::Refused(cause.into()))
    }

    /// Neither file is replaced until both have been written.
    pub(crate) fn commit(self, picture: Option<Picture>) -> Result<(), Failure> {
        let drawn = self.picture.zip(picture);
        let drawn = drawn.map(|(file, picture)| file.written(&picture));
        for file in [self.file, drawn.transpose()?].into_iter().flatten() {
            file.commit()?;
        }
        Ok(())
    }
}

/// A raster of results, which goes only to a file.
pub(crate) struct RasterDestination<'a> {
    file: RasterOutput,
    picture: Option<PictureFile<'a>>,
}

impl<'a> RasterDestination<'a> {
    /// Opens the destination, if its name asks for a raster.
    pub(crate) fn open(
        arguments: &'a Work,
        has_three_bands: bool,
        inputs: &[&Path],
    ) -> Result<Option<Self>, Failure> {
        let is_raster =
            |path: &&Path| arguments.format.is_none() && RasterOutput::is_raster_path(path);
        let Some(path) = arguments.file.as_deref().filter(is_raster) else {
            return Ok(None);
        };
        if has_three_bands && has_extension(path, "asc") {
            return Err(Failure::Refused(
                "an ASCII grid holds one band; end the name in .tif for all three, or choose one with --only minimum, maximum or saddle".into(),
            ));
        }
        let picture = arguments.plot.as_deref();
        let picture = picture.map(|path| PictureFile::create(path, inputs));
        Ok(Some(Self {
            picture: picture.transpose()?,
            file: RasterOutput::create(path, inputs, if has_three_bands { 3 } else { 1 })?,
        }))
    }

    /// Neither file is replaced until both have been written.
    pub(crate) fn commit(
        self,
        raster: &TerrainRaster,
        console: &mut Console,
    ) -> Result<(), Failure> {
        let drawn = self.picture.zip(console.picture.take());
        let drawn = drawn
            .map(|(file, picture)| file.written(&picture))
            .transpose()?;
        if let Some(warning) = self.file.save(raster.grid(), &raster.bands())? {
            console.notice(&warning);
        }
        Ok(drawn.map_or(Ok(()), OutputFile::commit)?)
    }
}

fn has_extension(path: &Path, name: &str) -> bool {
    (path.extension()).is_some_and(|own| own.eq_ignore_ascii_case(name))
}

impl<'a> PictureFile<'a> {
    fn create(path: &'a Path, inputs: &[&Path]) -> Result<Self, Failure> {
        let is = |name| has_extension(path, name);
        if !is("png") && !is("svg") {
            return Err(Failure::Refused(
                "--plot needs a name that ends in .svg or .png".into(),
            ));
        }
        Ok(Self {
            path,
            file: OutputFile::create(path, inputs)?,
            is_png: is("png"),
        })
    }

    fn written(mut self, picture: &Picture) -> Result<OutputFile, Failure> {
        let bytes = match self.is_png {
            true => picture.to_png().map_err(JoinError::from)?,
            false => picture.to_svg().into_bytes(),
        };
        match self.file.write_all(&bytes) {
            Ok(()) => Ok(self.file),
            Err(error) => Err(OutputError::io(self.path, error).into()),
        }
    }
}

/// A pipe whose reader may leave, as with `| head`, while the work goes on for the picture's sake.
struct ClosablePipe(io::Stdout);

impl Write for ClosablePipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        ignore_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        ignore_closed(self.0.flush(), ())
    }
}

fn ignore_closed<T>(result: io::Result<T>, instead: T) -> io::Result<T> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(instead),
        result => result,
    }
}
