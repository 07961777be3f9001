//! Each command, as calls of the library.

use std::io::{self, Write};
use std::time::Instant;

use clap::CommandFactory;
use geohaze::io::Sink;
use geohaze::io::internal::Format;
use geohaze::join::{
    HullSummary, JoinError, JoinOptions, Observer, Question, TerrainQuestion, Timing, diagram,
    hull_summary, join, raster_summary, terrain, terrain_raster,
};

use crate::arguments::{Cli, Command, Data, Join, Output, Work};
use crate::console::{self, Console};
use crate::diagram_flags::DiagramFlags;
use crate::failure::Failure;
use crate::hull_flags::{HullCommand, HullFlags, HullJoin};
use crate::inputs::{Inputs, open_data, open_raster};
use crate::output::{Destination, RasterDestination};
use crate::terrain_flags::TerrainCommand;

pub(crate) fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Probable(arguments) => ask(Question::Probable, &arguments),
        Command::Nearest(arguments) => ask(Question::Nearest, &arguments),
        Command::Farthest(arguments) => ask(Question::Farthest, &arguments),
        Command::Possible(arguments) => ask(Question::Possible, &arguments),
        Command::Reverse(arguments) => ask(Question::Reverse, &arguments),
        Command::Track(arguments) => ask(Question::Track, &arguments),
        Command::Diagram(arguments) => draw(&arguments),
        Command::Hull(command) => hull(&command),
        Command::Terrain(command) => survey(&command),
        Command::Inspect { data, band } => inspect(&data, band),
        Command::Save(arguments) => crate::save::save(&arguments),
        Command::Completions { shell } => complete(shell),
    }
}

fn ask(question: Question, arguments: &Join) -> Result<(), Failure> {
    let Join {
        asking,
        data,
        work,
        output,
        ..
    } = arguments;
    let rivals = arguments.rivals.as_deref();
    let inputs = Inputs {
        data,
        queries: (asking, &arguments.query_flags.0),
        rivals: rivals.map(|path| (path, &arguments.rival_flags.0)),
    };
    answer(arguments.question.options(question), &inputs, work, output)
}

fn hull(command: &HullCommand) -> Result<(), Failure> {
    use HullCommand::*;
    match command {
        Probability(arguments) => ask_of_hull(Question::HullProbability, arguments),
        Depth(arguments) if arguments.flags.levels.is_empty() => {
            ask_of_hull(Question::HullDepth, arguments)
        }
        Depth(HullJoin { flags, .. }) => {
            sum_up(HullSummary::DepthRegions(flags.levels.clone()), flags)
        }
        Beta(flags) => {
            let beta = flags
                .beta
                .ok_or(Failure::Usage("`hull beta` needs --beta"))?;
            sum_up(HullSummary::Beta(beta), flags)
        }
        Map(flags) if flags.levels.is_empty() => sum_up(HullSummary::Map, flags),
        Map(flags) => sum_up(HullSummary::Contours(flags.levels.clone()), flags),
        Area(flags) => sum_up(HullSummary::Area, flags),
    }
}

fn ask_of_hull(question: Question, arguments: &HullJoin) -> Result<(), Failure> {
    let flags = &arguments.flags;
    let inputs = Inputs {
        data: &flags.data,
        queries: (&arguments.asking, &arguments.query_flags.0),
        rivals: None,
    };
    answer(
        flags.for_queries(question)?,
        &inputs,
        &flags.work,
        &flags.output,
    )
}

fn answer(
    options: JoinOptions,
    inputs: &Inputs<'_>,
    work: &Work,
    output: &Output,
) -> Result<(), Failure> {
    let options = options.keep(&output.keep).plot(output.plot.is_some());
    let destination = Destination::open(output, Format::Csv, &inputs.paths()?)?;
    let (table, queries) = inputs.open()?;
    deliver(destination, work, inputs.data.quiet, |sink, console| {
        join(table, queries, &options, sink, console)
    })
}

fn sum_up(summary: HullSummary, flags: &HullFlags) -> Result<(), Failure> {
    let usually = match summary {
        HullSummary::Area => Format::Csv,
        _ => Format::GeoJson,
    };
    let (options, data) = (flags.for_summary(summary)?, &flags.data);
    let destination = Destination::open(&flags.output, usually, &[&data.path])?;
    let table = open_data(data)?;
    deliver(destination, &flags.work, data.quiet, |sink, console| {
        hull_summary(table, &options, sink, console)
    })
}

fn draw(arguments: &DiagramFlags) -> Result<(), Failure> {
    let data = &arguments.data;
    let destination = Destination::open(&arguments.output, Format::GeoJson, &[&data.path])?;
    let table = open_data(data)?;
    deliver(destination, &arguments.work, data.quiet, |sink, console| {
        diagram(table, &arguments.options(), sink, console)
    })
}

fn survey(command: &TerrainCommand) -> Result<(), Failure> {
    use TerrainQuestion::*;
    let (question, flags, pairs) = match command {
        TerrainCommand::Critical(flags) => (Critical, flags, None),
        TerrainCommand::Pairs { pairs, flags } => (Pairs, flags, Some(pairs.as_path())),
        TerrainCommand::Tree(flags) => (Tree, flags, None),
        TerrainCommand::Depressions(flags) => (Depressions, flags, None),
    };
    let (options, paths) = (flags.options(question)?, flags.paths(pairs)?);
    let (output, work, quiet) = (&flags.output, &flags.work, flags.quiet);
    if let Some(file) = RasterDestination::open(output, flags.has_three_bands(question), &paths)? {
        return at_work(work, quiet, |console| {
            console.show_share();
            let raster = terrain_raster(flags.files(pairs)?, &options, console)?;
            saved(raster.timing(), || file.commit(&raster, console))
        });
    }
    let usually = if question == Tree {
        Format::GeoJson
    } else {
        Format::Csv
    };
    let destination = Destination::open(output, usually, &paths)?;
    let files = flags.files(pairs)?;
    deliver(destination, work, quiet, |sink, console| {
        console.show_share();
        terrain(files, &options, sink, console)
    })
}

/// Does the work, and saves the rows that come of it.
fn deliver(
    mut destination: Destination<'_>,
    work: &Work,
    quiet: bool,
    answer: impl FnOnce(&mut dyn Sink, &mut Console) -> Result<Timing, JoinError>,
) -> Result<(), Failure> {
    at_work(work, quiet, |console| {
        let timing = answer(&mut *destination.sink(console), console)?;
        saved(timing, || destination.commit(console.picture.take()))
    })
}

/// Does a `job` on the threads asked for, with a console.
fn at_work(
    work: &Work,
    quiet: bool,
    job: impl FnOnce(&mut Console) -> Result<Timing, Failure>,
) -> Result<(), Failure> {
    if let Some(threads) = work.threads {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads.into())
            .build_global()?;
    }
    let timing = job(&mut Console::new(quiet))?;
    if work.timing {
        report_timing(timing);
    }
    Ok(())
}

/// Adds the time that it takes to `save` the results.
fn saved(
    mut timing: Timing,
    save: impl FnOnce() -> Result<(), Failure>,
) -> Result<Timing, Failure> {
    let start = Instant::now();
    save()?;
    timing.write += start.elapsed();
    Ok(timing)
}

fn report_timing(timing: Timing) {
    let [read, build, query, write] =
        [timing.read, timing.build, timing.query, timing.write].map(|time| time.as_secs_f64());
    console::say(format_args!(
        "timing: read={read:.3} build={build:.3} query={query:.3} write={write:.3}"
    ));
}

/// The generator panics if it cannot write, so it writes to memory.
fn complete(shell: clap_complete::Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "geohaze", &mut script);
    io::stdout().write_all(&script).map_err(Failure::writing)
}

fn inspect(data: &Data, band: Option<usize>) -> Result<(), Failure> {
    let mut console = Console::new(data.quiet);
    let (summary, notices) = match open_raster(data, band)? {
        Some(mut raster) => (raster_summary(&raster), raster.take_notices()),
        None if band.is_some() => return Err(Failure::Refused("--band applies only to a raster")),
        None => {
            let mut table = open_data(data)?;
            (table.summarise()?, table.take_notices())
        }
    };
    notices.iter().for_each(|notice| console.notice(notice));
    drop(console);
    write!(io::stdout(), "{summary}").map_err(Failure::writing)
}
