//! The tokens of an input.

use core::any::TypeId;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use automata_kernels::lex::{Lexicon, Next, ReadAhead, Source, Supply};
use automata_kernels::scan::StateSet;
use automata_kernels::text::Input;

use crate::cursor::Cursor;
use crate::engine::compiled::Compiled;
use crate::engine::data::AsData;
use crate::engine::rules::{Rules, Token};

/// The tokens of an input, from `lex` or `lex_partial`: see [`Lexer`](crate::Lexer).
///
/// Each item is a token with its span, or an error. Slices are `&str`, or `&[u8]` under `#[bytes]`.
/// However often its methods are called, lexing takes time linear in the input.
///
/// ```
/// use automata_runtime::{Lexer, nfa};
///
/// nfa! {
///     enum Code { skip: ' '; Name = ('a'..='z')+; Quote = '"'; }
///     enum Quoted { Text = (_ - '"')+; Quote = '"'; }
/// }
///
/// let mut code = Code::lex(r#"say "a b" now"#);
/// code.next();
/// assert_eq!((code.slice(), code.span(), code.remainder()), ("say", 0..3, r#" "a b" now"#));
/// assert_eq!(code.next(), Some(Ok((Code::Quote, 4..5))));
///
/// let mut quoted = code.morph::<Quoted>();
/// assert_eq!(quoted.next(), Some(Ok((Quoted::Text, 5..8))));
/// ```
#[must_use = "iterators are lazy"]
pub struct Tokens<'a, L: Rules> {
    /// Where the lexer is. It is all that an action sees.
    cursor: Cursor<'a, L::Slice>,
    supply: Supply,
    /// Whether it has met the end of the input, or something that more input could change.
    has_ended: bool,
    /// These two only make it faster: the tokens after the cursor, and the states that fail there.
    ahead: ReadAhead,
    failing: <L::Compiled as Compiled>::StateSet,
}

/// The tokens of an input that is all there.
#[inline(always)]
pub fn lex<L: Rules>(input: Input<'_>) -> Tokens<'_, L> {
    Tokens::new(input, Supply::Whole)
}

/// The tokens of an input that may grow.
#[inline(always)]
pub fn lex_partial<L: Rules>(input: Input<'_>) -> Tokens<'_, L> {
    Tokens::new(input, Supply::Partial)
}

impl<'a, L: Rules> Tokens<'a, L> {
    const LEXICON: &'static Lexicon = &Lexicon {
        scanner: L::Compiled::SCANNER,
        cuts: L::Compiled::CUTS,
        skip: L::SKIP,
        sweep: L::Compiled::SWEEP,
    };

    #[inline(always)]
    fn new(input: Input<'a>, supply: Supply) -> Self {
        let cursor = Cursor::new(Source::new(input));
        Self { cursor, supply, has_ended: false, ahead: ReadAhead::new(), failing: StateSet::EMPTY }
    }

    /// Where the last token or error is. Before the first, it is `0..0`.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.cursor.span()
    }

    /// The last token or error. A `&str` stops before invalid UTF-8.
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'a L::Slice {
        self.cursor.slice()
    }

    /// Where lexing will go on. Once `lex_partial` has ended, all before it can be discarded.
    #[inline]
    #[must_use]
    pub fn offset(&self) -> usize {
        self.cursor.source.offset()
    }

    /// The input from [`Self::offset`] on. A `&str` stops before invalid UTF-8.
    #[inline]
    #[must_use]
    pub fn remainder(&self) -> &'a L::Slice {
        self.cursor.remainder()
    }

    /// Adds so many bytes to the last token. It stops at the end of the input, and in text it
    /// rounds up to a whole character.
    #[inline]
    pub fn bump(&mut self, bytes: usize) {
        self.cursor.bump(bytes);
        self.ahead.jump();
    }

    /// Goes on from here with another lexer. Offsets stay as they are, and so does whether the
    /// input may grow.
    #[inline]
    pub fn morph<Other: Rules>(&self) -> Tokens<'a, Other> {
        let mut failing: <Other::Compiled as Compiled>::StateSet = StateSet::EMPTY;
        let ahead = self.ahead.hand_over(
            self.offset(),
            (TypeId::of::<L::Compiled>(), self.failing.words()),
            (TypeId::of::<Other::Compiled>(), failing.words_mut()),
        );
        Tokens { cursor: self.cursor.fork(), supply: self.supply, has_ended: false, ahead, failing }
    }
}

impl<'a, L: Token<'a>> Tokens<'a, L> {
    /// What comes next, when no sweep has found it already.
    #[inline(never)]
    fn read_on(&mut self) -> Next {
        let (input, offset) = (self.cursor.source.input().bytes(), self.offset());
        if self.has_ended {
            return Next::End(offset);
        }
        match self.ahead.next(Self::LEXICON, self.failing.words_mut(), (input, offset, self.supply))
        {
            Next::Token(rule, span)
                if self.supply == Supply::Partial && L::is_unsettled(rule, input, span.clone()) =>
            {
                Next::End(span.start)
            }
            next => next,
        }
    }
}

impl<'a, L: Token<'a>> Iterator for Tokens<'a, L> {
    type Item = Result<(L, Range<usize>), L::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let last_item = self.span();
        let rest_start = loop {
            let (rule, span) = if const { L::Compiled::SWEEP.is_some() }
                && let Some((rule, span)) = self.ahead.next_swept()
            {
                self.cursor.source.follow(span.clone());
                (rule, span)
            } else {
                match self.read_on() {
                    Next::Token(rule, span) => {
                        self.cursor.source.set(span.clone(), span.end);
                        (rule, span)
                    }
                    Next::Unmatched(span) => {
                        self.cursor.source.set(span.clone(), span.end);
                        return Some(Err(L::unmatched(span)));
                    }
                    Next::End(offset) => break offset,
                }
            };
            let token = L::token(rule, &mut self.cursor);
            if L::HAS_ACTIONS {
                if core::mem::take(&mut self.cursor.is_unsettled) && self.supply == Supply::Partial
                {
                    break span.start;
                } else if self.offset() != span.end {
                    self.ahead.jump();
                }
            }
            if let Some(token) = token {
                let span = if L::HAS_ACTIONS { self.span() } else { span };
                return Some(token.map(|token| (token, span)));
            }
        };
        self.has_ended = true;
        self.ahead.jump();
        self.cursor.source.set(last_item, rest_start);
        None
    }
}

impl<'a, L: Token<'a>> FusedIterator for Tokens<'a, L> {}

impl<L: Rules> Clone for Tokens<'_, L> {
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.fork(), ahead: self.ahead.clone(), ..*self }
    }
}

impl<L: Rules> fmt::Debug for Tokens<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("position", &self.offset()).finish_non_exhaustive()
    }
}
