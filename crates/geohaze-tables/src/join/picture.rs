//! The picture of a join. Queries stream, so an even sample of them is kept, with their answers.

use std::collections::BTreeMap;

use geom_core::{Point, Position};
use spatial_index::PackedTree;
use uncertain_io::{Notice, Objects, TablePosition, message};
use uncertain_models::{Uncertain, UncertainSet};
use uncertain_plot::Picture;

use crate::engine::Hit;
use crate::error::JoinError;
use crate::format::{id_text, short};
use crate::observer::Observer;
use crate::options::names;
use crate::picture::{Caption, Ids};
use crate::position::centroids;
use crate::question::Question;
use crate::window::{Drawable, WIDEST, WIDEST_HULL, Window};

/// When the sample grows past either of these, every second query is dropped from it.
const MOST_QUERIES: usize = 4000;
const MOST_LINKS: usize = 200_000;

/// A less likely answer gets a link, but no name and no room in the window.
const NOTABLE: f64 = 0.01;

/// Among this many objects, even those that answer nothing are named.
const FEW_OBJECTS: usize = 15;

/// The most degrees from the centre of a question's picture to its edge.
pub(super) fn widest(question: Question) -> f64 {
    if question.is_of_hull() {
        WIDEST_HULL
    } else {
        WIDEST
    }
}

/// An even sample of the queries seen so far, with their ids and their hits.
pub(super) struct QuerySample<P> {
    caption: Caption,
    question: Question,
    /// The window that the user gave. Queries outside it are passed over.
    window: Option<Window>,
    /// Failing that, one about the first queries, in case no window holds them all with their answers.
    fallback: Option<Window>,
    sample: Vec<(Uncertain<P>, String, Vec<Hit>)>,
    links: usize,
    seen: u64,
    /// One query in this many is in the sample.
    stride: u64,
}

impl<P: TablePosition> QuerySample<P> {
    pub(super) fn new(caption: Caption, question: Question, window: Option<Window>) -> Self {
        Self {
            caption,
            question,
            window,
            fallback: None,
            sample: Vec::new(),
            links: 0,
            seen: 0,
            stride: 1,
        }
    }

    /// Refuses first queries that no picture can hold. After them rows have been written, so no
    /// input is too wide.
    pub(super) fn check(&mut self, queries: &UncertainSet<P>) -> Result<(), JoinError> {
        if self.window.is_none() && self.fallback.is_none() {
            self.fallback = Some(Window::around(
                Drawable::of(queries)?,
                widest(self.question),
            )?);
        }
        Ok(())
    }

    /// Counts a query, and asks for its id and its hits if it is kept.
    pub(super) fn add(&mut self, query: Uncertain<P>, answer: impl FnOnce() -> (String, Vec<Hit>)) {
        if (self.window.as_ref()).is_some_and(|window| !window.contains(&query.centroid())) {
            return;
        }
        if self.seen.is_multiple_of(self.stride) {
            let (id, hits) = answer();
            self.links += hits.len();
            self.sample.push((query, id, hits));
        }
        self.seen += 1;
        if self.sample.len() > MOST_QUERIES || (self.links > MOST_LINKS && self.sample.len() > 1) {
            self.sample = self.sample.drain(..).step_by(2).collect();
            self.links = self.sample.iter().map(|(.., hits)| hits.len()).sum();
            self.stride *= 2;
        }
    }

    pub(super) fn picture(
        &self,
        data: &Objects<P>,
        observer: &mut dyn Observer,
    ) -> Result<Picture, JoinError> {
        let queries: UncertainSet<P> = self.sample.iter().map(|kept| kept.0.clone()).collect();
        let window = match &self.window {
            Some(window) => window.clone(),
            None => self.around(&self.subjects(data.set(), &queries), observer)?,
        };
        let objects = window.flatten(Drawable::of(data.set())?)?;
        let queries = window.flatten(Drawable::of(&queries)?)?;
        let picture = self
            .caption
            .picture(&window, self.question.labels().title.into())?;
        Ok(self.draw(picture, (&objects, &|object| data.id(object)), &queries))
    }

    fn around(
        &self,
        subjects: &UncertainSet<P>,
        observer: &mut dyn Observer,
    ) -> Result<Window, JoinError> {
        match (
            Window::around(Drawable::of(subjects)?, widest(self.question)),
            &self.fallback,
        ) {
            (Err(JoinError::TooWide { .. }), Some(fallback)) if self.seen > 0 => {
                observer.notice(&Notice::warning(message!(
                    "the queries and their answers lie too far apart for one picture, so it shows only {}; {} changes this",
                    fallback.bounds().map(short).join(","),
                    names::bounds
                )));
                Ok(fallback.clone())
            }
            (window, _) => window,
        }
    }

    /// What the window should hold: the queries and their answers, or failing those the data.
    fn subjects(&self, data: &UncertainSet<P>, queries: &UncertainSet<P>) -> UncertainSet<P> {
        if self.question.is_of_hull() {
            return queries.iter().chain(data.iter()).collect();
        }
        let mut answers: Vec<_> = self.notable().into_keys().collect();
        if answers.is_empty() {
            answers.extend(nearest_few(data, queries));
        }
        let answers = answers.into_iter().filter_map(|object| data.get(object));
        queries.iter().chain(answers).collect()
    }

    /// Each hit, after the place of its query in the sample.
    fn hits(&self) -> impl Iterator<Item = (usize, usize, Option<f64>)> {
        let answers = self.sample.iter().enumerate();
        answers.flat_map(|(query, (.., hits))| {
            hits.iter()
                .filter_map(move |hit| Some((query, hit.0?, hit.1)))
        })
    }

    fn draw(
        &self,
        picture: Picture,
        (objects, id): (&UncertainSet<Point<2>>, Ids<'_>),
        queries: &UncertainSet<Point<2>>,
    ) -> Picture {
        let is_probable = self.question == Question::Probable;
        let link = |(query, object, value): (usize, usize, Option<f64>)| {
            let ends = [queries.get(query)?, objects.get(object)?].map(|end| end.centroid());
            Some((ends, value.filter(|_| is_probable).unwrap_or(0.5)))
        };
        let links: Vec<_> = self.hits().filter_map(link).collect();
        let caption = match self.stride {
            1 => "query".to_owned(),
            stride => format!("query (1 in {stride} drawn)"),
        };
        let picture = match self.question.is_of_hull() {
            true => picture,
            false => picture.links(self.question.labels().link, links),
        };
        let picture = picture
            .objects("object", objects)
            .queries(&caption, queries);
        let names = queries.iter().zip(&self.sample);
        let names = names.map(|(query, (_, id, hits))| (query.centroid(), self.label(id, hits)));
        picture
            .labels(Vec::from_iter(names))
            .labels(self.names(objects, id))
    }

    /// The id of a query, with its answer if that is one number.
    fn label(&self, id: &str, hits: &[Hit]) -> String {
        match (self.question, hits) {
            (Question::HullProbability, [(_, Some(probability))]) => {
                format!("{id}: {:.0}%", 100.0 * probability)
            }
            (Question::HullDepth, [(_, Some(depth))]) => format!("{id}: {depth:.2}"),
            _ => id.to_owned(),
        }
    }

    /// The ids of the notable answers, and of all the objects if they are few. Beside a lone query,
    /// each has its probability.
    fn names(&self, objects: &UncertainSet<Point<2>>, id: Ids<'_>) -> Vec<(Point<2>, String)> {
        let has_probabilities = self.question == Question::Probable && self.sample.len() == 1;
        let mut names = self.notable();
        if objects.len() <= FEW_OBJECTS {
            for object in 0..objects.len() {
                names.entry(object).or_default();
            }
        }
        let name = |(object, value): (usize, Option<f64>)| {
            let mut name = id_text(id(object)).into_owned();
            if let Some(probability) = value.filter(|_| has_probabilities) {
                name += &format!(": {:.0}%", 100.0 * probability);
            }
            Some((objects.get(object)?.centroid(), name))
        };
        names.into_iter().filter_map(name).collect()
    }

    /// The objects that answer a query, with a value of each, but for those that are unlikely.
    fn notable(&self) -> BTreeMap<usize, Option<f64>> {
        let is_notable = |rank: usize, value: Option<f64>| {
            rank == 0 || self.question != Question::Probable || value >= Some(NOTABLE)
        };
        let hits = (self.sample.iter()).flat_map(|(.., hits)| hits.iter().enumerate());
        let hits = hits.filter(|&(rank, hit)| is_notable(rank, hit.1));
        hits.filter_map(|(_, hit)| Some((hit.0?, hit.1))).collect()
    }
}

/// A few objects about the first query, or all of them if there is no query.
fn nearest_few<P: Position>(data: &UncertainSet<P>, queries: &UncertainSet<P>) -> Vec<usize> {
    let Some(query) = queries.get(0) else {
        return (0..data.len()).collect();
    };
    let tree = PackedTree::new(centroids(data));
    let nearest = tree.nearest(&query.centroid(), 5);
    nearest.iter().map(|neighbour| neighbour.index).collect()
}
