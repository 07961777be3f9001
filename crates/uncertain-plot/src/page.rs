//! What surrounds the map: its frame, the titles, the scale bar and the legend.

use geom_core::internal::{Xy, xy};

use crate::classes::{number, round_length};
use crate::colour::{BACKGROUND, FAINT_FOREGROUND, FOREGROUND};
use crate::mark::{AreaStyle, Mark, TextMark, rectangle};
use crate::view::CORNER;
use crate::{Picture, font, legend};

const MARGIN: f64 = CORNER.x;
/// A narrow map still gets this much room, for the titles and the scale bar.
const LEAST_WIDTH: f64 = 420.0;
const LONGEST_BAR: f64 = 200.0;

impl Picture {
    /// The size of the page, and the marks that go over the layers.
    pub(crate) fn page(&self) -> (Xy, Vec<Mark>) {
        let mut marks = Vec::new();
        let beside = CORNER + xy(self.view.size.x.max(LEAST_WIDTH) + MARGIN, 0.0);
        let below = CORNER + xy(0.0, self.view.size.y + MARGIN);
        let legend_end = legend::draw(&self.legend, beside, &mut marks);
        let size = xy(
            (beside.x + legend::WIDTH + MARGIN / 2.0).ceil(),
            (below.y.max(legend_end) + MARGIN).ceil(),
        );
        marks.splice(0..0, self.frame(size));
        marks.extend(self.scale_bar(below));
        for (words, baseline, letters, colour) in [
            (&self.title, 34.0, 20.0, FOREGROUND),
            (&self.subtitle, 56.0, 13.0, FAINT_FOREGROUND),
        ] {
            let words = font::fitted(words, letters, size.x - 2.0 * MARGIN);
            let text = TextMark::new(xy(MARGIN, baseline), &words, letters, colour);
            marks.push(Mark::Text(text));
        }
        (size, marks)
    }

    /// The background over everything outside the window, and a line round the window.
    fn frame(&self, page: Xy) -> [Mark; 2] {
        let mut outside = self.window.clone();
        outside.push(rectangle(xy(0.0, 0.0), page));
        let edge = AreaStyle::outlined(FAINT_FOREGROUND, 1.0);
        [
            Mark::Area(outside, AreaStyle::filled(BACKGROUND)),
            Mark::Area(self.window.clone(), edge),
        ]
    }

    fn scale_bar(&self, start: Xy) -> [Mark; 2] {
        let scale = self.view.scale * self.unit.1;
        let length = round_length(LONGEST_BAR / scale);
        let (end, tick) = (start + xy(length * scale, 0.0), xy(0.0, -6.0));
        let words = match self.unit.0.as_str() {
            "m" if length >= 1000.0 => format!("{} km", number(length / 1000.0)),
            unit => format!("{} {unit}", number(length)),
        };
        let words = font::fitted(words.trim_end(), 13.0, LEAST_WIDTH - LONGEST_BAR);
        let bar = vec![start + tick, start, end, end + tick];
        let text = TextMark::new(end + xy(8.0, 1.0), &words, 13.0, FOREGROUND);
        [Mark::Lines(vec![bar], FOREGROUND, 1.5), Mark::Text(text)]
    }
}
