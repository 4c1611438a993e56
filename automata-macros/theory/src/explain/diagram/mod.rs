//! State diagrams in the style of a textbook, as inline SVG.
//!
//! [`text`] wraps the names, which gives the states their sizes. [`placement`] puts the states on a
//! grid as wide as the page, [`routing`] bends the arrows and sets their labels where there is
//! room, and [`svg`] writes it all down.
//!
//! The layout is a search, which is too slow for every build. So `nfa!` only describes a picture,
//! in a call to a second macro that stands under `cfg(doc)`.

mod geometry;
mod placement;
mod routing;
mod svg;
#[cfg(test)]
mod tests;
mod text;

use self::geometry::{Ellipse, Point};
use self::placement::Cell;
use self::routing::Route;
use self::text::Text;
use super::picture::{Arrow, Node, Picture, Size};
use crate::list::ToList;

/// No one could read more than this.
pub const SIZE: Size = Size { states: 24, arrows: 64 };

/// What rustdoc gives a picture in a wide window.
const PAGE_WIDTH: f64 = 900.0;

/// The least room for an arrow between two states.
const GAP: f64 = 60.0;

/// A crowded picture is stretched by each of these in turn. A page has more height to spare.
const STRETCHES: [Point; 3] =
    [Point { x: 1.05, y: 1.25 }, Point { x: 1.15, y: 1.5 }, Point { x: 1.3, y: 1.9 }];

impl Picture {
    /// One line for the title, and one for each state and arrow. Names and labels come last in
    /// their lines, and hold no line end.
    pub fn describe(&self, title: &str) -> String {
        let mut lines = vec![title.to_owned()];
        for Node { name, is_start, is_accepting } in &self.nodes {
            lines.push(format!("state {is_start} {is_accepting} {name}"));
        }
        for Arrow { from, to, label } in &self.arrows {
            lines.push(format!("arrow {from} {to} {label}"));
        }
        lines.join("\n")
    }
}

/// The block of HTML that shows what `Picture::describe` gave.
pub fn html(description: &str) -> Option<String> {
    let (title, picture) = read(description)?;
    let svg = svg::svg(&picture, &Layout::new(&picture), title);
    Some(format!("<div style=\"overflow-x: auto\">{svg}</div>\n\n"))
}

fn read(description: &str) -> Option<(&str, Picture)> {
    let mut lines = description.split('\n');
    let title = lines.next()?;
    let (mut nodes, mut arrows) = (Vec::new(), Vec::new());
    for line in lines {
        let place = |word: &str| word.parse().ok().filter(|&place| place < nodes.len());
        match line.splitn(4, ' ').to_list()[..] {
            ["state", is_start, is_accepting, name] => nodes.push(Node {
                name: name.into(),
                is_start: is_start.parse().ok()?,
                is_accepting: is_accepting.parse().ok()?,
            }),
            ["arrow", from, to, label] => {
                arrows.push(Arrow { from: place(from)?, to: place(to)?, label: label.into() });
            }
            _ => return None,
        }
    }
    let fits = nodes.len() <= SIZE.states && arrows.len() <= SIZE.arrows;
    fits.then_some((title, Picture { nodes, arrows, note: None }))
}

/// Where everything goes. Names and states are in the order of the picture's nodes, and labels and
/// routes in that of its arrows. The routes into the start states follow.
struct Layout {
    names: Vec<Text>,
    states: Vec<Ellipse>,
    labels: Vec<Text>,
    routes: Vec<Route>,
}

impl Layout {
    fn new(picture: &Picture) -> Self {
        let names = picture.nodes.iter().map(|node| Text::name(&node.name)).to_list();
        let labels = picture.arrows.iter().map(|arrow| Text::label(&arrow.label)).to_list();
        let radii = radii(&names);
        let pitch = pitch(picture, &radii, &labels);
        let columns = ((PAGE_WIDTH / pitch.x) as usize).max(3);

        let lay_out = |cells: &[Cell], stretch: Point| {
            let states = cells.iter().zip(&radii).map(|(cell, &radii)| {
                let (x, y) = (f64::from(cell.x) * pitch.x, f64::from(cell.y) * pitch.y);
                Ellipse { centre: Point { x: x * stretch.x, y: y * stretch.y }, radii }
            });
            let states = states.to_list();
            (routing::route(picture, &states, &labels), states)
        };
        let attempt = |seed| {
            let (cells, disorder) = placement::place(picture, columns, seed);
            let (routing, states) = lay_out(&cells, Point { x: 1.0, y: 1.0 });
            (disorder + routing.cost, cells, routing, states)
        };
        // Several placements are routed in full, and the tidiest is drawn. Large ones are slow.
        let attempts = if picture.nodes.len() > 16 { 3 } else { 8 };
        let (_, cells, mut routing, mut states) =
            (1..attempts).map(attempt).fold(attempt(0), |best, next| {
                if next.0 < best.0 - routing::TIE { next } else { best }
            });
        for stretch in STRETCHES {
            if routing.is_crowded {
                (routing, states) = lay_out(&cells, stretch);
            }
        }
        Self { names, states, labels, routes: routing.routes }
    }
}

/// Circles of one size where the names allow it, and ellipses around longer names.
fn radii(names: &[Text]) -> Vec<Point> {
    const SMALLEST: f64 = 21.0;
    const LARGEST: f64 = 40.0;
    /// Leaves room for the inner ring of an accepting state.
    const PADDING: f64 = 7.0;
    let circle = |name: &Text| name.size.length() / 2.0 + PADDING;
    let common = names.iter().map(circle).filter(|&it| it <= LARGEST).fold(SMALLEST, f64::max);
    let radii = names.iter().map(|name| {
        if circle(name) <= LARGEST {
            return Point { x: common, y: common };
        }
        // The ellipse of this height that passes through the corners of the text.
        let corner = name.size * 0.5;
        let y = (corner.y * 1.6).max(common - PADDING);
        let x = corner.x / (1.0 - (corner.y / y).powi(2)).sqrt();
        Point { x: x.max(y) + PADDING, y: y + PADDING }
    });
    radii.to_list()
}

/// The distance between the grid's columns, and that between its rows.
fn pitch(picture: &Picture, radii: &[Point], labels: &[Text]) -> Point {
    let state = radii.iter().fold(Point::ZERO, |largest, &it| largest.max(it * 2.0));
    let label = labels.iter().fold(Point::ZERO, |largest, it| largest.max(it.size));
    // Many arrows cross, and their labels need room between the crossings.
    let gap = GAP + picture.arrows.len().min(32) as f64 * 0.75;
    let (x, y) = (gap.max(label.x + 30.0), (gap - 8.0).max(label.y + 40.0));
    state + Point { x, y }
}
