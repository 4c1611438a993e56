//! From expressions to patterns and languages, in the mode and the alphabet of a scope.

use super::check::place::{Construct, Place};
use super::scope::{Failure, Lowering};
use crate::automaton::{
    self, CaptureName, Greed, Limit, Mode, OrderedTerm, Shape, Symbol, SymbolSet, Term, utf8,
};
use crate::error::Site;
use crate::list::ToList;
use crate::notation;
use crate::syntax::{Expr, ExprKind, Literal};

impl Lowering<'_> {
    /// The strings that `expr` matches as a whole input.
    pub fn language(&mut self, expr: &Expr, place: Place) -> Result<Term, Failure> {
        Ok(self.pattern(expr, place)?.language(self.scope.mode, &mut self.budget)?)
    }

    pub fn pattern(&mut self, expr: &Expr, place: Place) -> Result<OrderedTerm, Failure> {
        let mut all = |parts| self.each(parts, |this, part| this.pattern(part, place));
        let term = match &expr.kind {
            ExprKind::Concat(parts) => return Ok(OrderedTerm::new(Shape::Concat(all(parts)?))),
            ExprKind::Union(parts) => return Ok(OrderedTerm::new(Shape::Union(all(parts)?))),
            ExprKind::Repeat { body, min, max } => {
                let (body, greed) = (self.pattern(body, place)?, Greed::Greedy);
                return Ok(OrderedTerm::new(Shape::Repeat { body, min: *min, max: *max, greed }));
            }
            ExprKind::Capture(name, body) => {
                place
                    .admit(Construct::Capture)
                    .map_err(|message| self.fail(name.site(), message))?;
                let (name, body) =
                    (CaptureName::Native(name.text.as_str().into()), self.pattern(body, place)?);
                return Ok(OrderedTerm::new(Shape::Capture { name, body }));
            }
            ExprKind::Name(name) => return self.named(name, place),
            #[cfg(feature = "regex")]
            ExprKind::Regex(pattern) => return self.regex(pattern, place),
            #[cfg(not(feature = "regex"))]
            ExprKind::Regex(..) => return Err(self.missing_feature("regex", expr.site)),
            ExprKind::Literal(literal) if self.ignores_case => {
                let string = self.string_in_alphabet(literal)?;
                let letter = |&symbol| {
                    let both = SymbolSet::single(symbol).in_either_ascii_case();
                    OrderedTerm::from(Term::Symbols(both.intersection(&self.scope.alphabet)))
                };
                return Ok(OrderedTerm::new(Shape::Concat(string.iter().map(letter).to_list())));
            }
            ExprKind::Literal(literal) => Term::word(&self.string_in_alphabet(literal)?),
            ExprKind::Range(first, last) => {
                self.check_mode(first.mode, expr.site)?;
                let range = SymbolSet::of([(first.symbols[0], last.symbols[0])]);
                self.symbols(
                    first.mode,
                    &if self.ignores_case { range.in_either_ascii_case() } else { range },
                )?
            }
            ExprKind::Any => self.any(),
            ExprKind::Epsilon => Term::epsilon(),
            ExprKind::Empty => Term::nothing(),
            ExprKind::Intersection(operands) => self.intersection(operands)?,
            ExprKind::Difference(operands) => self.difference(operands)?,
            ExprKind::Complement(body) => self.complement(body, expr.site)?,
            ExprKind::Reverse(body) => Term::Reverse(Box::new(
                self.language(body, Place::Language("the operand of `reverse`"))?,
            )),
            ExprKind::Graph(graph) => Term::Graph(self.graph(graph)?.graph),
            #[cfg(feature = "jflap")]
            ExprKind::Jflap(path, labels) => Term::Graph(self.jflap(path, *labels, false)?.graph),
            #[cfg(not(feature = "jflap"))]
            ExprKind::Jflap(..) => return Err(self.missing_feature("jflap", expr.site)),
            ExprKind::Broken => return Err(Failure::Reported),
        };
        Ok(term.into())
    }

    fn operands(&mut self, operands: &[Expr], place: &'static str) -> Result<Vec<Term>, Failure> {
        self.each(operands, |this, operand| this.language(operand, Place::Language(place)))
    }

    #[cfg(not(all(feature = "regex", feature = "jflap")))]
    fn missing_feature(&mut self, feature: &str, site: Site) -> Failure {
        let message = format!(
            "`{feature}(...)` needs the `{feature}` feature; \
             add `features = [\"{feature}\"]` to `automata-runtime` in Cargo.toml"
        );
        self.fail(site, message)
    }

    fn any(&self) -> Term {
        Term::Symbols(self.scope.alphabet.clone())
    }

    fn check_mode(&mut self, mode: Mode, site: Site) -> Result<(), Failure> {
        if (mode, self.scope.mode) == (Mode::Bytes, Mode::Text) {
            let message = "these are bytes, in a machine that reads text; \
                put `#[bytes]` on the machine, or write characters such as `'a'`";
            return Err(self.fail(site, message));
        }
        Ok(())
    }

    /// A literal's symbols in this scope's mode.
    pub fn string(&mut self, literal: &Literal) -> Result<Vec<Symbol>, Failure> {
        self.check_mode(literal.mode, literal.site)?;
        Ok(self.encoded(literal.mode, &literal.symbols))
    }

    pub fn string_in_alphabet(&mut self, literal: &Literal) -> Result<Vec<Symbol>, Failure> {
        let symbols = self.string(literal)?;
        let Some(symbol) = self.first_outside_alphabet(&symbols) else { return Ok(symbols) };
        let symbol = notation::symbol(self.scope.mode, symbol);
        let message = format!(
            "{symbol} is not in the alphabet of {}; \
             add it to `#[alphabet(...)]`, or use another symbol",
            if self.item.attributes.alphabet.is_some() { self.item } else { self.user }.title()
        );
        Err(self.fail(literal.site, message))
    }

    fn first_outside_alphabet(&self, symbols: &[Symbol]) -> Option<Symbol> {
        let checked = if self.scope.declares_alphabet { symbols } else { &[] };
        checked.iter().copied().find(|&symbol| !self.scope.alphabet.contains(symbol))
    }

    fn encoded(&self, mode: Mode, symbols: &[Symbol]) -> Vec<Symbol> {
        match mode == self.scope.mode {
            true => symbols.to_vec(),
            false => symbols.iter().flat_map(|&character| utf8::encode(character)).to_list(),
        }
    }

    /// A string from a pattern or a file, which the alphabet bounds silently.
    #[cfg(any(feature = "regex", feature = "jflap"))]
    pub fn bounded_word(&self, mode: Mode, symbols: &[Symbol]) -> Term {
        let symbols = self.encoded(mode, symbols);
        if self.first_outside_alphabet(&symbols).is_some() {
            Term::nothing()
        } else {
            Term::word(&symbols)
        }
    }

    /// Any one of `set` that is in the alphabet.
    pub fn symbols(&mut self, mode: Mode, set: &SymbolSet) -> Result<Term, Limit> {
        self.budget.spend(set.ranges().len() * 8)?;
        if mode == self.scope.mode {
            return Ok(Term::Symbols(set.intersection(&self.scope.alphabet)));
        }
        let encoded =
            utf8::encode_symbols(&set.intersection(&mode.all_symbols()), &mut self.budget)?;
        self.bounded(encoded)
    }

    /// Whether it is plain to see that all strings of `term` are over the alphabet.
    pub fn fits_alphabet(&self, term: &Term) -> bool {
        let fits = |set: &SymbolSet| set.difference(&self.scope.alphabet).is_empty();
        match term {
            _ if !self.scope.declares_alphabet => true,
            Term::Symbols(set) => fits(set),
            Term::Word(symbols) => self.first_outside_alphabet(symbols).is_none(),
            Term::Dfa(dfa) => dfa.classes.iter().all(fits),
            _ => false,
        }
    }

    /// The strings of `term` that are over the alphabet.
    pub fn bounded(&mut self, term: Term) -> Result<Term, Limit> {
        match &term {
            _ if self.fits_alphabet(&term) => Ok(term),
            Term::Symbols(set) => Ok(Term::Symbols(set.intersection(&self.scope.alphabet))),
            _ => automaton::intersection(&term, &self.any().repeat(0, None), &mut self.budget),
        }
    }

    fn intersection(&mut self, operands: &[Expr]) -> Result<Term, Failure> {
        let mut terms = self.operands(operands, "an operand of `&`")?.into_iter();
        let first = terms.next().ok_or(Failure::Reported)?;
        let both = |all: Term, next| automaton::intersection(&all, &next, &mut self.budget);
        Ok(terms.try_fold(first, both)?)
    }

    fn difference(&mut self, operands: &[Expr]) -> Result<Term, Failure> {
        let mut terms = self.operands(operands, "an operand of `-`")?.into_iter();
        let kept = terms.next().ok_or(Failure::Reported)?.reduced(&mut self.budget)?;
        let mut removed = Vec::new();
        for (term, operand) in terms.zip(&operands[1..]) {
            if matches!(&kept, Term::Symbols(set) if !set.is_empty())
                && !matches!(term, Term::Symbols(_))
                && term.minimal(&mut self.budget)?.has_longer_strings()
            {
                let message = "the left side of `-` is single symbols, so subtracting longer \
                    strings does nothing; for a run of symbols other than `x` write `(_ - x)*`, \
                    for none of several `_ - ('a' | 'b')`, and for strings without \"ab\" \
                    `complement(_* \"ab\" _*)`";
                return Err(self.fail(operand.site, message));
            }
            removed.push(term);
        }
        Ok(automaton::difference(&kept, &Term::union(removed), &mut self.budget)?)
    }

    fn complement(&mut self, body: &Expr, site: Site) -> Result<Term, Failure> {
        let term = self.language(body, Place::Language("the operand of `complement`"))?;
        if let Some(machine) = self.bounded_by(body).filter(|_| !self.scope.declares_alphabet) {
            let message = format!(
                "`{machine}` declares an alphabet and this item does not, so the complement would \
                 also hold every string with any other symbol; declare `#[alphabet(...)]` here, \
                 or `#![alphabet(...)]` for the block (`#[alphabet(_)]` means all symbols)"
            );
            return Err(self.fail(site, message));
        }
        Ok(automaton::difference(&self.any().repeat(0, None), &term, &mut self.budget)?)
    }
}
