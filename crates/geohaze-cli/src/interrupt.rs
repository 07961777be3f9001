//! An interrupt ends the process as usual, but only after its unfinished outputs are removed.

use std::sync::mpsc;
use std::thread;

use geohaze::io::OutputFile;
use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

/// Starts a thread that waits for the signals. If it cannot start, they keep their usual effect.
pub(crate) fn watch() {
    let (ready, wait) = mpsc::channel::<()>();
    let _ = thread::Builder::new().spawn(move || {
        // Once SIGXFSZ is caught, a write past the limit on a file's size fails like any other.
        let Ok(mut signals) = Signals::new([SIGINT, SIGTERM, SIGXFSZ]) else {
            return;
        };
        drop(ready);
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            OutputFile::abandon_all(|| drop(emulate_default_handler(signal)));
        }
    });
    let _ = wait.recv();
}
