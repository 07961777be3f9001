//! Marks as SVG. Paths are in relative steps of a tenth of a pixel, which keeps them short.

use geom_core::internal::Xy;

use crate::colour::Colour;
use crate::mark::{AreaStyle, HALO, Mark, TextMark};

pub(crate) fn document<'a>(size: Xy, marks: impl Iterator<Item = &'a Mark>) -> String {
    let Xy { x, y } = size;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{x}\" height=\"{y}\" viewBox=\"0 0 {x} {y}\" \
         font-family=\"DejaVu Sans,Verdana,sans-serif\" fill=\"none\" fill-rule=\"evenodd\" \
         stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
         <rect width=\"{x}\" height=\"{y}\" fill=\"#fff\"/>\n"
    );
    svg.extend(marks.map(element));
    svg + "</svg>\n"
}

fn element(mark: &Mark) -> String {
    let (steps, paints): (String, _) = match mark {
        Mark::Area(rings, AreaStyle { fill, edge }) => {
            let fill = fill.map(|colour| paint("fill", colour));
            let edge = edge.map(|(colour, width)| stroke(colour, width));
            let steps = rings.iter().map(|ring| steps(ring) + "z");
            (steps.collect(), fill.into_iter().chain(edge).collect())
        }
        Mark::Lines(lines, colour, width) => {
            let steps = lines.iter().map(|line| steps(line));
            (steps.collect(), stroke(*colour, *width))
        }
        Mark::Dots(dots, colour, size) => {
            let steps = dots.iter().map(|&dot| steps(&[dot]) + "h0");
            (steps.collect(), stroke(*colour, *size))
        }
        Mark::Text(words) => return text(words),
        Mark::Image(image) => return image.element(),
    };
    if steps.is_empty() {
        return steps;
    }
    format!("<path d=\"{steps}\"{paints}/>\n")
}

fn steps(line: &[Xy]) -> String {
    let (mut steps, mut last) = (String::new(), [0, 0]);
    for (index, at) in line.iter().enumerate() {
        let next = [at.x, at.y].map(|pixels| (10.0 * pixels).round() as i64);
        let [x, y] = [0, 1].map(|axis| (next[axis] - last[axis]) as f64 / 10.0);
        steps += &format!("{}{x} {y}", ["M", "l", " "][index.min(2)]);
        last = next;
    }
    steps
}

fn paint(what: &str, colour: Colour) -> String {
    let ([red, green, blue], opacity) = (colour.rgb, colour.opacity);
    let solid = format!(" {what}=\"#{red:02x}{green:02x}{blue:02x}\"");
    if opacity < 1.0 {
        format!("{solid} {what}-opacity=\"{opacity:.2}\"")
    } else {
        solid
    }
}

fn stroke(colour: Colour, width: f64) -> String {
    format!("{} stroke-width=\"{width:.1}\"", paint("stroke", colour))
}

fn text(text: &TextMark) -> String {
    let (Xy { x, y }, size, fill) = (text.at, text.size, paint("fill", text.colour));
    let halo = if text.has_halo {
        format!(" stroke=\"#fff\" stroke-width=\"{HALO}\" paint-order=\"stroke\"")
    } else {
        String::new()
    };
    let words = text.words.replace('&', "&amp;");
    let words = words.replace('<', "&lt;").replace('>', "&gt;");
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\"{fill}{halo}>{words}</text>\n")
}
