//! Finds what a DFA cannot honour in a pattern, and its outer anchors.

use regex_syntax::ast::{self, AssertionKind, Ast, ClassSetItem, Flag, Flags, Span};

use crate::error::MAX_DEPTH;
use crate::lower::Anchors;
use crate::sort::sort_by_key;

/// About what `regex-syntax` spends on a Unicode class, and on each character whose case it folds.
const STEPS_PER_CLASS: usize = 5_000;
const STEPS_PER_FOLD: usize = 3;

/// How many characters a class may have: `\w`, and anything.
const WORD_CHARACTERS: usize = 150_000;
const ALL_CHARACTERS: usize = char::MAX as usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchoring {
    Outer,
    Refused,
}

pub struct Refusal {
    pub span: Span,
    pub message: String,
}

pub struct Vetted {
    pub anchors: Anchors,
    /// An estimate of the work of translating the pattern.
    pub steps: usize,
}

pub fn too_deep() -> String {
    format!("this pattern nests deeper than the limit of {MAX_DEPTH}; flatten it")
}

pub fn vet(ast: &Ast, anchoring: Anchoring) -> Result<Vetted, Refusal> {
    let mut outer = Vec::new();
    let mut anchors = Anchors::default();
    if anchoring == Anchoring::Outer {
        anchors.start = is_anchored(ast, End::Start, &mut outer)?;
        anchors.end = is_anchored(ast, End::End, &mut outer)?;
    }
    sort_by_key(&mut outer, |span| span.start.offset as u32);
    let vetting =
        Vetting { outer, anchoring, flags: Active::default(), enclosing: Vec::new(), steps: 0 };
    Ok(Vetted { anchors, steps: ast::visit(ast, vetting)? })
}

#[derive(Clone, Copy)]
enum End {
    Start,
    End,
}

/// Whether every alternative has an anchor at `end`. Collects those anchors.
fn is_anchored(ast: &Ast, end: End, anchors: &mut Vec<Span>) -> Result<bool, Refusal> {
    match ast {
        Ast::Assertion(assertion) => {
            let fits = matches!(
                (end, &assertion.kind),
                (End::Start, AssertionKind::StartLine | AssertionKind::StartText)
                    | (End::End, AssertionKind::EndLine | AssertionKind::EndText)
            );
            anchors.extend(fits.then_some(assertion.span));
            Ok(fits)
        }
        Ast::Group(group) => is_anchored(&group.ast, end, anchors),
        Ast::Concat(concat) => {
            let mut parts = concat.asts.iter().filter(|part| !matches!(part, Ast::Flags(_)));
            let outermost = match end {
                End::Start => parts.next(),
                End::End => parts.next_back(),
            };
            outermost.map_or(Ok(false), |part| is_anchored(part, end, anchors))
        }
        Ast::Alternation(alternation) => {
            let mut anchored = 0;
            for alternative in &alternation.asts {
                anchored += usize::from(is_anchored(alternative, end, anchors)?);
            }
            match anchors.last() {
                Some(&span) if 0 < anchored && anchored < alternation.asts.len() => Err(Refusal {
                    span,
                    message: "this anchor is on some alternatives and not on others; \
                        anchor them all, as in `^(a|b)$`, or none"
                        .into(),
                }),
                _ => Ok(anchored > 0),
            }
        }
        _ => Ok(false),
    }
}

/// The flags that matter here.
#[derive(Clone, Copy, Default)]
struct Active {
    multi_line: bool,
    swap_greed: bool,
    fold_case: bool,
}

struct Vetting {
    outer: Vec<Span>,
    anchoring: Anchoring,
    flags: Active,
    /// The flags outside each open group.
    enclosing: Vec<Active>,
    steps: usize,
}

impl Vetting {
    fn set(&mut self, flags: &Flags) {
        let Active { multi_line, swap_greed, fold_case } = &mut self.flags;
        *multi_line = flags.flag_state(Flag::MultiLine).unwrap_or(*multi_line);
        *swap_greed = flags.flag_state(Flag::SwapGreed).unwrap_or(*swap_greed);
        *fold_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(*fold_case);
    }

    fn count_folding(&mut self, characters: usize) {
        self.steps += if self.flags.fold_case { characters * STEPS_PER_FOLD } else { 0 };
    }

    fn count_class(&mut self, characters: usize) {
        self.steps += STEPS_PER_CLASS;
        self.count_folding(characters);
    }

    fn objection(&self, assertion: &ast::Assertion) -> Option<&'static str> {
        use AssertionKind::{EndLine, EndText, StartLine, StartText};
        match assertion.kind {
            StartLine | EndLine if self.flags.multi_line => Some(
                "a multi-line anchor is not supported; remove `(?m)` and match line by line, \
                 or match the `\\n` itself",
            ),
            _ if self.outer.binary_search(&assertion.span).is_ok() => None,
            StartLine | EndLine | StartText | EndText => Some(match self.anchoring {
                Anchoring::Outer => {
                    "an anchor can only be `^` at the very start or `$` at the very end; \
                     remove it, or write `\\^` or `\\$` for the character"
                }
                Anchoring::Refused => {
                    "an anchor is only allowed in a whole machine, `Name = regex(...);`; \
                     a pattern describes whole strings, so remove it"
                }
            }),
            _ => Some(
                "a word boundary is not supported; remove it, since the longest match already \
                 takes whole words, or match the neighbour itself, as in `\\Wword\\W`",
            ),
        }
    }
}

impl ast::Visitor for Vetting {
    type Output = usize;
    type Err = Refusal;

    fn finish(self) -> Result<usize, Refusal> {
        Ok(self.steps)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Refusal> {
        let refuse = |span, message: &str| Err(Refusal { span, message: message.into() });
        match ast {
            Ast::Flags(set) => self.set(&set.flags),
            Ast::Group(group) if self.enclosing.len() >= MAX_DEPTH => {
                return refuse(group.span, &too_deep());
            }
            Ast::Group(group) => {
                self.enclosing.push(self.flags);
                group.flags().into_iter().for_each(|flags| self.set(flags));
            }
            Ast::Assertion(assertion) => {
                if let Some(objection) = self.objection(assertion) {
                    return refuse(assertion.span, objection);
                }
            }
            Ast::Repetition(repetition) if repetition.greedy == self.flags.swap_greed => {
                return refuse(
                    repetition.op.span,
                    "lazy repetition (`*?`, or `(?U)`) is not supported, since a DFA takes the \
                     longest match; exclude the closer, as in `\"[^\"]*\"`, \
                     or write `complement(_* \"end\" _*) \"end\"`",
                );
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
