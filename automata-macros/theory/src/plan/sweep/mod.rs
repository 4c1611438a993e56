//! The table that cuts input into pieces. The runtime's `Sweep` gives its layout.
//!
//! Its state is that of the scan from the start of the open piece: the leader. Where the leader dies
//! right after a match, that match is the piece. Where it dies otherwise, a lexer has to scan.
//!
//! A search would have to scan from every later start too. So the state also has those scans, the
//! followers, and a piece in which all die without a match is a gap. For `[a-z]{3}` on `ab ab`, the
//! state before the space has a leader that has read `ab` and a follower that has read `b`.
//!
//! Look-ahead gives a symbol back: `\s+(?!\S)| ?\w+` on `  ab` reads `a` before it knows that the first
//! match is one space. So after a match the state also has the scan from its end, for one byte.
//!
//! A lane that starts inside a string takes its text for tokens, and its closing quote for an opening
//! one. In JSON it would never get back in step. But it soon meets two symbols in a row that start no
//! token, which hardly happens otherwise. So from there the table takes the rest for a string.

mod numbered;
mod row;

use self::numbered::Numbered;
use self::row::{Piece, Row, Trouble};
use super::layout::{
    EXITS_COLUMN, FIRST_RULE_MARK, LATE_MARK, LATE_PAIR_MARK, RESCAN_MARK, SKIP_MARK, SLACK,
};
use super::{Dense, Numbering, Numbers, Probe};
use crate::automaton::{Budget, Interner, Limit, RuleId, Scanning, StateId};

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
    pub has_late_marks: bool,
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
        let last_column = u8::try_from(usize::from(dense.dead_class) + EXITS_COLUMN).ok()?;
        let columns = usize::from(last_column) + 1;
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
            let alone = vec![[None; Trouble::ALL.len()]; dense.state_count].into();
            let (states, followers) = (Interner::new(), vec![DEAD; dense.state_count].into());
            Builder { dfa: &dfa, skip, string, columns, states, alone, followers, budget }.table()
        })?
    }
}

/// Whether a state is worth skipping through. `stays` says which classes leave it as it is.
fn is_long_loop(dense: &Dense, stays: impl Fn(u8) -> bool) -> bool {
    dense.classes[0x20..0x7F].iter().filter(|&&class| !stays(class)).nth(MAX_EXITS).is_none()
}

/// The `start` and the state of the last piece that had no followers.
type LastAlone = Option<(u32, StateId)>;

struct Builder<'b> {
    dfa: &'b Numbered<'b>,
    skip: Option<RuleId>,
    /// The state in which a lexer goes on after two symbols that start no token.
    string: Option<u32>,
    columns: usize,
    states: Interner,
    /// For each leader, and each kind of trouble. Most pieces have no followers, and this spares
    /// them the search.
    alone: Box<[[LastAlone; Trouble::ALL.len()]]>,
    /// Scratch space.
    followers: Box<[u32]>,
    budget: &'b mut Budget,
}

impl Builder<'_> {
    fn table(mut self) -> Result<Option<Sweep>, Limit> {
        self.states.intern(&Row::First.key(), self.budget)?;
        let (mut entries, mut exits, mut has_late_marks) = (Vec::new(), Vec::new(), false);
        while entries.len() < self.states.len() * self.columns {
            let source = StateId::new(entries.len() / self.columns);
            let key = self.states.key(source).to_vec();
            self.budget.spend(self.columns * (2 + key.len() * 2))?;
            let (row, idle) = (Row::of_key(&key), usize::from(self.dfa.dense.idle_class));
            // The last column is that of the exits.
            for column in 0..self.columns - 1 {
                let (target, mark) = match row {
                    // The last symbol has a further byte.
                    Row::Open(Piece { start, leader, trouble: Trouble::RecentMatch, .. })
                        if column == idle =>
                    {
                        (self.intern(start, leader, Trouble::EarlierMatch, 0)?, 0)
                    }
                    _ if column == idle => (source, 0),
                    Row::First => {
                        let ready = Row::Ready(self.dfa.start_after(column));
                        (self.states.intern(&ready.key(), self.budget)?, 0)
                    }
                    Row::Ready(start) if self.dfa.step(start, column).0.is_some() => {
                        return Ok(None);
                    }
                    Row::Ready(start) => (self.begin(start, column)?, 0),
                    Row::Open(ref piece) => self.go_on(piece, column)?,
                };
                has_late_marks |= matches!(mark, LATE_MARK | LATE_PAIR_MARK);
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
        Ok(Some(Sweep { entries: Numbers::with_width(4, &entries), exits, has_late_marks }))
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
        self.intern(self.dfa.start_after(column), leader, Trouble::None, 0)
    }

    /// The state after a further symbol, and the mark before it.
    fn go_on(&mut self, piece: &Piece, column: usize) -> Result<(StateId, u32), Limit> {
        let (rule, mut leader) = self.dfa.step(piece.leader, column);
        let newest = self.dfa.step(piece.start, column).1;
        let (mut trouble, mut followers) = (piece.trouble, 0);
        match (self.skip, rule, self.string) {
            (Some(_), _, Some(string)) if piece.leader == DEAD && newest == DEAD => {
                (leader, trouble) = (self.dfa.step(string, column).1, Trouble::Error);
            }
            (None, Some(_), _)
                if newest != DEAD && leader != DEAD && self.dfa.can_fail_late(leader) =>
            {
                (trouble, self.followers[0], followers) = (Trouble::RecentMatch, newest, 1);
            }
            (None, Some(_), _) => trouble = Trouble::EarlierMatch,
            (None, None, _) if matches!(trouble, Trouble::RecentMatch) => {
                if leader == DEAD {
                    return self.fall_back(piece.start, piece.followers[0], column);
                }
                trouble = Trouble::EarlierMatch;
            }
            _ => {}
        }
        let mut rest = piece.followers;
        while let ([follower, later @ ..], Trouble::None) = (rest, trouble) {
            match self.dfa.step(*follower, column) {
                (Some(_), _) => (trouble, followers) = (Trouble::EarlierMatch, 0),
                (None, next) => followers = self.follow(next, leader, followers),
            }
            rest = later;
        }
        if leader == DEAD && followers == 0 {
            return Ok((self.begin(piece.start, column)?, self.mark(rule, trouble)));
        }
        if let (None, Trouble::None) = (self.skip, trouble) {
            followers = self.follow(newest, leader, followers);
            self.budget.spend(followers * 8)?;
        }
        Ok((self.intern(self.dfa.start_after(column), leader, trouble, followers)?, 0))
    }

    /// The same if a match ended a byte earlier, and the scan from there is in the state `leader`.
    fn fall_back(
        &mut self,
        start: u32,
        leader: u32,
        column: usize,
    ) -> Result<(StateId, u32), Limit> {
        let piece = Piece { start, leader, trouble: Trouble::None, followers: &[] };
        Ok(match self.go_on(&piece, column)? {
            (state, 0) => (state, LATE_MARK),
            (state, FIRST_RULE_MARK) => (state, LATE_PAIR_MARK),
            (state, _) => (state, RESCAN_MARK),
        })
    }

    /// Puts `state` in its place among the first `count` followers, if it tells anything new, and
    /// gives their count.
    fn follow(&mut self, state: u32, leader: u32, count: usize) -> usize {
        let mut place = count;
        while place > 0 && self.followers[place - 1] > state {
            place -= 1;
        }
        if state == DEAD || state == leader || place > 0 && self.followers[place - 1] == state {
            return count;
        }
        if place < count {
            self.followers.copy_within(place..count, place + 1);
        }
        self.followers[place] = state;
        count + 1
    }

    /// The mark after a piece at whose end the leader matches `rule`.
    fn mark(&self, rule: Option<RuleId>, trouble: Trouble) -> u32 {
        match (rule, self.skip, trouble) {
            (_, _, Trouble::Error) => RESCAN_MARK,
            (Some(rule), Some(skip), _) if rule == skip => SKIP_MARK,
            (Some(rule), ..) if rule.0 + FIRST_RULE_MARK <= 0xFF => rule.0 + FIRST_RULE_MARK,
            (None, None, Trouble::None) => SKIP_MARK,
            _ => RESCAN_MARK,
        }
    }

    /// The state of a piece with so many of the followers.
    fn intern(
        &mut self,
        start: u32,
        leader: u32,
        trouble: Trouble,
        followers: usize,
    ) -> Result<StateId, Limit> {
        let slot = &mut self.alone[leader as usize][trouble as usize];
        if let (Some((known, state)), 0) = (*slot, followers)
            && known == start
        {
            return Ok(state);
        }
        let piece = Piece { start, leader, trouble, followers: &self.followers[..followers] };
        let state = self.states.intern(&Row::Open(piece).key(), self.budget)?;
        if followers == 0 {
            *slot = Some((start, state));
        }
        Ok(state)
    }
}
