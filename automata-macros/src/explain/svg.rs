//! Pictures as inline SVG. `layout-rs` places things; the markup is written here, so that all
//! text is escaped and everything takes the colour of the page's theme.

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::picture::{Picture, Size};

/// More than this is slow to lay out, and no one could read it.
pub const SIZE: Size = Size { states: 24, arrows: 64 };

const FONT_SIZE: f64 = 14.0;
const CHARACTER_WIDTH: f64 = FONT_SIZE * 0.62;
const MARGIN: f64 = 6.0;

/// A wide picture shrinks this far to fit the page, and then scrolls.
const LEAST_SCALE: f64 = 0.6;

/// An `<svg>` element on one line, since a blank line would end an HTML block in Markdown.
pub fn svg(picture: &Picture, title: &str) -> Option<String> {
    // The layout engine asserts much about its graphs. A lost picture must not fail the build.
    let canvas = std::panic::catch_unwind(|| lay_out(picture)).ok()?;
    let Canvas { shapes, texts, least, greatest } = canvas;
    let (x, y) = (least.x - MARGIN, least.y - MARGIN);
    let (width, height) = (greatest.x + MARGIN - x, greatest.y + MARGIN - y);
    let narrowest = width * LEAST_SCALE;
    Some(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"{title}\" \
         viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" \
         width=\"{width:.0}\" height=\"{height:.0}\" \
         style=\"max-width: max(100%, {narrowest:.0}px); height: auto\">\
         <g fill=\"none\" stroke=\"currentColor\" stroke-width=\"1.5\">{shapes}</g>\
         <g fill=\"currentColor\" font-family=\"monospace\" font-size=\"{FONT_SIZE}\" \
         text-anchor=\"middle\">{texts}</g></svg>"
    ))
}

fn lay_out(picture: &Picture) -> Canvas {
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    let add = |graph: &mut VisualGraph, shape, size| {
        graph.add_node(Element::create(shape, StyleAttr::simple(), Orientation::TopToBottom, size))
    };
    let mut handles = Vec::new();
    for node in &picture.nodes {
        let shape =
            if node.is_accepting { ShapeKind::new_double_circle } else { ShapeKind::new_circle };
        let size = Point::new((text_width(&node.name) + 18.0).max(40.0), 40.0);
        let handle = add(&mut graph, shape(&node.name), size);
        if node.is_start {
            let origin = add(&mut graph, ShapeKind::new_box(""), Point::splat(1.0));
            graph.add_edge(Arrow::simple(""), origin, handle);
        }
        handles.push(handle);
    }
    for arrow in &picture.arrows {
        graph.add_edge(Arrow::simple(&arrow.label), handles[arrow.from], handles[arrow.to]);
    }
    let mut canvas = Canvas {
        shapes: String::new(),
        texts: String::new(),
        least: Point::splat(f64::MAX),
        greatest: Point::splat(f64::MIN),
    };
    graph.do_it(false, false, false, &mut canvas);
    canvas
}

fn text_width(text: &str) -> f64 {
    text.chars().count() as f64 * CHARACTER_WIDTH
}

struct Canvas {
    shapes: String,
    texts: String,
    /// The corners of what has been drawn.
    least: Point,
    greatest: Point,
}

impl Canvas {
    fn cover(&mut self, centre: Point, size: Point) {
        let (from, to) = (centre.sub(size.scale(0.5)), centre.add(size.scale(0.5)));
        self.least = Point::new(self.least.x.min(from.x), self.least.y.min(from.y));
        self.greatest = Point::new(self.greatest.x.max(to.x), self.greatest.y.max(to.y));
    }

    fn point(&mut self, point: Point) -> String {
        self.cover(point, Point::zero());
        format!("{:.1},{:.1}", point.x, point.y)
    }

    fn arrowhead(&mut self, tip: Point, control: Point) {
        let along = control.sub(tip);
        let along = along.scale(1.0 / along.length().max(f64::EPSILON));
        let (base, across) = (tip.add(along.scale(9.0)), Point::new(along.y, -along.x).scale(3.5));
        let corners = [tip, base.add(across), base.sub(across)].map(|corner| self.point(corner));
        self.shapes +=
            &format!("<polygon fill=\"currentColor\" points=\"{}\"/>", corners.join(" "));
    }
}

impl RenderBackend for Canvas {
    fn draw_circle(&mut self, centre: Point, size: Point, _: &StyleAttr, _: Option<String>) {
        self.cover(centre, size);
        let (Point { x, y }, radii) = (centre, size.scale(0.5));
        self.shapes += &format!(
            "<ellipse cx=\"{x:.1}\" cy=\"{y:.1}\" rx=\"{:.1}\" ry=\"{:.1}\"/>",
            radii.x, radii.y
        );
    }

    fn draw_text(&mut self, centre: Point, text: &str, _: &StyleAttr) {
        if !text.is_empty() {
            self.cover(centre, Point::new(text_width(text), FONT_SIZE));
            let (x, baseline) = (centre.x, centre.y + FONT_SIZE * 0.35);
            self.texts += &format!(
                "<text x=\"{x:.1}\" y=\"{baseline:.1}\">{}</text>",
                super::markup::xml_escaped(text)
            );
        }
    }

    /// The first pair is a point and its control point, and each later one the other way round.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        (at_start, at_end): (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        let [(start, leaving), later @ ..] = path else { return };
        let mut curve = format!("M{} C{}", self.point(*start), self.point(*leaving));
        for (index, &(control, point)) in later.iter().enumerate() {
            curve += &format!(
                " {}{} {}",
                if index == 0 { "" } else { "S" },
                self.point(control),
                self.point(point)
            );
        }
        self.shapes += &format!("<path d=\"{curve}\"/>");
        if at_start {
            self.arrowhead(*start, *leaving);
        }
        if let (true, Some(&(control, end))) = (at_end, later.last()) {
            self.arrowhead(end, control);
        }
    }

    /// The only boxes are the invisible origins of start arrows.
    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
