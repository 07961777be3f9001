//! Standard error: notes, warnings, and a progress bar that appears only when work is long.

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use geohaze::Picture;
use geohaze::io::Notice;
use geohaze::tables::Observer;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::spelling::spell;

/// Work that ends sooner than this shows no bar.
const BAR_DELAY: Duration = Duration::from_millis(700);
const TICK: Duration = Duration::from_millis(120);

const PREPARING: &str = "{spinner} reading and building, {elapsed}";
const COUNTING: &str = "{spinner} {pos} queries, {elapsed}";
const MEASURING: &str = "{wide_bar} {pos}/{len} queries, {eta} left";
const PERCENTAGE: &str = "{wide_bar} {percent}%, {eta} left";

/// Writes a line to standard error. If nobody is listening, the work goes on.
pub(crate) fn say(line: fmt::Arguments<'_>) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub(crate) struct Console {
    quiet: bool,
    bar: ProgressBar,
    template: &'static str,
    /// The template for work whose total is known.
    measuring: &'static str,
    /// The picture, once it has been drawn.
    pub(crate) picture: Option<Picture>,
    /// The thread that shows the bar and keeps it moving, until its channel closes.
    animator: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Console {
    pub(crate) fn new(quiet: bool) -> Self {
        let bar = ProgressBar::hidden().with_style(style(PREPARING));
        let animator = (!quiet && io::stderr().is_terminal())
            .then(|| animate(bar.clone()))
            .flatten();
        Self {
            quiet,
            bar,
            template: PREPARING,
            measuring: MEASURING,
            picture: None,
            animator,
        }
    }

    /// Shows progress as a share, for work whose steps are not queries.
    pub(crate) fn show_share(&mut self) {
        self.measuring = PERCENTAGE;
    }

    /// Standard output, for when it shares the screen with the bar.
    pub(crate) fn screen(&self) -> Screen {
        Screen(self.bar.clone())
    }
}

impl Observer for Console {
    fn notice(&mut self, notice: &Notice) {
        if !self.quiet {
            let level = if notice.is_warning() {
                "warning"
            } else {
                "note"
            };
            self.bar
                .suspend(|| say(format_args!("{level}: {}", spell(notice.message()))));
        }
    }

    fn picture(&mut self, picture: Picture) {
        self.picture = Some(picture);
    }

    fn progress(&mut self, done: u64, total: Option<u64>) {
        let template = total.map_or(COUNTING, |_| self.measuring);
        self.bar.set_length(total.unwrap_or(done));
        self.bar.set_position(done);
        if template != self.template {
            self.template = template;
            self.bar.set_style(style(template));
            self.bar.reset_eta();
        }
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        if let Some((channel, thread)) = self.animator.take() {
            drop(channel);
            let _ = thread.join();
        }
        self.bar.finish_and_clear();
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar())
}

fn animate(bar: ProgressBar) -> Option<(Sender<()>, JoinHandle<()>)> {
    let (channel, closed) = mpsc::channel();
    let still_working = move |time| closed.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
    let thread = thread::Builder::new().spawn(move || {
        if still_working(BAR_DELAY) {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            while still_working(TICK) {
                bar.tick();
            }
        }
    });
    Some((channel, thread.ok()?))
}

/// Standard output that lifts the bar out of the way of each write, which should be whole lines.
pub(crate) struct Screen(ProgressBar);

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.suspend(|| io::stdout().write_all(bytes))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_templates_are_valid() {
        for template in [PREPARING, COUNTING, MEASURING, PERCENTAGE] {
            assert!(ProgressStyle::with_template(template).is_ok(), "{template}");
        }
    }
}
