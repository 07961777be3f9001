//! The `geohaze` command. It turns arguments into calls of the `geohaze` library, and holds no
//! geometry and no column rules of its own.

mod arguments;
mod commands;
mod console;
mod failure;
mod flags;
mod help;
#[cfg(unix)]
mod interrupt;
mod output;
mod spelling;
mod work;

use std::process::ExitCode;

fn main() -> ExitCode {
    #[cfg(unix)]
    interrupt::watch();
    #[cfg(feature = "parquet")]
    geohaze::io::silence_parquet_panics();
    let first = std::env::args_os().nth(1).unwrap_or_default();
    match commands::run(&commands::program(first.to_str()).get_matches()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
