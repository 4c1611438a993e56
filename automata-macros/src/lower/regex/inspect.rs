//! A walk over a pattern's syntax: finds what cannot stand where the pattern does, lists its
//! groups, and estimates the work of translating it.

use regex_syntax::ast::{self, AssertionKind, Ast, ClassSetItem, Flag, Flags, GroupKind};

use super::MAX_GROUP_DEPTH;
use super::extensions::Extensions;
use super::refusal::Refusal;
use crate::automaton::{CaptureName, Mode};
use crate::lower::check::place::{Construct, Place};

/// About what `regex-syntax` spends on a Unicode class, and on each character whose case it folds.
const STEPS_PER_CLASS: usize = 5_000;
const STEPS_PER_FOLD: usize = 3;

/// How many characters a class may have: `\w`, and anything.
const WORD_CHARACTERS: usize = 150_000;
const ALL_CHARACTERS: usize = char::MAX as usize;

#[derive(Default)]
pub struct Findings {
    /// The name of each capturing group.
    pub groups: Vec<CaptureName>,
    pub is_lazy: bool,
    pub steps: usize,
}

pub fn inspect(
    ast: &Ast,
    extensions: &Extensions,
    mode: Mode,
    place: Place,
) -> Result<Findings, Refusal> {
    let flags = Active { unicode: mode != Mode::Bytes, ..Active::default() };
    ast::visit(
        ast,
        Inspector {
            extensions,
            mode,
            place,
            flags,
            enclosing: Vec::new(),
            findings: Findings::default(),
        },
    )
}

/// The flags that matter here, and what else holds to the end of a group.
#[derive(Clone, Copy, Default)]
struct Active {
    unicode: bool,
    swap_greed: bool,
    fold_case: bool,
    is_in_extension: bool,
}

struct Inspector<'e> {
    extensions: &'e Extensions,
    mode: Mode,
    place: Place,
    flags: Active,
    /// The flags outside each open group.
    enclosing: Vec<Active>,
    findings: Findings,
}

impl Inspector<'_> {
    fn set(&mut self, flags: &Flags) {
        let Active { unicode, swap_greed, fold_case, .. } = &mut self.flags;
        *unicode = flags.flag_state(Flag::Unicode).unwrap_or(*unicode);
        *swap_greed = flags.flag_state(Flag::SwapGreed).unwrap_or(*swap_greed);
        *fold_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(*fold_case);
    }

    fn count_folding(&mut self, characters: usize) {
        self.findings.steps += if self.flags.fold_case { characters * STEPS_PER_FOLD } else { 0 };
    }

    fn count_class(&mut self, characters: usize) {
        self.findings.steps += STEPS_PER_CLASS;
        self.count_folding(characters);
    }

    fn add_group(&mut self, name: Option<&str>) {
        let kind =
            if self.flags.is_in_extension { CaptureName::Untracked } else { CaptureName::Group };
        self.findings.groups.push(kind(name.map(Into::into)));
    }

    fn admit(&self, construct: Construct, span: ast::Span) -> Result<(), Refusal> {
        self.place.admit(construct).map_err(|message| Refusal { span, message })
    }

    fn assertion(
        &mut self,
        &ast::Assertion { span, ref kind }: &ast::Assertion,
    ) -> Result<(), Refusal> {
        use AssertionKind::{EndLine, EndText, StartLine, StartText};
        self.admit(Construct::Look, span)?;
        if matches!(kind, StartLine | EndLine | StartText | EndText) || !self.flags.unicode {
            return Ok(());
        }
        self.count_class(0);
        if self.mode != Mode::Bytes {
            return Ok(());
        }
        let message = "a Unicode word boundary looks at whole characters, and this machine reads \
            bytes; write `(?-u:\\b)` for ASCII words, or remove `#[bytes]` to make it a text machine";
        Err(Refusal { span, message: message.into() })
    }
}

impl ast::Visitor for Inspector<'_> {
    type Output = Findings;
    type Err = Refusal;

    fn finish(self) -> Result<Findings, Refusal> {
        Ok(self.findings)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Refusal> {
        match ast {
            Ast::Flags(set) => self.set(&set.flags),
            Ast::Group(group) if self.enclosing.len() >= MAX_GROUP_DEPTH => {
                return Err(Refusal::too_deep(group.span));
            }
            Ast::Group(group) => {
                self.enclosing.push(self.flags);
                match &group.kind {
                    GroupKind::NonCapturing(flags) => self.set(flags),
                    GroupKind::CaptureIndex(number)
                        if self.extensions.of_group(*number).is_some() =>
                    {
                        self.admit(Construct::Look, group.span)?;
                        self.flags.is_in_extension = true;
                    }
                    GroupKind::CaptureIndex(_) => self.add_group(None),
                    GroupKind::CaptureName { name, .. } => self.add_group(Some(&name.name)),
                }
            }
            Ast::Assertion(assertion) => self.assertion(assertion)?,
            Ast::Repetition(repetition)
                if repetition.greedy == self.flags.swap_greed && !self.flags.is_in_extension =>
            {
                self.admit(Construct::LazyRepetition, repetition.op.span)?;
                self.findings.is_lazy = true;
            }
            Ast::ClassUnicode(_) => self.count_class(ALL_CHARACTERS),
            Ast::ClassPerl(_) => self.count_class(0),
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Refusal> {
        if let Ast::Group(_) = ast {
            self.flags = self.enclosing.pop().unwrap_or_default();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Refusal> {
        match item {
            ClassSetItem::Perl(class) if !class.negated => self.count_class(WORD_CHARACTERS),
            ClassSetItem::Perl(_) | ClassSetItem::Unicode(_) => self.count_class(ALL_CHARACTERS),
            ClassSetItem::Ascii(class) if class.negated => self.count_folding(ALL_CHARACTERS),
            ClassSetItem::Bracketed(_) => self.count_folding(ALL_CHARACTERS),
            ClassSetItem::Range(range) => {
                self.count_folding(range.end.c as usize - range.start.c as usize)
            }
            _ => {}
        }
        Ok(())
    }
}
