//! Puts the states on a grid, by simulated annealing.
//!
//! A move takes one state to another cell, and swaps it with any state that is there. A move for
//! the worse is kept if it is worse by less than a random allowance, which shrinks to nothing.
//! The costs are what a reader minds, in units of the distance between two columns.

use crate::explain::picture::Picture;
use crate::list::ToList;

const CROSSING: f64 = 4.0;
/// A state in the way of an arrow, which will have to bend around it, and cross its arrows.
const DETOUR: f64 = 6.0;
/// For each state on the left of the first start state.
const BEFORE_START: f64 = 1.5;
/// An arrow to a later state reads best from left to right, or else downwards.
const LEFTWARDS: f64 = 0.7;
const UPWARDS: f64 = 0.4;
const DOWNWARDS: f64 = 0.3;

const FIRST_ALLOWANCE: f64 = 14.0;

/// A state's moves grow with the number of states, up to a limit.
const MOVES_PER_PAIR: usize = 100;
const MAX_MOVES_PER_STATE: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
pub struct Cell {
    pub x: i32,
    pub y: i32,
}

/// The arrows between two states.
struct Link {
    from: usize,
    to: usize,
    /// One, or two if there is an arrow back.
    arrows: f64,
}

/// The states are in breadth-first order, so the first is a start.
struct Grid {
    links: Vec<Link>,
    cells: Vec<Cell>,
}

/// A cell for each state, and the cost of that placement.
pub fn place(picture: &Picture, columns: usize, seed: u64) -> (Vec<Cell>, f64) {
    let states = picture.nodes.len();
    let columns = columns.min(states).max(1);
    let rows = (states * 5 / 2).div_ceil(columns).max(3);
    let cell = |index: usize| Cell { x: (index % columns) as i32, y: (index / columns) as i32 };
    let mut grid = Grid { links: links(picture), cells: (0..states).map(cell).to_list() };

    let (mut random, moves) =
        (Random(seed), states * MAX_MOVES_PER_STATE.min(states * MOVES_PER_PAIR));
    for done in 0..moves {
        let (state, target) = (random.below(states), cell(random.below(columns * rows)));
        let source = grid.cells[state];
        let other = grid.cells.iter().position(|&cell| cell == target).unwrap_or(state);
        let moved = 1 << state | 1 << other;
        let heat = 1.0 - done as f64 / moves as f64;
        let allowance = FIRST_ALLOWANCE * heat * heat * random.below(1000) as f64 / 1000.0;
        let limit = grid.cost(moved, f64::INFINITY) + allowance;
        grid.cells[other] = source;
        grid.cells[state] = target;
        if grid.cost(moved, limit) > limit {
            grid.cells[other] = target;
            grid.cells[state] = source;
        }
    }
    let cost = grid.cost(u64::MAX, f64::INFINITY);
    (grid.cells, cost)
}

fn links(picture: &Picture) -> Vec<Link> {
    let mut links: Vec<Link> = Vec::new();
    for arrow in picture.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
        let (from, to) = (arrow.from, arrow.to);
        match links.iter_mut().find(|link| (link.to, link.from) == (from, to)) {
            Some(link) => link.arrows += 1.0,
            None => links.push(Link { from, to, arrows: 1.0 }),
        }
    }
    links
}

impl Grid {
    /// The cost, less some that does not depend on the states whose bits are set in `moved`. Most
    /// moves are bad, so it stops counting past `limit`.
    fn cost(&self, moved: u64, limit: f64) -> f64 {
        let cells = &self.cells[..];
        let (mut cost, mut moved_cells) = (0.0, Vec::new());
        for (state, cell) in cells.iter().enumerate() {
            if moved >> state & 1 == 1 {
                moved_cells.push(*cell);
            }
            if cell.x < cells[0].x {
                cost += BEFORE_START;
            }
        }
        let (mut changed, mut settled) = (Vec::new(), Vec::with_capacity(self.links.len()));
        for link in &self.links {
            let segment =
                Segment { from: cells[link.from], to: cells[link.to], arrows: link.arrows };
            if (moved >> link.from | moved >> link.to) & 1 == 1 {
                cost += segment.length()
                    + if link.from < link.to { segment.misdirection() } else { 0.0 };
                changed.push(segment);
            } else {
                cost += segment.detours(&moved_cells);
                settled.push(segment);
            }
        }
        for segment in changed {
            if cost > limit {
                break;
            }
            cost += segment.detours(cells) + segment.crossings(&settled);
            settled.push(segment);
        }
        cost
    }
}

#[derive(Clone, Copy)]
struct Segment {
    from: Cell,
    to: Cell,
    arrows: f64,
}

impl Segment {
    fn length(&self) -> f64 {
        let (x, y) = (self.to.x - self.from.x, self.to.y - self.from.y);
        f64::from(x * x + y * y).sqrt()
    }

    fn misdirection(&self) -> f64 {
        match (self.to.x - self.from.x, self.to.y - self.from.y) {
            (..0, _) => LEFTWARDS,
            (0, ..0) => UPWARDS,
            (0, _) => DOWNWARDS,
            _ => 0.0,
        }
    }

    /// For the cells that lie between the ends, and within 0.4 of the line.
    fn detours(&self, mut cells: &[Cell]) -> f64 {
        let (x, y) = (self.to.x - self.from.x, self.to.y - self.from.y);
        let (square, mut cost) = (x * x + y * y, 0.0);
        while let [cell, rest @ ..] = cells {
            let along = (cell.x - self.from.x) * x + (cell.y - self.from.y) * y;
            if 0 < along && along < square && 6 * self.side(cell).pow(2) < square {
                cost += DETOUR * self.arrows;
            }
            cells = rest;
        }
        cost
    }

    fn crossings(&self, mut others: &[Self]) -> f64 {
        let mut cost = 0.0;
        while let [other, rest @ ..] = others {
            if self.parts(other) && other.parts(self) {
                cost += CROSSING * self.arrows * other.arrows;
            }
            others = rest;
        }
        cost
    }

    /// Whether the ends of `other` are on opposite sides of this line.
    #[inline(always)]
    fn parts(&self, other: &Self) -> bool {
        self.side(&other.from) * self.side(&other.to) < 0
    }

    /// The signed distance of `cell` from this line, times the segment's length.
    #[inline(always)]
    fn side(&self, cell: &Cell) -> i32 {
        (self.to.x - self.from.x) * (cell.y - self.from.y)
            - (self.to.y - self.from.y) * (cell.x - self.from.x)
    }
}

/// A linear congruential generator, so that every build draws the same picture.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }
}
