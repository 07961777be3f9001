//! Each command, as calls of the library.

use std::io::{self, Write};
use std::path::Path;
use std::time::Instant;

use geohaze::io::{ReadError, Table};
use geohaze::join::{JoinOptions, Observer, Queries, Question, Timing, join};

use crate::arguments::{Command, Data, Join};
use crate::console::{self, Console};
use crate::failure::Failure;
use crate::output::Destination;
use crate::values::MetricName;

pub(crate) fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Probable {
            k,
            tolerance,
            min_probability,
            join,
        } => {
            let options = JoinOptions::new(Question::Probable);
            let options = k.into_iter().fold(options, JoinOptions::k);
            let options = tolerance.into_iter().fold(options, JoinOptions::tolerance);
            ask(
                &join,
                min_probability
                    .into_iter()
                    .fold(options, JoinOptions::min_probability),
            )
        }
        Command::Nearest { k, join } => ask(
            &join,
            k.into_iter()
                .fold(JoinOptions::new(Question::Nearest), JoinOptions::k),
        ),
        Command::Possible { truncate, join } => ask(
            &join,
            truncate
                .into_iter()
                .fold(JoinOptions::new(Question::Possible), JoinOptions::truncate),
        ),
        Command::Inspect(data) => inspect(&data),
    }
}

fn ask(arguments: &Join, options: JoinOptions) -> Result<(), Failure> {
    let MetricName::L2 = arguments.metric;
    let options = options
        .method(arguments.method.into())
        .keep(&arguments.output.keep);
    let options = arguments
        .within
        .into_iter()
        .fold(options, JoinOptions::within);
    let mut destination = Destination::open(&arguments.output, &inputs(arguments)?)?;
    if let Some(threads) = arguments.threads {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads.into())
            .build_global()?;
    }

    let (data, queries) = (open_data(&arguments.data)?, open_queries(arguments)?);
    let mut console = Console::new(arguments.data.quiet);
    let mut timing = join(
        data,
        queries,
        &options,
        &mut *destination.sink(&console),
        &mut console,
    )?;
    let start = Instant::now();
    destination.commit()?;
    timing.write += start.elapsed();
    drop(console);
    if arguments.timing {
        report_timing(timing);
    }
    Ok(())
}

fn inputs(arguments: &Join) -> Result<Vec<&Path>, Failure> {
    let data = arguments.data.path.as_path();
    let queries = arguments.queries.as_deref();
    if data == Path::new("-") && queries == Some(data) {
        return Err(Failure::Usage(
            "only one input can be standard input; to join it with itself, use --self",
        ));
    }
    Ok([data].into_iter().chain(queries).collect())
}

fn open_data(data: &Data) -> Result<Table, ReadError> {
    Table::open(
        &data.path,
        &data.flags.0.clone().geographic(data.geographic),
    )
}

fn open_queries(arguments: &Join) -> Result<Queries, ReadError> {
    let options = arguments
        .query_flags
        .0
        .clone()
        .geographic(arguments.data.geographic);
    Ok(match &arguments.queries {
        Some(path) => Queries::table(Table::open(path, &options)?),
        None if arguments.themselves => Queries::themselves(),
        None => Queries::at(arguments.at.iter().map(|point| point.0.clone())),
    })
}

fn report_timing(timing: Timing) {
    let [read, build, query, write] =
        [timing.read, timing.build, timing.query, timing.write].map(|time| time.as_secs_f64());
    console::say(format_args!(
        "timing: read={read:.3} build={build:.3} query={query:.3} write={write:.3}"
    ));
}

fn inspect(data: &Data) -> Result<(), Failure> {
    let mut table = open_data(data)?;
    let mut console = Console::new(data.quiet);
    let summary = table.summarise()?;
    table
        .take_notices()
        .iter()
        .for_each(|notice| console.notice(notice));
    drop(console);
    write!(io::stdout(), "{summary}").map_err(Failure::writing)
}
