//! The state of a join that is under way, and its loop over the blocks of queries.

use std::ops::Range;

use geom_core::internal::checkpoint;
use uncertain_io::{Notice, Objects, Sink, Table};

use super::batch_size::{BatchSizer, LARGEST_BATCH};
use super::block::Block;
use crate::columns::Columns;
use crate::engine::Request;
use crate::engine::choice::are_points;
use crate::error::JoinError;
use crate::observer::{self, Observer, Timing, timed};
use crate::position::QueryPosition;
use crate::question::Question;
use crate::{notices, possible};

pub(crate) struct Run<'a> {
    pub(crate) request: Request<'a>,
    pub(crate) columns: Columns,
    pub(crate) sink: &'a mut dyn Sink,
    pub(crate) observer: &'a mut dyn Observer,
    pub(crate) timing: Timing,
    pub(crate) sizer: BatchSizer,
    /// The notices given so far, none of which is repeated.
    notices: Vec<Notice>,
    has_header: bool,
}

impl<'a> Run<'a> {
    pub(super) fn new(
        request: Request<'a>,
        columns: Columns,
        sink: &'a mut dyn Sink,
        observer: &'a mut dyn Observer,
    ) -> Self {
        Self {
            request,
            columns,
            sink,
            observer,
            timing: Timing::default(),
            sizer: BatchSizer::new(rayon::current_num_threads()),
            notices: Vec::new(),
            has_header: false,
        }
    }

    pub(crate) fn notice(&mut self, notice: Option<Notice>) {
        if let Some(notice) = notice.filter(|notice| !self.notices.contains(notice)) {
            self.observer.notice(&notice);
            self.notices.push(notice);
        }
    }

    pub(super) fn read<P: QueryPosition>(
        &mut self,
        table: &mut Table,
        rows: usize,
    ) -> Result<Objects<P>, JoinError> {
        Ok(observer::read(
            table,
            rows,
            &mut self.timing,
            self.observer,
        )?)
    }

    pub(super) fn read_queries<'d, P: QueryPosition>(
        &mut self,
        mut table: Box<Table>,
    ) -> Result<Block<'d, P>, JoinError> {
        Ok(Block::Rows(self.read(&mut table, LARGEST_BATCH)?, table))
    }

    /// Passes every query to `answer`, from this `block` on. It is given the queries of a block that
    /// still wait, takes a batch from their front, and returns how many it took.
    pub(crate) fn for_each_batch<P: QueryPosition>(
        &mut self,
        mut block: Block<'_, P>,
        mut answer: impl FnMut(&mut Self, &Block<'_, P>, Range<usize>) -> Result<usize, JoinError>,
    ) -> Result<(), JoinError> {
        let mut done = 0;
        self.observer.progress(0, block.total(0));
        loop {
            let (queries, total) = (block.set(), block.total(done));
            if let Question::Probable | Question::Possible | Question::Track = self.request.question
            {
                possible::check_method::<P>(&self.request, are_points(queries))?;
            }
            self.notice(notices::about_queries(queries, &self.request));
            let mut start = 0;
            while start < queries.len() {
                checkpoint();
                let size = answer(self, &block, start..queries.len())?;
                (start, done) = (start + size, done + size as u64);
                self.observer.progress(done, total);
            }
            match block.into_rest() {
                Some(table) => block = self.read_queries(table)?,
                None => return Ok(()),
            }
        }
    }

    /// Writes the header, once. It waits for the first answer, so that a join which fails at once
    /// writes nothing.
    pub(crate) fn write_header(&mut self) -> Result<(), JoinError> {
        if !std::mem::replace(&mut self.has_header, true) {
            (self.sink.header(&self.columns.header())).map_err(JoinError::Write)?;
        }
        Ok(())
    }

    pub(crate) fn finish(&mut self) -> Result<(), JoinError> {
        self.write_header()?;
        timed(&mut self.timing.write, || self.sink.finish()).map_err(JoinError::Write)
    }
}
