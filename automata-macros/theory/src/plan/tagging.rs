//! How a tagged DFA will run: as code with a block for each state, or through tables.

use super::Codegen;
use crate::automaton::{
    ActionId, Assignment, ClassId, Dfa, Mode, RegisterId, StateId, SymbolSet, TaggedDfa,
};
use crate::list::ToList;
use crate::sort::sort_by_key;

/// Blocks nest as deep as there are states, and each arm and assignment costs rustc time.
const MAX_CODED_STATES: usize = 160;
const MAX_CODED_PARTS: usize = 2_000;

/// Beyond this, the kernels for short inputs check a fixed shape faster.
const MAX_FIXED_BYTES: usize = 32;

/// The first and the last of some ASCII bytes.
pub type ByteRange = (u8, u8);

/// The transitions of a state that have the same action and target.
pub struct Arrow {
    /// The symbols that are one byte long.
    pub bytes: SymbolSet,
    /// The classes with longer symbols.
    pub wide: Vec<ClassId>,
    pub action: ActionId,
    /// The bytes that must follow the first, on the way to the target.
    pub then: Vec<ByteRange>,
    pub target: StateId,
}

pub struct Block {
    pub state: StateId,
    pub arrows: Vec<Arrow>,
    pub ending: Option<ActionId>,
}

/// The states as blocks of code, in an order in which most transitions lead forwards.
///
/// Code is faster, since the processor predicts its way through a record and keeps the registers
/// in its own. `None` if tables are needed, or asked for.
pub fn blocks(dfa: &TaggedDfa, mode: Mode, codegen: Codegen) -> Option<Vec<Block>> {
    if dfa.reads_neighbours || dfa.len() > MAX_CODED_STATES || codegen == Codegen::Table {
        return None;
    }
    let one_byte = SymbolSet::of([(0, mode.last_one_byte_symbol().into())]);
    let narrow = dfa.classes.iter().map(|class| class.intersection(&one_byte)).to_list();
    let mut room = MAX_CODED_PARTS;
    let block = |state| {
        let mut edges = dfa.edges(state).to_vec();
        sort_by_key(&mut edges, |edge| edge.action.0);
        sort_by_key(&mut edges, |edge| edge.target.0);
        let mut arrows = Vec::new();
        for alike in edges.chunk_by(|a, b| (a.action, a.target) == (b.action, b.target)) {
            let classes = alike.iter().map(|edge| edge.class);
            let wide = classes
                .clone()
                .filter(|class| dfa.classes[class.index()] != narrow[class.index()])
                .to_list();
            let bytes = SymbolSet::union(classes.map(|class| &narrow[class.index()]));
            room = room.checked_sub(
                (1 + dfa.action(alike[0].action).len()) * (1 + usize::from(!wide.is_empty())),
            )?;
            let (action, target) = (alike[0].action, alike[0].target);
            arrows.push(Arrow { bytes, wide, action, then: Vec::new(), target });
        }
        let ending = dfa.endings(state).first().map(|ending| ending.action);
        room = room.checked_sub(ending.map_or(0, |action| dfa.action(action).len()))?;
        Some(Block { state, arrows, ending })
    };
    Some(without_passages(reverse_postorder(dfa).into_iter().map(block).collect::<Option<_>>()?))
}

/// Where a state has one way in and one range of bytes out, its block is left to the arrow into it.
/// So the `" HTTP/1."` of a record, or the `dd:dd` of a time, is checked at once.
fn without_passages(mut blocks: Vec<Block>) -> Vec<Block> {
    let mut ways_in = vec![0; blocks.len()];
    ways_in[StateId::START.index()] = 2;
    for block in &blocks {
        for arrow in &block.arrows {
            ways_in[arrow.target.index()] += if arrow.wide.is_empty() { 1 } else { 2 };
        }
    }
    let mut passages = vec![None; blocks.len()];
    for Block { state, arrows, ending } in &blocks {
        if let ([arrow], None, 1) = (&arrows[..], ending, ways_in[state.index()])
            && arrow.wide.is_empty()
            && arrow.action == ActionId::NOTHING
        {
            passages[state.index()] = byte_range(&arrow.bytes).map(|range| (range, arrow.target));
        }
    }
    blocks.retain(|block| passages[block.state.index()].is_none());
    for block in &mut blocks {
        for arrow in &mut block.arrows {
            while let Some((range, next)) = passages[arrow.target.index()] {
                arrow.then.push(range);
                arrow.target = next;
            }
        }
    }
    blocks
}

/// The range of each byte, if all strings of this minimal DFA have one short shape, as dates do.
pub fn fixed_shape(dfa: &Dfa) -> Option<Vec<ByteRange>> {
    let (mut state, mut shape) = (dfa.start()?, Vec::new());
    while !dfa.is_accepting(state) && shape.len() < MAX_FIXED_BYTES {
        let [(classes, next)] = &dfa.arrows(state)[..] else { return None };
        shape.push(byte_range(&dfa.label(classes))?);
        state = *next;
    }
    (dfa.edges(state).is_empty() && !shape.is_empty()).then_some(shape)
}

fn byte_range(symbols: &SymbolSet) -> Option<ByteRange> {
    let [(first, last @ ..0x80)] = *symbols.ranges() else { return None };
    Some((first as u8, last as u8))
}

/// Only an edge that closes a cycle leads to an earlier state.
fn reverse_postorder(dfa: &TaggedDfa) -> Vec<StateId> {
    let (mut is_seen, mut order) = (vec![false; dfa.len()], Vec::new());
    let mut path = vec![(StateId::START, dfa.edges(StateId::START).iter())];
    is_seen[0] = true;
    while let Some((state, edges)) = path.last_mut() {
        match edges.find(|edge| !is_seen[edge.target.index()]) {
            Some(edge) => {
                is_seen[edge.target.index()] = true;
                path.push((edge.target, dfa.edges(edge.target).iter()));
            }
            None => {
                order.push(*state);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

/// Assignments that, one after another, do what these do at once. A cycle among them goes through
/// `spare`: `a, b = b, a` becomes `spare = a; a = b; b = spare`.
pub fn in_sequence(at_once: &[Assignment], spare: RegisterId) -> Vec<Assignment> {
    let (mut sequence, mut stores) = (Vec::new(), Vec::new());
    let mut pending = Vec::new();
    for &assignment in at_once {
        if assignment.source == RegisterId::POSITION { &mut stores } else { &mut pending }
            .push(assignment);
    }
    while let Some(&Assignment { target: first, .. }) = pending.first() {
        let is_unread =
            |assignment: &Assignment| pending.iter().all(|other| other.source != assignment.target);
        if let Some(ready) = pending.iter().position(is_unread) {
            sequence.push(pending.remove(ready));
        } else {
            sequence.push(Assignment { target: spare, source: first });
            pending.iter_mut().filter(|it| it.source == first).for_each(|it| it.source = spare);
        }
    }
    sequence.extend(stores);
    sequence
}
