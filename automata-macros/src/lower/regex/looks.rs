//! The anchors and word boundaries of the `regex` crate, as conditions on two neighbours, and its
//! classes as sets.

use regex_syntax::hir::{self, Class, HirKind};

use crate::automaton::{self, EDGE, Look, Mode, Symbol, SymbolSet};
use crate::list::ToList;

pub fn look(look: hir::Look, mode: Mode) -> Look {
    use hir::Look::*;
    let any = || mode.neighbours();
    let not = |symbols: &SymbolSet| any().difference(symbols);
    let set = |symbols: &[Symbol]| SymbolSet::of(symbols.iter().map(|&it| (it, it)));
    let (cr, lf) = (Symbol::from('\r'), Symbol::from('\n'));
    let word = if needs_unicode(look) { unicode_word() } else { ascii_word() };
    let other = not(&word);
    let cases = match look {
        Start => return Look::anchor(mode, automaton::End::Start),
        End => return Look::anchor(mode, automaton::End::Finish),
        StartLF => vec![[set(&[EDGE, lf]), any()]],
        EndLF => vec![[any(), set(&[EDGE, lf])]],
        // No line starts or ends between the two halves of "\r\n".
        StartCRLF => vec![[set(&[EDGE, lf]), any()], [set(&[cr]), not(&set(&[lf]))]],
        EndCRLF => vec![[any(), set(&[EDGE, cr])], [not(&set(&[cr])), set(&[lf])]],
        WordAscii | WordUnicode => vec![[word.clone(), other.clone()], [other, word]],
        WordAsciiNegate | WordUnicodeNegate => vec![[word.clone(), word], [other.clone(), other]],
        WordStartAscii | WordStartUnicode => vec![[other, word]],
        WordEndAscii | WordEndUnicode => vec![[word, other]],
        WordStartHalfAscii | WordStartHalfUnicode => vec![[other, any()]],
        WordEndHalfAscii | WordEndHalfUnicode => vec![[any(), other]],
    };
    Look { cases }
}

fn needs_unicode(look: hir::Look) -> bool {
    hir::LookSet::singleton(look).contains_word_unicode()
}

fn ascii_word() -> SymbolSet {
    let ranges = [('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')];
    SymbolSet::of(ranges.map(|(first, last)| (first.into(), last.into())))
}

fn unicode_word() -> SymbolSet {
    match regex_syntax::parse(r"\w").map(hir::Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => characters(&class),
        _ => ascii_word(),
    }
}

pub fn symbols(literal: &[u8], mode: Mode) -> Vec<Symbol> {
    match mode {
        Mode::Bytes => literal.iter().map(|&byte| byte.into()).to_list(),
        Mode::Text => String::from_utf8_lossy(literal).chars().map(Into::into).to_list(),
    }
}

/// In a text machine these are all ASCII.
pub fn bytes(class: &hir::ClassBytes) -> SymbolSet {
    SymbolSet::of(class.iter().map(|range| (range.start().into(), range.end().into())))
}

pub fn characters(class: &hir::ClassUnicode) -> SymbolSet {
    SymbolSet::of(class.iter().map(|range| (range.start().into(), range.end().into())))
}
