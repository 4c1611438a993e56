//! The algorithms against slow and obvious ones.
//!
//! `AUTOMATA_EXHAUSTIVE=1` runs every NFA of three states where a seeded slice runs by default.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use fastrand::Rng;

use crate::automaton::classes::Classes;
use crate::automaton::*;

const A: Symbol = b'a' as Symbol;
const B: Symbol = b'b' as Symbol;

fn budget() -> Budget {
    Budget::new(DEFAULT_MAX_STATES)
}

/// Every string over `a` and `b` of up to `len` symbols, shortest first.
fn strings(len: u32) -> impl Iterator<Item = Vec<Symbol>> {
    (1u32..2 << len).map(|code| (0..code.ilog2()).map(|bit| A + (code >> bit & 1)).collect())
}

/// An NFA over `a` and `b` whose sets of states are bit masks.
#[derive(Debug)]
struct Small {
    starts: u32,
    accepting: u32,
    /// For each state, its targets on `a`, on `b` and on ε.
    moves: Vec<[u32; 3]>,
}

impl Small {
    fn random(rng: &mut Rng, states: usize) -> Self {
        let mut set = |rarity| (0..rarity).fold(u32::MAX, |set, _| set & rng.u32(..1 << states));
        let moves = (0..states).map(|_| [set(2), set(2), set(4)]).collect();
        Self { starts: set(2) | 1, accepting: set(2), moves }
    }

    fn targets(&self, states: u32, column: usize) -> u32 {
        let sources = self.moves.iter().enumerate().filter(|(state, _)| states >> state & 1 == 1);
        sources.fold(0, |targets, (_, row)| targets | row[column])
    }

    fn closure(&self, states: u32) -> u32 {
        (0..self.moves.len()).fold(states, |states, _| states | self.targets(states, 2))
    }

    fn step(&self, states: u32, symbol: Symbol) -> u32 {
        self.closure(self.targets(states, (symbol - A) as usize))
    }

    fn accepts(&self, string: &[Symbol]) -> bool {
        let end = string
            .iter()
            .fold(self.closure(self.starts), |states, &symbol| self.step(states, symbol));
        end & self.accepting != 0
    }

    /// Moore's algorithm on the plain subset construction, less the dead state.
    fn minimal_states(&self) -> usize {
        let mut subsets = BTreeSet::from([0, self.closure(self.starts)]);
        while let Some(new) = subsets
            .iter()
            .flat_map(|&s| [A, B].map(|x| self.step(s, x)))
            .find(|s| !subsets.contains(s))
        {
            subsets.insert(new);
        }
        let mut blocks: BTreeMap<_, _> =
            subsets.iter().map(|&s| (s, usize::from(s & self.accepting != 0))).collect();
        let mut count = 0;
        loop {
            let mut numbers = BTreeMap::new();
            let refine = |&subset: &u32| {
                let next = numbers.len();
                let signature =
                    [subset, self.step(subset, A), self.step(subset, B)].map(|s| blocks[&s]);
                (subset, *numbers.entry(signature).or_insert(next))
            };
            blocks = subsets.iter().map(refine).collect();
            if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
                return count - 1;
            }
        }
    }

    fn term(&self) -> Term {
        let ids = |set: u32| (0..32).filter(|state| set >> state & 1 == 1).map(StateId).collect();
        let transitions = (0..).zip(&self.moves).flat_map(|(state, row)| {
            let labels = [Term::word(&[A]), Term::word(&[B]), Term::epsilon()];
            let transition = move |(&to, label)| Transition {
                sources: vec![StateId(state)],
                targets: ids(to),
                label,
            };
            row.iter().zip(labels).map(transition)
        });
        let (states, transitions) = (self.moves.len(), transitions.collect());
        Term::Graph(Graph {
            states,
            starts: ids(self.starts),
            accepting: ids(self.accepting),
            transitions,
        })
    }

    fn verify(&self, strings: &[Vec<Symbol>]) -> Rc<Dfa> {
        let dfa = self.term().minimal(&mut budget()).unwrap();
        assert_eq!(dfa.len(), self.minimal_states(), "{self:?}");
        for string in strings {
            assert_eq!(dfa.run(string).is_some(), self.accepts(string), "{self:?} on {string:?}");
        }
        dfa
    }
}

/// Every choice of moves and accepting states, without ε-moves and with a sample of them. Up to
/// renaming, the start states are the first few.
#[test]
fn every_nfa_of_up_to_three_states() {
    let is_exhaustive = std::env::var_os("AUTOMATA_EXHAUSTIVE").is_some();
    let (rng, strings) = (&mut Rng::with_seed(1), strings(6).collect::<Vec<_>>());
    for states in 1..=3u32 {
        let stride = if states < 3 || is_exhaustive { 1 } else { 2003 };
        for code in (0u32..1 << (states * (2 * states + 1))).step_by(stride) {
            let field = |index: u32| code >> (index * states) & ((1 << states) - 1);
            for (starts, has_epsilons) in
                (1..=states).flat_map(|starts| [(starts, false), (starts, true)])
            {
                let mut epsilons =
                    || if has_epsilons { rng.u32(..1 << states) & rng.u32(..) } else { 0 };
                let moves =
                    (0..states).map(|q| [field(2 * q + 1), field(2 * q + 2), epsilons()]).collect();
                Small { starts: (1 << starts) - 1, accepting: field(0), moves }.verify(&strings);
            }
        }
    }
}

#[test]
fn every_route_leads_to_the_same_minimal_dfa() {
    let (rng, strings) = (&mut Rng::with_seed(2), strings(6).collect::<Vec<_>>());
    for states in (4..11).cycle().take(300) {
        let small = Small::random(rng, states);
        let (dfa, budget) = (small.verify(&strings), &mut budget());
        let nfa = Nfa::new([&small.term()], budget).unwrap();
        for nfa in [&without_epsilons(&nfa, budget).unwrap(), &nfa] {
            let subsets = Subsets::of(nfa, Members::All, budget).unwrap().to_dfa();
            assert_eq!(minimize(&subsets, budget).unwrap().dfa, *dfa, "{small:?}");
        }
        let backwards = Term::Reverse(Box::new(small.term())).minimal(budget).unwrap();
        assert_eq!(Term::Reverse(Box::new(Term::Dfa(backwards))).minimal(budget).unwrap(), dfa);
    }
}

#[test]
fn products_agree_with_the_set_model_and_counterexamples_are_real_and_shortest() {
    let (rng, strings) = (&mut Rng::with_seed(3), strings(6).collect::<Vec<_>>());
    for _ in 0..300 {
        let (left, right, budget) = (Small::random(rng, 5), Small::random(rng, 5), &mut budget());
        let both =
            intersection(&left.term(), &right.term(), budget).unwrap().minimal(budget).unwrap();
        let only =
            difference(&left.term(), &right.term(), budget).unwrap().minimal(budget).unwrap();
        let side = |string: &[Symbol]| match (left.accepts(string), right.accepts(string)) {
            (true, true) => Some(Side::Both),
            (true, false) => Some(Side::Left),
            (false, accepted) => accepted.then_some(Side::Right),
        };
        for string in &strings {
            assert_eq!(both.run(string).is_some(), side(string) == Some(Side::Both));
            assert_eq!(only.run(string).is_some(), side(string) == Some(Side::Left));
        }
        for wanted in [&[Side::Left][..], &[Side::Left, Side::Right]] {
            let shortest = strings
                .iter()
                .find(|string| side(string).is_some_and(|side| wanted.contains(&side)));
            let found = counterexample(&left.term(), &right.term(), wanted, budget).unwrap();
            assert_eq!(
                found.as_ref().map(|found| found.string.len()).filter(|&len| len <= 6),
                shortest.map(Vec::len)
            );
            assert!(
                found.is_none_or(|it| side(&it.string) == Some(it.accepted_by)
                    && wanted.contains(&it.accepted_by))
            );
        }
    }
}

#[test]
fn distinguishing_strings_are_real_and_shortest() {
    let (rng, strings) = (&mut Rng::with_seed(4), strings(8).collect::<Vec<_>>());
    for _ in 0..100 {
        let dfa = Small::random(rng, 4).verify(&[]);
        let accepts = |state, string: &[Symbol]| {
            let end =
                string.iter().try_fold(state, |state, &symbol| dfa.step_on_symbol(state, symbol));
            end.is_some_and(|end| dfa.is_accepting(end))
        };
        for (p, q) in
            dfa.states().flat_map(|p| dfa.states().skip(p.index() + 1).map(move |q| (p, q)))
        {
            let found = distinguishing_string(&dfa, [Some(p), Some(q)], 1000).unwrap();
            assert_ne!(accepts(p, &found), accepts(q, &found));
            let shortest = strings.iter().find(|string| accepts(p, string) != accepts(q, string));
            assert_eq!(Some(found.len()), shortest.map(Vec::len));
            assert!(
                found.is_empty() || distinguishing_string(&dfa, [Some(p), Some(q)], 1).is_none()
            );
        }
    }
}

#[test]
fn witnesses_are_short_first_and_printable_second() {
    let witness = |alternatives: &[&[Symbol]]| {
        let term = Term::union(alternatives.iter().map(|word| Term::word(word)).collect());
        shortest_string(&term.minimal(&mut budget()).unwrap()).unwrap().0
    };
    assert_eq!(witness(&[&[0, A], &[B, B], &[A, 1]]), [B, B]);
    assert_eq!(witness(&[&[0, 0, A], &[A, B, 1]]), [A, B, 1]);
    assert_eq!(witness(&[&[A, A], &[7]]), [7]);
    let examples = [(0, 0xFF), (0, 0x40), (0, 0x20), (0x7B, 0x99), (0x80, 0x99)]
        .map(|range| SymbolSet::of([range]).example());
    assert_eq!(examples, [b'a', b'0', b' ', b'{', 0x80].map(|byte| Some(byte.into())));
}

fn random_set(rng: &mut Rng) -> SymbolSet {
    SymbolSet::of(
        (0..rng.u8(..5))
            .map(|_| (rng.u32(..20), rng.u32(..4)))
            .map(|(first, len)| (first, first + len)),
    )
}

#[test]
fn symbol_sets_agree_with_plain_sets() {
    let rng = &mut Rng::with_seed(5);
    let members =
        |set: &SymbolSet| (0..30).filter(|&symbol| set.contains(symbol)).collect::<BTreeSet<_>>();
    let rebuilt = |members: BTreeSet<Symbol>| {
        SymbolSet::of(members.into_iter().map(|symbol| (symbol, symbol)))
    };
    for _ in 0..500 {
        let (x, y) = (random_set(rng), random_set(rng));
        let (xs, ys) = (members(&x), members(&y));
        assert_eq!(
            (x.len(), x.first(), x.last()),
            (xs.len(), xs.first().copied(), xs.last().copied())
        );
        assert_eq!(SymbolSet::union([&x, &y]), rebuilt(&xs | &ys));
        assert_eq!(x.intersection(&y), rebuilt(&xs & &ys));
        assert_eq!(x.difference(&y), rebuilt(&xs - &ys));
    }
}

#[test]
fn classes_are_as_coarse_as_the_labels_allow() {
    let rng = &mut Rng::with_seed(6);
    for _ in 0..200 {
        let labels: Vec<_> = (0..4).map(|_| random_set(rng)).collect();
        let classes = Classes::new(&labels, &mut budget()).unwrap();
        for (index, label) in labels.iter().enumerate() {
            let parts =
                classes.of_label.row(index).iter().map(|class| &classes.symbols[class.index()]);
            assert_eq!(SymbolSet::union(parts), *label);
        }
        let signature =
            |symbol| labels.iter().map(|label| label.contains(symbol)).collect::<Vec<_>>();
        let signatures: BTreeSet<_> = (0..30).map(signature).collect();
        assert_eq!(classes.symbols.len(), signatures.len() - 1);
    }
}

#[test]
fn byte_sequences_encode_exactly_their_characters() {
    const EDGES: [Symbol; 12] =
        [0, 0x7F, 0x80, 0x7C1, 0x7FF, 0x800, 0x1001, 0xE000, 0xFFFF, 0x10000, 0x40001, 0x10FFFF];
    for (index, &first) in EDGES.iter().enumerate() {
        for &last in &EDGES[index..] {
            let set = SymbolSet::of([(first, last)]).intersection(&Mode::Text.all_symbols());
            let mut sequences = Vec::new();
            utf8::for_each_sequence(&set, &mut |sequence| sequences.push(sequence.to_vec()));
            let count = |ranges: &Vec<SymbolRange>| {
                ranges.iter().map(|(a, z)| (z - a + 1) as usize).product::<usize>()
            };
            assert_eq!(sequences.iter().map(count).sum::<usize>(), set.len());
            let dfa =
                utf8::encode_symbols(&set, &mut budget()).unwrap().minimal(&mut budget()).unwrap();
            let near = EDGES.iter().flat_map(|&edge| edge.saturating_sub(2)..edge + 3);
            for symbol in near.filter(|&symbol| char::from_u32(symbol).is_some()) {
                assert_eq!(dfa.run(&utf8::encode(symbol)).is_some(), set.contains(symbol));
            }
        }
    }
}

#[test]
fn repetitions_have_exactly_their_counts() {
    for (min, max) in (0..4).flat_map(|min| [None, Some(min), Some(min + 2)].map(|max| (min, max)))
    {
        let dfa = Term::word(&[A, B]).repeat(min, max).minimal(&mut budget()).unwrap();
        for count in 0..8 {
            let is_within = min <= count && max.is_none_or(|max| count <= max);
            assert_eq!(dfa.run(&[A, B].repeat(count as usize)).is_some(), is_within);
        }
        assert_eq!(dfa.as_symbols(), None);
        assert_eq!(dfa.has_longer_strings(), max != Some(0));
    }
}

/// Counted repetitions of overlapping sets, between single symbols and within other repetitions.
fn counted(rng: &mut Rng, depth: usize) -> OrderedTerm {
    let set =
        |rng: &mut Rng| Term::Symbols(SymbolSet::of([[(A, A), (B, B), (A, B)][rng.usize(..3)]]));
    let parts = (0..rng.usize(1..5)).map(|_| {
        let body =
            if depth > 0 && rng.u8(..4) == 0 { counted(rng, depth - 1) } else { set(rng).into() };
        let (min, greed) = (rng.u32(..3), if rng.bool() { Greed::Greedy } else { Greed::Lazy });
        let max = Some(min + rng.u32(..4));
        if rng.u8(..3) == 0 {
            body
        } else {
            OrderedTerm::new(Shape::Repeat { body, min, max, greed })
        }
    });
    OrderedTerm::new(Shape::Concat(parts.collect()))
}

/// The ends of the matches from `start`, as a backtracking matcher would find them.
fn ends(term: &OrderedTerm, input: &[Symbol], start: usize) -> Vec<usize> {
    let then = |term: &OrderedTerm, starts: &[usize]| {
        let mut seen = BTreeSet::new();
        let all = starts.iter().flat_map(|&start| ends(term, input, start));
        all.filter(|&end| seen.insert(end)).collect::<Vec<_>>()
    };
    match term.shape() {
        Shape::Language(Term::Symbols(set)) => input
            .get(start)
            .filter(|&&it| set.contains(it))
            .map(|_| start + 1)
            .into_iter()
            .collect(),
        Shape::Concat(parts) => parts.iter().fold(vec![start], |starts, part| then(part, &starts)),
        Shape::Repeat { max: Some(0), .. } => vec![start],
        &Shape::Repeat { ref body, min, max: Some(max), greed } => {
            let (body, left) = (body.clone(), min.saturating_sub(1));
            let turn = ends(&body, input, start);
            let rest = Shape::Repeat { body, min: left, max: Some(max - 1), greed };
            let mut found = then(&OrderedTerm::new(rest), &turn);
            if min == 0 {
                found.insert(if greed == Greed::Lazy { 0 } else { found.len() }, start);
            }
            found
        }
        _ => unreachable!(),
    }
}

#[test]
fn dropping_the_states_with_fewer_turns_to_go_changes_no_answer() {
    let (rng, budget) = (&mut Rng::with_seed(1), &mut budget());
    for _ in 0..150 {
        let term = counted(rng, 1);
        for language in [term.relaxed(), Term::Reverse(Box::new(term.relaxed()))] {
            let nfa = Nfa::new([&language], budget).unwrap();
            let [all, important] = [Members::All, Members::Important].map(|members| {
                let dfa = Subsets::of(&nfa, members, budget).unwrap().to_dfa();
                minimize(&dfa, budget).unwrap().dfa
            });
            assert_eq!(all, important, "{language:?}");
        }
        let first = term.scanning(Preference::First, Mode::Text, budget).unwrap().dfa;
        let backwards = Term::Reverse(Box::new(term.relaxed())).minimal(budget).unwrap();
        for _ in 0..10 {
            let mut input: Vec<_> = (0..rng.usize(..12)).map(|_| rng.u32(A..=B)).collect();
            let ends = ends(&term, &input, 0);
            let longest = (0..=input.len()).rfind(|&end| first.run(&input[..end]).is_some());
            assert_eq!(longest, ends.first().copied(), "{:?} on {input:?}", term.relaxed());
            input.reverse();
            assert_eq!(backwards.run(&input).is_some(), ends.contains(&input.len()));
        }
    }
}

#[test]
fn overlapping_counts_need_no_subset_for_each_way_to_share_the_input() {
    let any = Term::Symbols(SymbolSet::of([(A, B)])).repeat(0, Some(30));
    let nfa = Nfa::new([&Term::concat(vec![any.clone(), Term::word(&[A]), any])], &mut budget());
    assert!(Subsets::of(&nfa.unwrap(), Members::Important, &mut Budget::new(1000)).is_ok());
}

#[test]
fn limits_are_exact() {
    let any = || Term::Symbols(SymbolSet::of([(A, B)]));
    let sixth_last =
        Term::concat(vec![any().repeat(0, None), Term::word(&[A]), any().repeat(5, Some(5))]);
    let states = |term: &Term, limit| term.minimal(&mut Budget::new(limit)).map(|dfa| dfa.len());
    assert_eq!(states(&sixth_last, 64), Ok(64));
    assert_eq!(states(&sixth_last, 63), Err(Limit::DfaStates));
    let chain = |count| {
        Nfa::new([&any().repeat(count, Some(count))], &mut Budget::new(10)).map(|nfa| nfa.len())
    };
    assert_eq!((chain(98), chain(99)), (Ok(100), Err(Limit::NfaStates)));
    let mut budget = budget();
    assert_eq!(budget.trial(1, 5, |trial| trial.spend(5)), Some(()));
    assert_eq!(budget.trial(1, 5, |trial| trial.spend(3).and(trial.spend(3))), None);
    assert_eq!(budget.spend(usize::MAX), Err(Limit::Work));
    assert_eq!(budget.spend(1), Err(Limit::Work));
}

#[test]
fn parts_are_minimized_first_where_the_whole_would_explode() {
    let anything = || Term::Symbols(SymbolSet::of([(0, 99)])).repeat(0, None);
    let contains = |symbol| Term::concat(vec![anything(), Term::word(&[symbol]), anything()]);
    let union = Term::union((0..40).map(contains).collect());
    let label =
        Transition { sources: vec![StateId(0)], targets: vec![StateId(1)], label: union.clone() };
    let graph = Graph {
        states: 2,
        starts: vec![StateId(0)],
        accepting: vec![StateId(1)],
        transitions: vec![label],
    };
    let nested = Term::concat(vec![union.clone().repeat(1, None), anything()]);
    for term in [Term::Reverse(Box::new(union.clone())), Term::Graph(graph), nested, union] {
        assert_eq!(term.minimal(&mut budget()).map(|dfa| dfa.len()), Ok(2));
    }
}

#[test]
fn a_trial_is_bounded_and_paid_for() {
    let (mut tried, mut direct) = (budget(), budget());
    assert_eq!(tried.trial(2, 9, |trial| trial.spend(5).and(trial.admit_dfa(3))), None);
    assert_eq!(tried.trial(2, 9, |trial| trial.spend(3).and(trial.admit_dfa(2))), Some(()));
    direct.spend(8).unwrap();
    assert_eq!(tried, direct);
}

/// Each of these is too much work for another reason, with few states.
#[test]
fn work_is_bounded_apart_from_states() {
    let a = || Term::word(&[A]);
    let all: Vec<_> = (0..300).map(StateId).collect();
    let complete = Transition { sources: all.clone(), targets: all.clone(), label: a() };
    let overlapping = (0..400).map(|first| Term::Symbols(SymbolSet::of([(first, 400)])));
    for (term, steps) in [
        (a().repeat(0, Some(1)).repeat(1000, Some(1000)), 1_000_000),
        (Term::concat(vec![a().repeat(0, None), a().repeat(1000, Some(1000))]), 1_000_000),
        (
            Term::Graph(Graph {
                states: 300,
                starts: vec![],
                accepting: all,
                transitions: vec![complete],
            }),
            1_000_000,
        ),
        (Term::concat(overlapping.collect()), 500_000),
    ] {
        assert!(term.minimal(&mut budget()).is_ok());
        assert_eq!(
            budget().trial(usize::MAX, steps, |trial| Ok(term.minimal(trial))),
            Some(Err(Limit::Work))
        );
    }
}

#[test]
fn reversals_nest() {
    let reverse = |term| Term::Reverse(Box::new(term));
    let inner = Term::concat(vec![reverse(Term::word(&[1, 2])), Term::word(&[3, 4])]);
    let dfa =
        Term::concat(vec![reverse(inner), Term::word(&[5, 6])]).minimal(&mut budget()).unwrap();
    assert_eq!(shortest_string(&dfa).unwrap().0, [4, 3, 1, 2, 5, 6]);
}

#[test]
fn a_dfa_describes_itself() {
    let (rng, strings) = (&mut Rng::with_seed(7), strings(8).collect::<Vec<_>>());
    for _ in 0..300 {
        let mut small = Small::random(rng, 3);
        small.moves[2] = [0; 3];
        let dfa = small.verify(&[]);
        let accepted: Vec<_> = strings.iter().filter(|string| small.accepts(string)).collect();
        let symbols =
            SymbolSet::of(accepted.iter().copied().flatten().map(|&symbol| (symbol, symbol)));
        assert_eq!(
            dfa.as_symbols(),
            accepted.iter().all(|string| string.len() == 1).then_some(symbols)
        );
        assert_eq!(dfa.accepts_empty_string(), small.accepts(&[]));
        assert_eq!(dfa.has_longer_strings(), accepted.iter().any(|string| string.len() > 1));
        let mut edges = 0;
        for (state, (classes, target)) in
            dfa.states().flat_map(|q| dfa.arrows(q).into_iter().map(move |it| (q, it)))
        {
            edges += classes.len();
            for symbol in [A, B] {
                assert_eq!(
                    dfa.label(&classes).contains(symbol),
                    dfa.step_on_symbol(state, symbol) == Some(target)
                );
            }
        }
        assert_eq!(edges, dfa.edge_count());
    }
}

#[test]
fn terms_are_kept_flat_and_leaves_as_they_are() {
    let (word, symbol) = (|| Term::word(&[A, B]), |symbol| Term::word(&[symbol]));
    let concat = Term::concat(vec![Term::concat(vec![word(), word()]), Term::epsilon(), word()]);
    assert!(matches!(&concat, Term::Concat(parts) if parts.len() == 3));
    let union = Term::union(vec![symbol(A), Term::union(vec![word(), word()]), symbol(B)]);
    assert!(matches!(&union, Term::Union(alternatives) if alternatives.len() == 3));
    assert!(Term::concat(Vec::new()).is_epsilon() && Term::epsilon().repeat(9, None).is_epsilon());
    assert!(matches!(Term::concat(vec![word()]).reduced(&mut budget()), Ok(Term::Word(_))));
    assert!(matches!(Term::union(Vec::new()), Term::Symbols(set) if set.is_empty()));
    assert!(matches!(union.reduced(&mut budget()), Ok(Term::Dfa(_))));
}

#[test]
fn a_text_dfa_is_encoded_whole() {
    let text =
        Term::word(&['é', '語'].map(Symbol::from)).repeat(1, None).minimal(&mut budget()).unwrap();
    let bytes = utf8::encode_dfa(&text, &mut budget()).unwrap().minimal(&mut budget()).unwrap();
    let accepts =
        |text: &str| bytes.run(&text.bytes().map(Symbol::from).collect::<Vec<_>>()).is_some();
    assert_eq!(["é語é語", "é語é", ""].map(accepts), [true, false, false]);
}
