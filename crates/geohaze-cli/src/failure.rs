//! How a command can fail, and the exit status for each way.

use std::io::{self, ErrorKind};
use std::process::ExitCode;

use geohaze::io::ReadError;
use geohaze::io::internal::OutputError;
use geohaze::join::JoinError;

use crate::console;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{0}")]
    Usage(&'static str),
    #[error("{0}")]
    Refused(&'static str),
    #[error("{0} does not apply to `{1}`")]
    Idle(&'static str, String),
    #[error("{file}: there is no column {column} to keep; check --keep against the header")]
    NotKept { file: String, column: String },
    #[error(transparent)]
    Read(#[from] ReadError),
    #[error(transparent)]
    Join(#[from] JoinError),
    #[error(transparent)]
    Output(#[from] OutputError),
    #[error("the threads cannot be started: {0}; ask for fewer with --threads")]
    Threads(#[from] rayon::ThreadPoolBuildError),
}

impl Failure {
    pub(crate) fn writing(error: io::Error) -> Self {
        JoinError::Write(error).into()
    }

    pub(crate) fn report(self) -> ExitCode {
        let status = match &self {
            // Whoever was reading has all they want, as with `| head`.
            Self::Join(JoinError::Write(error)) if error.kind() == ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Usage(_) => 2,
            _ => 1,
        };
        console::say(format_args!("error: {self}"));
        ExitCode::from(status)
    }
}
