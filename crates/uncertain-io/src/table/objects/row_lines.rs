//! The line of each row. Those of rows that are ready as objects are seldom wanted, and are kept as runs.

#[derive(Default)]
pub(crate) struct RowLines {
    /// The first row and line of each run of ready rows on successive lines.
    runs: Vec<(usize, u64)>,
    ready: usize,
    waiting: Vec<u64>,
}

impl RowLines {
    pub(crate) fn len(&self) -> usize {
        self.ready + self.waiting.len()
    }

    #[inline]
    pub(crate) fn push(&mut self, line: u64) {
        self.waiting.push(line);
    }

    /// Learns that so many more rows are ready.
    pub(crate) fn condense(&mut self, rows: usize) {
        for (row, line) in (self.ready..).zip(self.waiting.drain(..rows)) {
            if self.runs.last().map(|&run| line_in(run, row)) != Some(line) {
                self.runs.push((row, line));
            }
        }
        self.ready += rows;
    }

    pub(crate) fn of(&self, row: usize) -> u64 {
        if row >= self.ready {
            return self.waiting[row - self.ready];
        }
        let runs_begun = self.runs.partition_point(|run| run.0 <= row);
        line_in(self.runs[runs_begun - 1], row)
    }
}

fn line_in((first_row, first_line): (usize, u64), row: usize) -> u64 {
    first_line + (row - first_row) as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    quickcheck::quickcheck! {
        fn every_row_keeps_its_line(steps: Vec<(u8, u8)>) -> bool {
            let (mut lines, mut plain) = (RowLines::default(), Vec::new());
            for (gap, share) in steps {
                let line = plain.last().unwrap_or(&0) + 1 + u64::from(gap % 3 == 0);
                plain.push(line);
                lines.push(line);
                lines.condense(lines.waiting.len() * usize::from(share % 3) / 2);
            }
            (0..lines.len()).map(|row| lines.of(row)).eq(plain)
        }
    }
}
