//! The `geohaze` command. It turns arguments into calls of the `geohaze` library, and holds no
//! geometry and no column rules of its own.

mod arguments;
mod commands;
mod console;
mod dem_flags;
mod diagram_flags;
mod failure;
mod help;
mod hull_flags;
mod input_flags;
mod inputs;
#[cfg(unix)]
mod interrupt;
mod output;
mod question_flags;
mod save;
mod terrain_flags;
mod values;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    #[cfg(unix)]
    interrupt::watch();
    #[cfg(feature = "parquet")]
    geohaze::io::internal::hush_caught_panics();
    match commands::run(arguments::Cli::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
