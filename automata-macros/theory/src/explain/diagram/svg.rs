//! A layout as SVG. All text is escaped, and everything takes the colour of the page's theme.

use std::f64::consts::FRAC_PI_2;
use std::fmt::{self, Display};

use super::Layout;
use super::geometry::{Arc, Ellipse, Point, Rect};
use super::text::{FONT_SIZE, LINE_HEIGHT, Text};
use crate::explain::markup::xml_escaped;
use crate::explain::picture::Picture;

const MARGIN: f64 = 8.0;

/// Between the two rings of an accepting state.
const RING_GAP: f64 = 4.0;

const HEAD_LENGTH: f64 = 9.0;
const HEAD_WIDTH: f64 = 7.0;

/// In a narrow window a picture shrinks this far, and then scrolls.
const LEAST_SCALE: f64 = 0.75;

/// An `<svg>` element on one line, since a blank line would end an HTML block in Markdown.
pub fn svg(picture: &Picture, layout: &Layout, title: &str) -> String {
    let (mut shapes, mut texts, mut parts) = (String::new(), String::new(), Vec::new());
    for ((node, name), state) in picture.nodes.iter().zip(&layout.names).zip(&layout.states) {
        shapes += &ring(state, 0.0);
        shapes.extend(node.is_accepting.then(|| ring(state, RING_GAP)));
        texts += &text(name, &node.name, state.centre);
        parts.push(state.bounds());
    }
    for route in &layout.routes {
        shapes += &arrow(&route.line.arc);
        parts.push(route.line.bounds);
    }
    let places = layout.routes.iter().filter_map(|route| route.label);
    for ((arrow, label), place) in picture.arrows.iter().zip(&layout.labels).zip(places) {
        texts += &text(label, &arrow.label, place.centre());
        parts.push(place);
    }
    let bounds = parts.into_iter().reduce(Rect::union);
    let Rect { min, max } = bounds.unwrap_or(Rect::around(Point::ZERO, Point::ZERO)).grown(MARGIN);
    let [x, y, width, height] = [min.x, min.y, max.x - min.x, max.y - min.y].map(Number);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"{}\" \
         viewBox=\"{x} {y} {width} {height}\" width=\"{width}\" height=\"{height}\" \
         style=\"max-width: max(100%, {}px); height: auto\">\
         <g fill=\"none\" stroke=\"currentColor\" stroke-width=\"1.3\">{shapes}</g>\
         <g fill=\"currentColor\" font-family=\"monospace\" font-size=\"{FONT_SIZE}\" \
         text-anchor=\"middle\">{texts}</g></svg>",
        xml_escaped(title),
        Number(width.0 * LEAST_SCALE),
    )
}

fn ring(Ellipse { centre, radii }: &Ellipse, inset: f64) -> String {
    let [x, y, rx, ry] = [centre.x, centre.y, radii.x - inset, radii.y - inset].map(Number);
    format!("<ellipse cx=\"{x}\" cy=\"{y}\" rx=\"{rx}\" ry=\"{ry}\"/>")
}

fn arrow(arc: &Arc) -> String {
    // The line ends at the base of the head, so that the tip is sharp.
    let share = 1.0 - HEAD_LENGTH / arc.length();
    let (from, base, tip) = (arc.from, arc.at(share), arc.to);
    let line = if arc.is_straight() {
        format!("M{from} L{base}")
    } else {
        let is_large = u8::from(arc.bend.abs() * share > FRAC_PI_2);
        let (radius, is_clockwise) = (Number(arc.radius), u8::from(arc.bend < 0.0));
        format!("M{from} A{radius},{radius} 0 {is_large} {is_clockwise} {base}")
    };
    let across = Point::polar((tip - base).angle() + FRAC_PI_2, HEAD_WIDTH / 2.0);
    format!(
        "<path d=\"{line}\"/><polygon fill=\"currentColor\" stroke=\"none\" points=\"{tip} {} {}\"/>",
        base + across,
        base - across
    )
}

/// Text of several lines may be cut, so it has the `whole` as its tooltip.
fn text(Text { lines, size }: &Text, whole: &str, centre: Point) -> String {
    let mut baseline = centre.y - (size.y - LINE_HEIGHT) / 2.0 + FONT_SIZE * 0.33;
    let mut elements = String::new();
    for line in lines {
        let (x, y, line) = (Number(centre.x), Number(baseline), xml_escaped(line.trim_end()));
        // Monospaced fonts squeeze the empty set into a dot.
        let style = if line == "∅" { " font-size=\"22\" dy=\"2\"" } else { "" };
        elements += &format!("<text x=\"{x}\" y=\"{y}\"{style}>{line}</text>");
        baseline += LINE_HEIGHT;
    }
    match lines.len() {
        ..2 => elements,
        _ => format!("<g><title>{}</title>{elements}</g>", xml_escaped(whole)),
    }
}

/// Prints to a tenth of a pixel.
#[derive(Clone, Copy)]
struct Number(f64);

impl Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        // The nudge keeps exact halves, and the sign of zero, from depending on the platform.
        write!(formatter, "{}", (self.0 * 10.0 + 0.51).floor() / 10.0)
    }
}

impl Display for Point {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{},{}", Number(self.x), Number(self.y))
    }
}
