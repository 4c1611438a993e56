//! The table that cuts input into pieces. The runtime's `Sweep` gives its layout.
//!
//! Its state is that of the scan from the start of the open piece: the leader. Where the leader dies
//! right after a match, that match is the piece. Where it dies otherwise, a lexer has to scan.
//!
//! A search would have to scan from every later start too. So the state also has those scans, the
//! followers, and a piece in which all die without a match is a gap. For `[a-z]{3}` on `ab ab`, the
//! state before the space has a leader that has read `ab` and a follower that has read `b`.
//!
//! A lane that starts inside a string takes its text for tokens, and its closing quote for an opening
//! one. In JSON it would never get back in step. But it soon meets two symbols in a row that start no
//! token, which hardly happens otherwise. So from there the table takes the rest for a string.

use super::layout::{FIRST_RULE_MARK, RESCAN_MARK, SKIP_MARK, SLACK};
use super::{Dense, Numbering, Numbers, Probe};
use crate::automaton::{Budget, Interner, Limit, RuleId, Scanning, StateId};
use crate::sort::sort_distinct;

/// A lexer's table grows with its DFA. That of a search can be exponentially larger, and most
/// machines never search, so it gets less.
const MAX_LEXER_ENTRIES: usize = 1 << 18;
const MAX_SEARCH_ENTRIES: usize = 1 << 16;
const MAX_SEARCH_STEPS: usize = 1_500_000;

const DEAD: u32 = Numbering::DEAD;

/// A state that all but so many ASCII characters leave as it is, such as the inside of a string, is
/// worth skipping through. The count leaves out control characters.
const MAX_EXITS: usize = 8;
const MAX_PROBES: usize = 16;

/// The runtime's `Sweep` gives the meaning of each field.
pub struct Sweep {
    pub entries: Numbers,
    pub exits: Vec<Probe>,
}

impl Sweep {
    /// `None` if the entries are too many, or a match can be empty.
    /// A lexer has a `skip` rule, and a search has none.
    pub fn new(
        scanning: &Scanning,
        dense: &Dense,
        numbering: &Numbering,
        skip: Option<RuleId>,
    ) -> Option<Self> {
        let columns = usize::from(dense.dead_class.checked_add(3)?) + 1;
        let (entries, steps) = if skip.is_some() {
            (MAX_LEXER_ENTRIES, usize::MAX)
        } else {
            (MAX_SEARCH_ENTRIES, MAX_SEARCH_STEPS)
        };
        if dense.state_count > entries / columns {
            return None;
        }
        let dfa = Numbered::new(scanning, dense, numbering);
        let string = skip.and_then(|_| dfa.inside_of_string(scanning, numbering));
        Budget::new(entries).trial(entries / columns, steps, |budget| {
            let alone = vec![None; dense.state_count * 2];
            let states = Interner::new();
            Builder { dfa: &dfa, skip, string, columns, states, alone, budget }.table()
        })?
    }
}

/// Whether a state is worth skipping through. `stays` says which classes leave it as it is.
fn is_long_loop(dense: &Dense, stays: impl Fn(u8) -> bool) -> bool {
    dense.classes[0x20..0x7F].iter().filter(|&&class| !stays(class)).nth(MAX_EXITS).is_none()
}

/// A DFA by the numbers that its states have at run time, whether it accepts late or not.
struct Numbered<'d> {
    dense: &'d Dense,
    start: u32,
    rules: Vec<Option<RuleId>>,
    /// Only if it accepts late: the columns for invalid UTF-8 and for the edge.
    markers: Option<[Vec<u32>; 2]>,
    /// Whether anything at all leads out of each state.
    goes_on: Vec<bool>,
}

impl<'d> Numbered<'d> {
    fn new(Scanning { dfa, context }: &Scanning, dense: &'d Dense, numbering: &Numbering) -> Self {
        let markers = context
            .as_ref()
            .map(|it| [&it.on_invalid, &it.on_edge].map(|column| numbering.column(column)));
        let (mut rules, mut goes_on) = (vec![None], vec![false]);
        for (number, &state) in (1..).zip(&numbering.order) {
            rules.push(dfa.rule(state));
            goes_on.push(
                !dfa.edges(state).is_empty()
                    || markers.iter().flatten().any(|column| column[number] != DEAD),
            );
        }
        Self { dense, start: numbering.start(), rules, markers, goes_on }
    }

    #[inline(always)]
    fn target(&self, state: u32, column: usize) -> u32 {
        match (column.checked_sub(usize::from(self.dense.dead_class) + 1), &self.markers) {
            (None, _) => self.dense.next[column * self.dense.state_count + state as usize],
            (Some(marker), Some(markers)) => markers[marker][state as usize],
            (Some(_), None) => DEAD,
        }
    }

    /// The state nearest to the start that loops over most text, and does not accept.
    fn inside_of_string(&self, scanning: &Scanning, numbering: &Numbering) -> Option<u32> {
        let mut states = scanning.dfa.states().map(|state| numbering.of(state));
        states.find(|&state| {
            is_long_loop(self.dense, |class| self.step(state, class.into()) == (None, state))
        })
    }

    /// The state in which a scan starts after this symbol.
    fn start_after(&self, column: usize) -> u32 {
        if self.markers.is_some() { self.target(self.start, column) } else { self.start }
    }

    /// The rule of a match that ends before the symbol, and the state in which the scan goes on.
    #[inline(always)]
    fn step(&self, state: u32, column: usize) -> (Option<RuleId>, u32) {
        let target = self.target(state, column);
        match self.markers {
            None => (self.rules[state as usize], target),
            Some(_) if self.goes_on[target as usize] => (self.rules[target as usize], target),
            Some(_) => (self.rules[target as usize], DEAD),
        }
    }
}

/// The key of a state. Row 0 has the empty key, and a state with no open piece has only `start`.
struct Piece<'k> {
    /// Where a scan from the next symbol would start.
    start: u32,
    leader: u32,
    /// Whether only a scan can tell the piece, unless in a search the leader matches at its end. In
    /// a search some scan has had a match, and followers no longer matter. A lexer has had an error.
    is_tainted: bool,
    followers: &'k [u32],
}

struct Builder<'b> {
    dfa: &'b Numbered<'b>,
    skip: Option<RuleId>,
    /// The state in which a lexer goes on after two symbols that start no token.
    string: Option<u32>,
    columns: usize,
    states: Interner,
    /// For each leader, and whether it is tainted: the `start` and the state of the last piece that
    /// had no followers. Most pieces are such, and this spares them the search.
    alone: Vec<Option<(u32, StateId)>>,
    budget: &'b mut Budget,
}

impl Builder<'_> {
    fn table(mut self) -> Result<Option<Sweep>, Limit> {
        self.states.intern(&[], self.budget)?;
        let (mut entries, mut exits) = (Vec::new(), Vec::new());
        while entries.len() < self.states.len() * self.columns {
            let source = StateId::new(entries.len() / self.columns);
            let key = self.states.key(source).to_vec();
            self.budget.spend(self.columns * (4 + key.len() * 2))?;
            for column in 0..self.columns - 1 {
                let (target, mark) = match key[..] {
                    _ if column == usize::from(self.dfa.dense.idle_class) => (source, 0),
                    [] => (self.states.intern(&[self.dfa.start_after(column)], self.budget)?, 0),
                    [start] | [start, _] if self.dfa.step(start, column).0.is_some() => {
                        return Ok(None);
                    }
                    [start] | [start, _] => (self.begin(start, column)?, 0),
                    [start, leader, is_tainted, ref followers @ ..] => self.go_on(
                        &Piece { start, leader, is_tainted: is_tainted == 1, followers },
                        column,
                    )?,
                };
                entries.push((target.0 * self.columns as u32) << 8 | mark);
            }
            let row = &entries[source.index() * self.columns..];
            entries.push(self.probe_number(source, row, &mut exits));
        }
        // Only now is it known how many bits an index takes.
        let indices = entries.len().next_power_of_two();
        for entry in &mut entries {
            *entry = *entry >> 8 << (u32::BITS - indices.ilog2()) | *entry & 0xFF;
        }
        entries.resize(indices + SLACK, 0);
        Ok(Some(Sweep { entries: Numbers::with_width(4, &entries), exits }))
    }

    /// The number among `probes` of one for the exits of a long loop, or else 0.
    fn probe_number(&self, state: StateId, row: &[u32], probes: &mut Vec<Probe>) -> u32 {
        let staying = (state.0 * self.columns as u32) << 8;
        if !is_long_loop(self.dfa.dense, |class| row[usize::from(class)] == staying) {
            return 0;
        }
        let is_exit = |class| row.get(class).is_some_and(|&entry| entry != staying);
        let probe = Probe::passing(&std::array::from_fn(is_exit));
        if probes.len() < MAX_PROBES && !probes.contains(&probe) {
            probes.push(probe);
        }
        probes.iter().position(|known| *known == probe).map_or(0, |index| index as u32 + 1)
    }

    /// The state after the first symbol of a piece.
    fn begin(&mut self, start: u32, column: usize) -> Result<StateId, Limit> {
        let leader = self.dfa.step(start, column).1;
        self.intern(&Piece {
            start: self.dfa.start_after(column),
            leader,
            is_tainted: false,
            followers: &[],
        })
    }

    /// The state after a further symbol, and the mark before it.
    fn go_on(&mut self, piece: &Piece, column: usize) -> Result<(StateId, u32), Limit> {
        let (rule, mut leader) = self.dfa.step(piece.leader, column);
        let is_lexer = self.skip.is_some();
        let mut is_tainted = piece.is_tainted || !is_lexer && rule.is_some();
        if let (Some(string), DEAD) = (self.string, piece.leader)
            && self.dfa.step(piece.start, column).1 == DEAD
        {
            (leader, is_tainted) = (self.dfa.step(string, column).1, true);
        }
        let mut followers = Vec::new();
        for &follower in piece.followers {
            let (rule, next) = self.dfa.step(follower, column);
            is_tainted |= rule.is_some();
            followers.push(next);
        }
        let has_survivors =
            leader != DEAD || !is_tainted && followers.iter().any(|&state| state != DEAD);
        if !has_survivors {
            let mark = match rule {
                _ if is_lexer && is_tainted => RESCAN_MARK,
                Some(_) if rule == self.skip => SKIP_MARK,
                Some(rule) if rule.0 + FIRST_RULE_MARK <= 0xFF => rule.0 + FIRST_RULE_MARK,
                None if !is_lexer && !is_tainted => SKIP_MARK,
                _ => RESCAN_MARK,
            };
            return Ok((self.begin(piece.start, column)?, mark));
        }
        if is_lexer || is_tainted {
            followers.clear();
        } else {
            followers.push(self.dfa.step(piece.start, column).1);
            followers.retain(|&state| state != DEAD && state != leader);
            self.budget.spend(followers.len() * 8)?;
            sort_distinct(&mut followers, |state| state);
        }
        let next = Piece {
            start: self.dfa.start_after(column),
            leader,
            is_tainted,
            followers: &followers,
        };
        Ok((self.intern(&next)?, 0))
    }

    fn intern(
        &mut self,
        &Piece { start, leader, is_tainted, followers }: &Piece,
    ) -> Result<StateId, Limit> {
        let slot = &mut self.alone[leader as usize * 2 + usize::from(is_tainted)];
        if let (Some((known, state)), []) = (*slot, followers)
            && known == start
        {
            return Ok(state);
        }
        let state = self
            .states
            .intern(&[&[start, leader, is_tainted.into()], followers].concat(), self.budget)?;
        if followers.is_empty() {
            *slot = Some((start, state));
        }
        Ok(state)
    }
}
