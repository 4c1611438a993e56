//! Symbol classes: the coarsest partition in which every label is a union of parts.

use super::rows::Rows;
use super::{Budget, ClassId, Limit, Symbol, SymbolSet};
use crate::list::ToList;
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
        let mut cuts = Vec::new();
        for label in labels {
            budget.spend(label.ranges().len() * 32)?;
            let mut ranges = label.ranges();
            while let [(first, last), rest @ ..] = ranges {
                cuts.push(*first);
                cuts.push(*last + 1);
                ranges = rest;
            }
        }
        sort_distinct(&mut cuts, |cut| cut);
        let cuts = &cuts[..];

        // Interval `i` lies between cuts `i` and `i + 1`. Each label moves the intervals that it
        // covers out of their parts and into new ones. Part 0 holds the uncovered intervals.
        let part_of = &mut vec![0; cuts.len()][..];
        let mut successor = vec![0];
        let mut covered = Rows::default();
        for label in labels {
            let mut intervals = &intervals_of(label, cuts)[..];
            budget.spend(intervals.len() * 10)?;
            covered.push(intervals);
            let (successor_of, mut parts) = (&mut successor[..], 0);
            while let [interval, rest @ ..] = intervals {
                let old = part_of[*interval];
                if successor_of[old] < successor_of.len() {
                    successor_of[old] = successor_of.len() + parts;
                    parts += 1;
                }
                part_of[*interval] = successor_of[old];
                intervals = rest;
            }
            successor.resize(successor.len() + parts, 0);
        }

        let class_of_part = &mut vec![ClassId(0); successor.len()][..];
        let ranges_of_part = &mut vec![Vec::new(); successor.len()][..];
        let mut parts = Vec::new();
        for interval in 0..cuts.len() {
            let part = part_of[interval];
            if part != 0 {
                if ranges_of_part[part].is_empty() {
                    class_of_part[part] = ClassId::new(parts.len());
                    parts.push(part);
                }
                ranges_of_part[part].push((cuts[interval], cuts[interval + 1] - 1));
            }
        }

        let mut of_label = Rows::default();
        for label in 0..labels.len() {
            // A label holds a class whole, so it meets the classes first in ascending order.
            let (mut classes, mut least_new) = (Vec::new(), 0);
            let mut intervals = covered.row(label);
            while let [interval, rest @ ..] = intervals {
                let class = class_of_part[part_of[*interval]];
                if class.0 >= least_new {
                    classes.push(class);
                    least_new = class.0 + 1;
                }
                intervals = rest;
            }
            of_label.push(&classes);
        }
        let symbols = |part: usize| SymbolSet::of(std::mem::take(&mut ranges_of_part[part]));
        Ok(Self { symbols: parts.into_iter().map(symbols).to_list(), of_label })
    }
}

fn intervals_of(label: &SymbolSet, cuts: &[Symbol]) -> Vec<usize> {
    let (mut intervals, mut interval, mut ranges) = (Vec::new(), 0, label.ranges());
    while let [(first, last), rest @ ..] = ranges {
        // Gallops, since the next range of a large label is near, and that of a small one far.
        let mut stride = 1;
        while cuts[interval] < *first {
            if interval + stride < cuts.len() && cuts[interval + stride] <= *first {
                interval += stride;
                stride *= 2;
            } else {
                stride /= 2;
            }
        }
        while cuts[interval] <= *last {
            intervals.push(interval);
            interval += 1;
        }
        ranges = rest;
    }
    intervals
}
