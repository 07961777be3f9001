//! How a command can fail, and the exit status for each way.

use std::io::{self, ErrorKind};
use std::process::ExitCode;

use geohaze::io::{OutputError, ReadError};
use geohaze::tables::JoinError;

use crate::console;
use crate::spelling::spell;

#[derive(Debug)]
pub(crate) enum Failure {
    /// The arguments make no command.
    Usage(String),
    /// The input is bad, or the work was refused.
    Refused(String),
    /// Whoever was reading has all they want, as with `| head`.
    ClosedPipe,
}

impl Failure {
    pub(crate) fn writing(error: io::Error) -> Self {
        JoinError::Write(error).into()
    }

    pub(crate) fn report(self) -> ExitCode {
        let (status, cause) = match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::Refused(cause) => (1, cause),
            Self::Usage(cause) => (2, cause),
        };
        console::say(format_args!("error: {cause}"));
        ExitCode::from(status)
    }
}

impl From<JoinError> for Failure {
    fn from(error: JoinError) -> Self {
        match error {
            JoinError::Write(error) if error.kind() == ErrorKind::BrokenPipe => Self::ClosedPipe,
            error => Self::Refused(spell(&error.message())),
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::Refused(spell(&error.message()))
    }
}

impl From<OutputError> for Failure {
    fn from(error: OutputError) -> Self {
        Self::Refused(spell(&error.message()))
    }
}

impl From<clap::Error> for Failure {
    fn from(error: clap::Error) -> Self {
        Self::Usage(error.to_string())
    }
}
