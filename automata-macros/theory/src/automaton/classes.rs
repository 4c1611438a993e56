//! Symbol classes: the coarsest partition in which every label is a union of parts.

use super::rows::Rows;
use super::{Budget, ClassId, Limit, Symbol, SymbolSet};
use crate::sort::sort_distinct;

pub struct Classes {
    /// The symbols of each class, in the order of their first symbols.
    pub symbols: Vec<SymbolSet>,
    /// The classes that make up each label, ascending.
    pub of_label: Rows<ClassId>,
}

impl Classes {
    /// Symbols that no label holds are in no class.
    pub fn new(labels: &[SymbolSet], budget: &mut Budget) -> Result<Self, Limit> {
        let ranges = || labels.iter().flat_map(SymbolSet::ranges);
        budget.spend(ranges().count() * 32)?;
        let mut cuts: Vec<Symbol> = ranges().flat_map(|&(first, last)| [first, last + 1]).collect();
        sort_distinct(&mut cuts, |cut| cut);

        // Interval `i` lies between cuts `i` and `i + 1`. Each label moves the intervals that it
        // covers out of their parts and into new ones. Part 0 holds the uncovered intervals.
        let mut part_of = vec![0; cuts.len()];
        let mut successor = vec![0];
        let mut covered = Rows::default();
        for label in labels {
            let intervals = intervals_of(label, &cuts);
            budget.spend(intervals.len() * 10)?;
            let first_new = successor.len();
            for &interval in &intervals {
                let old = part_of[interval];
                if successor[old] < first_new {
                    successor[old] = successor.len();
                    successor.push(0);
                }
                part_of[interval] = successor[old];
            }
            covered.push(&intervals);
        }

        let mut class_of_part = vec![None; successor.len()];
        let mut class_ranges: Vec<Vec<_>> = Vec::new();
        for (interval, &part) in part_of.iter().enumerate().filter(|&(_, &part)| part != 0) {
            let class = *class_of_part[part].get_or_insert_with(|| {
                class_ranges.push(Vec::new());
                ClassId::new(class_ranges.len() - 1)
            });
            class_ranges[class.index()].push((cuts[interval], cuts[interval + 1] - 1));
        }

        let mut of_label = Rows::default();
        for label in 0..labels.len() {
            // A label holds a class whole, so it meets the classes first in ascending order.
            let mut classes: Vec<ClassId> = Vec::new();
            for &interval in covered.row(label) {
                let class = class_of_part[part_of[interval]];
                if class > classes.last().copied() {
                    classes.extend(class);
                }
            }
            of_label.push(&classes);
        }
        Ok(Self { symbols: class_ranges.into_iter().map(SymbolSet::of).collect(), of_label })
    }
}

fn intervals_of(label: &SymbolSet, cuts: &[Symbol]) -> Vec<usize> {
    let mut intervals = Vec::new();
    for &(first, last) in label.ranges() {
        let mut interval = cuts.partition_point(|&cut| cut < first);
        while cuts[interval] <= last {
            intervals.push(interval);
            interval += 1;
        }
    }
    intervals
}
