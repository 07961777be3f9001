//! A layer that shows a contour tree on its terrain.

use geom_core::internal::{Xy, xy};

use super::Relief;
use crate::Picture;
use crate::colour::{BACKGROUND, FOREGROUND, HUES};
use crate::legend::LegendKey;
use crate::mark::{AreaStyle, Mark};

const MOST_EDGES: usize = 6000;
/// For each kind of node.
const MOST_NODES: usize = 3000;
/// From the middle of a mark to its corners, in the legend and among few nodes.
const LARGEST_MARK: f64 = 7.5;

/// What a node of a contour tree is on the ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Landform {
    /// A minimum: a blue triangle that points down.
    Pit,
    /// A maximum: a vermilion triangle that points up.
    Peak,
    /// A saddle: a green diamond.
    Pass,
}

impl Landform {
    fn name(self) -> &'static str {
        ["pit", "peak", "pass"][self as usize]
    }

    fn style(self, size: f64) -> AreaStyle {
        AreaStyle::filled(HUES[self as usize]).edged(BACKGROUND, size / LARGEST_MARK)
    }

    fn ring(self, middle: Xy, size: f64) -> Vec<Xy> {
        let steps: &[Xy] = match self {
            Self::Pit => &[xy(0.0, 1.0), xy(-0.95, -0.7), xy(0.95, -0.7)],
            Self::Peak => &[xy(0.0, -1.0), xy(-0.95, 0.7), xy(0.95, 0.7)],
            Self::Pass => &[xy(0.0, 0.8), xy(0.8, 0.0), xy(0.0, -0.8), xy(-0.8, 0.0)],
        };
        steps.iter().map(|&step| middle + step * size).collect()
    }
}

impl Picture {
    /// Adds a tree whose straight `edges` and `nodes` are in the coordinates of `relief`. The legend
    /// counts them. Of thousands, an even sample is drawn. It takes linear time.
    pub fn tree(
        mut self,
        relief: &Relief,
        edges: impl IntoIterator<Item = [[f64; 2]; 2]>,
        nodes: impl IntoIterator<Item = ([f64; 2], Landform)>,
    ) -> Self {
        let view = self.view;
        let edges: Vec<_> = edges.into_iter().collect();
        let (stride, caption) = sample("tree edge", edges.len(), MOST_EDGES);
        let place = |ends: &[[f64; 2]; 2]| view.segment(ends.map(|end| relief.pixel(&view, end)));
        let lines: Vec<_> = edges.iter().step_by(stride).filter_map(place).collect();
        let width = (12.0 / (lines.len() as f64).sqrt()).clamp(0.5, 2.0);
        let colour = FOREGROUND.opacity(0.3 + 0.25 * width);
        self.marks.push(Mark::Lines(lines, colour, width));
        self.legend.push((LegendKey::Line(colour), caption));

        let nodes = (nodes.into_iter()).map(|(at, kind)| (relief.pixel(&view, at), kind));
        let nodes: Vec<_> = nodes.filter(|(at, _)| view.is_near(*at, 1.0)).collect();
        let size = (120.0 / (nodes.len() as f64).sqrt()).clamp(2.5, LARGEST_MARK);
        for kind in [Landform::Pass, Landform::Pit, Landform::Peak] {
            self.add_nodes(&nodes, kind, size);
        }
        self
    }

    fn add_nodes(&mut self, nodes: &[(Xy, Landform)], kind: Landform, size: f64) {
        let nodes = nodes.iter().filter(|node| node.1 == kind);
        let (stride, caption) = sample(kind.name(), nodes.clone().count(), MOST_NODES);
        let mark = |&(at, _): &(Xy, _)| Mark::Area(vec![kind.ring(at, size)], kind.style(size));
        self.marks.extend(nodes.step_by(stride).map(mark));
        let ring = kind.ring(xy(0.0, 0.0), LARGEST_MARK);
        let key = LegendKey::Symbol(ring, kind.style(LARGEST_MARK));
        self.legend.push((key, caption));
    }
}

/// The step that leaves at `most` so many of `count` things, and a caption that says so.
fn sample(name: &str, count: usize, most: usize) -> (usize, String) {
    match count.div_ceil(most) {
        0 | 1 => (1, format!("{name} ({count})")),
        stride => (stride, format!("{name} ({count}, 1 in {stride} drawn)")),
    }
}
