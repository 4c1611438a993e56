//! What must never be seen in a picture, checked on the geometry with no help from its costs.

use super::geometry::{Point, Rect};
use super::text::Text;
use super::{Layout, PAGE_WIDTH, html, read};
use crate::explain::picture::{Arrow, Node, Picture};

fn picture(names: Vec<String>, arrows: Vec<(usize, usize, String)>) -> Picture {
    let node = |(index, name)| Node { name, is_start: index == 0, is_accepting: index % 2 == 1 };
    Picture {
        nodes: names.into_iter().enumerate().map(node).collect(),
        arrows: arrows.into_iter().map(|(from, to, label)| Arrow { from, to, label }).collect(),
        note: None,
    }
}

/// The DFA that remembers its last symbols, which is a tangle for its size.
fn shift_register(states: usize, name: &str) -> Picture {
    let arrows = (0..states * 2).map(|it| (it / 2, it % states, (it % 2).to_string()));
    picture((0..states).map(|it| format!("{name}{it}")).collect(), arrows.collect())
}

#[track_caller]
fn assert_is_clean(picture: &Picture) {
    let Layout { states, routes, .. } = Layout::new(picture);
    let labels: Vec<Rect> = routes.iter().filter_map(|route| route.label).collect();
    assert_eq!(labels.len(), picture.arrows.len());
    for route in &routes {
        for point in (1..200).map(|step| route.line.arc.at(f64::from(step) / 200.0)) {
            assert!(states.iter().all(|it| it.distance(point) > 0.0), "a line through a state");
            assert!(!labels.iter().any(|it| it.contains(point)), "a line through a label");
        }
    }
    for (index, label) in labels.iter().enumerate() {
        assert!(!labels[..index].iter().any(|it| it.overlaps(label)), "a label on a label");
        let is_clear = states.iter().all(|it| it.distance(label.nearest(it.centre)) > 0.0);
        assert!(is_clear, "a label on a state");
    }
    for (arrow, route) in picture.arrows.iter().zip(&routes) {
        let touches = |state: usize, end: Point| states[state].distance(end).abs() < 0.01;
        let arc = route.line.arc;
        assert!(touches(arrow.from, arc.at(0.0)) && touches(arrow.to, arc.at(1.0)));
    }
    let bounds = states.iter().map(|state| state.bounds()).reduce(Rect::union).unwrap();
    assert!(bounds.max.x - bounds.min.x < PAGE_WIDTH);
}

#[test]
fn tangled_machines_are_drawn_cleanly() {
    assert_is_clean(&shift_register(8, "waiting_for_the_payment_"));
    assert_is_clean(&shift_register(16, "q"));
}

#[test]
fn random_machines_are_drawn_cleanly() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..std::env::var("AUTOMATA_FUZZ").map_or(20, |rounds| rounds.parse().unwrap()) {
        let states = rng.usize(1..8);
        let mut arrows = Vec::new();
        for (from, to) in (0..states * states).map(|it| (it / states, it % states)) {
            let label = rng.choice(["0", "ε", "a, b", "not '-', 0-9"]).unwrap();
            arrows.extend((rng.usize(..states) < 2).then(|| (from, to, label.into())));
        }
        let names = (0..states).map(|_| "{q0,q1,q2}"[..rng.usize(1..=10)].into()).collect();
        assert_is_clean(&picture(names, arrows));
    }
}

#[test]
fn a_chain_runs_straight_from_left_to_right() {
    let arrows = (0..4).map(|state| (state, state + 1, "a".into())).collect();
    let Layout { states, routes, .. } = Layout::new(&picture(vec!["q".into(); 5], arrows));
    assert!(states.is_sorted_by(|a, b| a.centre.x < b.centre.x && a.centre.y == b.centre.y));
    assert!(routes.iter().all(|route| route.line.arc.is_straight()));
}

#[test]
fn text_wraps_between_its_words() {
    assert_eq!(Text::name("OrderWasCancelled").lines, ["OrderWas", "Cancelled"]);
    assert_eq!(Text::name("{q0,q1,q2,q3}").lines, ["{q0,q1,", "q2,q3}"]);
    assert_eq!(Text::label("not a-z, 0-9, ' ', 1,000").lines, ["not a-z, 0-9, ", "' ', 1,000"]);
    assert_eq!(Text::name(&"x".repeat(500)).lines.last().unwrap(), "…");
}

#[test]
fn a_description_reads_back_or_is_refused() {
    let description = shift_register(2, " state 1 ").describe("A title");
    let (title, picture) = read(&description).unwrap();
    assert_eq!(picture.describe(title), description);
    assert!(html("No states").unwrap().contains("<svg "));
    assert!(html("A title\nstate true true a\narrow 0 1 b").is_none());
}
