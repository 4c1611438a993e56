//! Bends the arrows, and sets their labels.
//!
//! Each arrow has a few possible arcs, and each arc a few places for its label. The arrows take
//! turns to choose the pair that comes least near to everything else, for a few passes. One
//! measure, the length over which two lines are close, covers crossings (the shallower, the worse),
//! lines that run together, and arrowheads that crowd.

use std::f64::consts::{FRAC_PI_2, PI};

use super::geometry::{Arc, Ellipse, Point, Rect};
use super::text::Text;
use crate::explain::picture::Picture;
use crate::list::ToList;

const PASSES: usize = 4;

/// Costs that differ by less are equal, so that no picture depends on how a platform rounds.
pub const TIE: f64 = 1e-3;

/// The distance between the points at which an arc is tested.
const STEP: f64 = 5.0;

/// Things further apart than this do not disturb each other.
const ROOM: f64 = 12.0;

/// Between a label and its own arrow.
const LABEL_GAP: f64 = 3.0;

/// The cost of what makes a picture wrong: a line through a state or a label, or text on text.
const COLLISION: f64 = 12.0;

/// In degrees, to either side.
const BENDS: [f64; 7] = [10.0, 18.0, 26.0, 34.0, 44.0, 56.0, 70.0];

/// Where along its arc a label may stand.
const SHARES: [f64; 9] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.14, 0.86];

#[derive(Clone)]
pub struct Route {
    pub line: Line,
    pub label: Option<Rect>,
}

#[derive(Clone)]
pub struct Line {
    pub arc: Arc,
    pub points: Vec<Point>,
    pub bounds: Rect,
    /// What the line costs whatever the other arrows do.
    own_cost: f64,
}

pub struct Routing {
    /// One for each arrow, and then one for each start state.
    pub routes: Vec<Route>,
    pub cost: f64,
    /// Whether some arrow collides with something, or does as badly.
    pub is_crowded: bool,
}

pub fn route(picture: &Picture, states: &[Ellipse], labels: &[Text]) -> Routing {
    let mut choices = Vec::new();
    for arrow in &picture.arrows {
        let has_reverse =
            picture.arrows.iter().any(|it| (it.to, it.from) == (arrow.from, arrow.to));
        let arcs = match arrow.from == arrow.to {
            true => loops(states[arrow.from]),
            false => arcs(states[arrow.from], states[arrow.to], has_reverse),
        };
        choices.push(lines(arcs, states, [arrow.from, arrow.to]));
    }
    for (state, _) in picture.nodes.iter().enumerate().filter(|(_, node)| node.is_start) {
        choices.push(lines(entrances(states[state]), states, [state; 2]));
    }

    // A loop has the most freedom, so it chooses last, and until then is in no one's way.
    let is_loop = |index: usize| picture.arrows.get(index).is_some_and(|it| it.from == it.to);
    let (loops, others): (Vec<_>, Vec<_>) = (0..choices.len()).partition(|&it| is_loop(it));
    let mut routes = vec![None; choices.len()];
    for &index in &others {
        routes[index] = Some(Route { line: choices[index][0].clone(), label: None });
    }
    let mut costs = vec![0.0; choices.len()];
    for _ in 0..PASSES {
        for &index in others.iter().chain(&loops) {
            routes[index] = None;
            let surroundings = Surroundings { states, routes: routes.iter().flatten().to_list() };
            let (route, cost) = surroundings.best_route(&choices[index], labels.get(index));
            routes[index] = Some(route);
            costs[index] = cost;
        }
    }
    Routing {
        routes: routes.into_iter().flatten().to_list(),
        cost: costs.iter().sum(),
        is_crowded: costs.iter().any(|&cost| cost >= COLLISION),
    }
}

/// The arcs from one state to another, with what each costs in looks. Two arrows between the same
/// states both bend to their left.
fn arcs(from: Ellipse, to: Ellipse, has_reverse: bool) -> Vec<(Arc, f64)> {
    let direction = (to.centre - from.centre).angle();
    let ideal = if has_reverse { -BENDS[1].to_radians() } else { 0.0 };
    let bends = BENDS.iter().flat_map(|bend| [-bend.to_radians(), bend.to_radians()]);
    let arc = |bend: f64| {
        let arc = Arc::new(from.rim(direction + bend), to.rim(direction + PI - bend), bend);
        let departure = (bend - ideal).abs();
        (arc, if departure < TIE { 0.0 } else { 0.7 + departure * (1.5 + departure * 3.0) })
    };
    [Arc::STRAIGHT].into_iter().chain(bends).map(arc).to_list()
}

/// Round loops on all sides of a state. Above is best, then below.
fn loops(state: Ellipse) -> Vec<(Arc, f64)> {
    const HALF_OPENING: f64 = 9.5;
    const BEND: f64 = -140.0;
    let side = |sixteenth: u8| {
        let direction = -FRAC_PI_2 + f64::from(sixteenth) * PI / 8.0;
        let (middle, across) =
            (state.rim(direction), Point::polar(direction + FRAC_PI_2, HALF_OPENING));
        let [from, to] =
            [middle - across, middle + across].map(|end| state.rim((end - state.centre).angle()));
        let cost = match sixteenth {
            0 => 0.0,
            8 => 0.1,
            4 | 12 => 0.25,
            _ => 0.4 + f64::from(sixteenth % 2) * 0.2,
        };
        (Arc::new(from, to, BEND.to_radians()), cost)
    };
    (0..16).map(side).to_list()
}

/// The short arrows from nowhere that mark a start state. From the left is best.
fn entrances(state: Ellipse) -> Vec<(Arc, f64)> {
    const LENGTH: f64 = 30.0;
    let entrance = |turn: f64| {
        let direction = PI + turn.to_radians();
        let tip = state.rim(direction);
        (Arc::new(tip + Point::polar(direction, LENGTH), tip, Arc::STRAIGHT), turn.abs() / 20.0)
    };
    [0.0, 45.0, -45.0, 90.0, -90.0].map(entrance).into()
}

/// Adds to each arc's cost that of the states in its way, other than its `ends`. The cheapest line
/// comes first.
fn lines(arcs: Vec<(Arc, f64)>, states: &[Ellipse], ends: [usize; 2]) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for (arc, mut own_cost) in arcs {
        let steps = (arc.length() / STEP + TIE).ceil();
        let points = (0..=steps as u32).map(|step| arc.at(f64::from(step) / steps)).to_list();
        let dot = |point| Rect::around(point, Point::ZERO);
        let bounds = points.iter().fold(dot(arc.from), |bounds, &point| bounds.union(dot(point)));
        for (index, state) in states.iter().enumerate() {
            if !ends.contains(&index) && state.bounds().grown(ROOM).overlaps(&bounds) {
                let distance = points.iter().map(|&it| state.distance(it)).fold(ROOM, f64::min);
                own_cost += nearness(distance) * 5.0 + collision(distance - LABEL_GAP) * 2.0;
            }
        }
        let place = lines.partition_point(|line| line.own_cost < own_cost + TIE);
        lines.insert(place, Line { arc, points, bounds, own_cost });
    }
    lines
}

/// From one for things that touch to zero for things that have room.
#[inline(always)]
fn nearness(distance: f64) -> f64 {
    if distance < ROOM { 1.0 - distance / ROOM } else { 0.0 }
}

fn collision(distance: f64) -> f64 {
    if distance < 2.0 { COLLISION } else { 0.0 }
}

/// Everything but the arrow whose turn it is.
struct Surroundings<'a> {
    states: &'a [Ellipse],
    routes: Vec<&'a Route>,
}

impl Surroundings<'_> {
    fn best_route(&self, lines: &[Line], label: Option<&Text>) -> (Route, f64) {
        let (mut best_line, mut best_label, mut least) = (&lines[0], None, f64::INFINITY);
        for line in lines {
            if line.own_cost > least {
                break;
            }
            let line_cost = line.own_cost + self.line_cost(line);
            let places = label.map(|label| label_places(&line.arc, label.size));
            for (place, place_cost) in places.unwrap_or_else(|| vec![(None, 0.0)]) {
                let mut cost = line_cost + place_cost;
                if cost < least {
                    cost += place.map_or(0.0, |place| self.label_cost(place, line));
                }
                if cost < least - TIE {
                    (best_line, best_label, least) = (line, place, cost);
                }
            }
        }
        (Route { line: best_line.clone(), label: best_label }, least)
    }

    fn line_cost(&self, line: &Line) -> f64 {
        let (mut cost, reach) = (0.0, line.bounds.grown(ROOM));
        for other in &self.routes {
            if other.line.bounds.overlaps(&reach) {
                let (arc, near) = (&other.line.arc, other.line.bounds.grown(ROOM));
                for &point in &line.points {
                    if near.contains(point) {
                        cost += nearness(arc.distance(point)) * 0.5;
                    }
                }
                // An arrowhead must be seen to belong to its line.
                cost += nearness(arc.distance(line.arc.to)) * 4.0;
                cost += nearness(line.arc.distance(arc.to)) * 4.0;
            }
            cost += other.label.map_or(0.0, |label| disturbance(label, line));
        }
        cost
    }

    fn label_cost(&self, label: Rect, own: &Line) -> f64 {
        let (mut cost, reach) = (collision(clearance(label, own)), label.grown(ROOM));
        for state in self.states.iter().filter(|state| state.bounds().overlaps(&reach)) {
            let distance = state.distance(label.nearest(state.centre));
            cost += nearness(distance) * 0.5 + collision(distance);
        }
        for other in &self.routes {
            cost += disturbance(label, &other.line);
            if let Some(other) = other.label.filter(|other| other.overlaps(&reach)) {
                let distance = other.distance(label.nearest(other.centre()));
                cost += nearness(distance) * 3.0 + collision(distance);
            }
        }
        cost
    }
}

/// The places beside `arc` for a label of this `size`, with what each costs in looks. The middle of
/// the outer side is best, which for a straight arrow is the upper side.
fn label_places(arc: &Arc, size: Point) -> Vec<(Option<Rect>, f64)> {
    let prefers_inner = arc.is_straight() && arc.outward(0.5).y > TIE;
    let mut places = Vec::new();
    for share in SHARES {
        for is_inner in [prefers_inner, !prefers_inner] {
            let away = arc.outward(share) * if is_inner { -1.0 } else { 1.0 };
            let depth = (away.x.abs() * size.x + away.y.abs() * size.y) / 2.0;
            let place = Rect::around(arc.at(share) + away * (depth + LABEL_GAP), size);
            let side_cost = if is_inner == prefers_inner { 0.0 } else { 0.1 + arc.bend.abs() };
            places.push((Some(place), (share - 0.5).abs() * 1.5 + side_cost));
        }
    }
    places
}

/// What it costs that the line of one arrow is near the label of another, and so may seem its own.
fn disturbance(label: Rect, line: &Line) -> f64 {
    let distance = clearance(label, line);
    nearness(distance) * 3.0 + collision(distance)
}

/// How far `line` keeps from `label`, up to [`ROOM`].
fn clearance(label: Rect, line: &Line) -> f64 {
    let (reach, mut least) = (label.grown(ROOM), ROOM);
    if line.bounds.overlaps(&reach) {
        for &point in &line.points {
            if reach.contains(point) {
                least = least.min(label.distance(point));
            }
        }
    }
    least
}
