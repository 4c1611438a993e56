//! Sorts the moves out of a set of NFA states by the symbols that take them.
//!
//! A machine may have thirty classes while the states in hand have moves on `_` and on `'B'` alone.
//! Then there are just two ways on, `'B'` and the rest, and a subset construction need only follow
//! each of those once. The same few lists of labels come up again and again, so their ways are kept.

use super::ids::{KindId, LabelId, WayId};
use super::index::Interner;
use super::rows::Rows;
use super::{Budget, ClassId, Limit};
use crate::list::ToList;

/// The steps that each class of each label costs, the first time that a list of labels is met.
const STEPS_PER_CLASS: usize = 4;

/// The classes that some labels hold, grouped by which of them do.
struct Split {
    /// Ascending. The ways are numbered in the order of their first classes.
    classes: Vec<(ClassId, WayId)>,
    /// The ways that each label is open to.
    of_label: Rows<WayId>,
    ways: usize,
}

/// The moves out of one set of states after another. `T` is where a move leads.
pub struct Fan<T> {
    classes_of_label: Rows<ClassId>,
    /// The moves so far, each with its label's place in `labels`.
    moves: Vec<(usize, T)>,
    labels: Vec<u32>,
    place_of_label: Box<[Option<usize>]>,
    known: Interner,
    splits: Vec<Split>,
    split: usize,
    targets: Box<[Vec<T>]>,
}

impl<T: Copy> Fan<T> {
    pub fn new(classes_of_label: Rows<ClassId>, classes: usize) -> Self {
        Self {
            place_of_label: vec![None; classes_of_label.len()].into(),
            classes_of_label,
            moves: Vec::new(),
            labels: Vec::new(),
            known: Interner::new(),
            splits: Vec::new(),
            split: 0,
            targets: vec![Vec::new(); classes].into(),
        }
    }

    #[inline(always)]
    pub fn add(&mut self, label: LabelId, target: T) {
        let place = match self.place_of_label[label.index()] {
            Some(place) => place,
            None => {
                self.place_of_label[label.index()] = Some(self.labels.len());
                self.labels.push(label.0);
                self.labels.len() - 1
            }
        };
        self.moves.push((place, target));
    }

    /// Sorts the moves that were added since the last call, and gives the number of ways. With a
    /// `kind`, it takes only the classes that have it in the list beside it.
    pub fn spread(
        &mut self,
        kind: Option<(KindId, &[KindId])>,
        budget: &mut Budget,
    ) -> Result<usize, Limit> {
        self.labels.push(kind.map_or(0, |(kind, _)| kind.0));
        self.split = self.known.number(&self.labels);
        self.labels.pop();
        if self.split == self.splits.len() {
            self.splits.push(Split::new(&self.labels, &self.classes_of_label, kind, budget)?);
        }
        while let Some(label) = self.labels.pop() {
            self.place_of_label[label as usize] = None;
        }
        let Split { of_label, ways, classes } = &self.splits[self.split];
        self.targets[..*ways].iter_mut().for_each(Vec::clear);
        let (mut moves, mut steps) = (&self.moves[..], 0);
        while let [(place, target), later @ ..] = moves {
            let mut ways = of_label.row(*place);
            steps += 2 + ways.len() / 2;
            while let [way, rest @ ..] = ways {
                self.targets[way.index()].push(*target);
                ways = rest;
            }
            moves = later;
        }
        self.moves.clear();
        budget.spend(steps + classes.len())?;
        Ok(*ways)
    }

    /// The classes that some move reads, ascending, each with its way.
    pub fn classes(&self) -> &[(ClassId, WayId)] {
        &self.splits[self.split].classes
    }

    /// Where the moves lead that are open to `way`, in the order in which they were added.
    pub fn targets(&self, way: WayId) -> &[T] {
        &self.targets[way.index()]
    }
}

impl Split {
    fn new(
        labels: &[u32],
        classes_of_label: &Rows<ClassId>,
        kind: Option<(KindId, &[KindId])>,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let mut holders = Vec::new();
        for (place, &label) in (0u32..).zip(labels) {
            let classes = classes_of_label.row(label as usize);
            budget.spend(classes.len() * STEPS_PER_CLASS)?;
            for &class in classes {
                if kind.is_none_or(|(kind, kinds)| kinds[class.index()] == kind) {
                    holders.push((class, place));
                }
            }
        }
        crate::sort::sort_by_key(&mut holders, |(class, _)| class.0);
        let (mut ways, mut classes, mut open) = (Interner::new(), Vec::new(), Vec::new());
        for of_class in holders.chunk_by(|a, b| a.0 == b.0) {
            let places = of_class.iter().map(|&(_, place)| place).to_list();
            let next = WayId::new(ways.len());
            let way = WayId::new(ways.number(&places));
            if way == next {
                places.into_iter().for_each(|place| open.push((place, way)));
            }
            classes.push((of_class[0].0, way));
        }
        Ok(Self { classes, of_label: Rows::grouped(labels.len(), &open), ways: ways.len() })
    }
}
