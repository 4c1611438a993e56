//! The tokens of an input.

use core::any::TypeId;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use automata_kernels::lex::{Lexicon, Next, ReadAhead, Source, Supply};
use automata_kernels::scan::StateSet;
use automata_kernels::text::Input;

use crate::cursor::{Cursor, Slice};
use crate::engine::compiled::Compiled;
use crate::engine::data::AsData;
use crate::engine::rules::{NoExtras, Rules, Token};

/// The tokens of an input, from `lex` or `lex_partial`: see [`Lexer`](crate::Lexer).
///
/// Each item is a token with its span, or an error. `L` is any enum that [`nfa!`](crate::nfa) makes:
/// `L::Slice` is `str`, or `[u8]` under `#[bytes]`, and `L::Extras` is what `extras:` names, or `()`.
///
/// However often its methods are called, lexing takes time linear in the input, unless it is told to
/// go back.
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
    cursor: Cursor<'a, L::Slice, L::Extras>,
    /// These two only make it faster: the tokens after the cursor, and the states that fail there.
    ahead: ReadAhead,
    failing: Failing<L>,
}

type Failing<L> = <<L as Rules>::Compiled as Compiled>::StateSet;

/// The tokens of an input that is all there.
#[inline(always)]
pub fn lex<L: Rules>(input: Input<'_>, extras: L::Extras) -> Tokens<'_, L> {
    Tokens::new(input, Supply::Whole, extras)
}

/// The tokens of an input that may grow.
#[inline(always)]
pub fn lex_partial<L: Rules>(input: Input<'_>, extras: L::Extras) -> Tokens<'_, L> {
    Tokens::new(input, Supply::PARTIAL, extras)
}

impl<'a, L: Rules> Tokens<'a, L> {
    const LEXICON: &'static Lexicon = &Lexicon {
        scanner: L::Compiled::SCANNER,
        cuts: L::Compiled::CUTS,
        skip: L::SKIP,
        sweep: L::Compiled::SWEEP,
    };

    #[inline(always)]
    fn new(input: Input<'a>, supply: Supply, extras: L::Extras) -> Self {
        let cursor = Cursor::new(Source::new(input), supply, extras);
        Self { cursor, ahead: ReadAhead::new(), failing: StateSet::EMPTY }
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
        L::Slice::rest(&self.cursor.source)
    }

    /// The whole input. A `&str` stops before invalid UTF-8.
    #[inline]
    #[must_use]
    pub fn source(&self) -> &'a L::Slice {
        L::Slice::all(&self.cursor.source)
    }

    /// Adds so many bytes to the last token. It stops at the end of the input, and in text it
    /// rounds up to a whole character.
    #[inline]
    pub fn bump(&mut self, bytes: usize) {
        self.cursor.source.bump(L::Slice::MODE, bytes);
        self.ahead.jump();
    }

    /// Goes on from `offset`, forwards or back, even once the tokens have ended. It rounds as
    /// [`bump`](Self::bump) does. The span is then empty, and the extras stay as they are.
    ///
    /// ```
    /// # use automata_runtime::{Lexer, nfa};
    /// nfa! { enum Token { skip: ' '; Name = ('a'..='z')+; Colon = ':'; } }
    ///
    /// let mut tokens = Token::lex("print x");
    /// let start = tokens.offset();
    /// if !matches!(tokens.nth(1), Some(Ok((Token::Colon, _)))) {
    ///     tokens.seek(start); // It is no label.
    /// }
    /// assert_eq!(tokens.next(), Some(Ok((Token::Name, 0..5))));
    /// ```
    #[inline]
    pub fn seek(&mut self, offset: usize) {
        let source = &mut self.cursor.source;
        let (from, to) = (source.offset(), source.round_up(L::Slice::MODE, offset));
        self.ahead.seek(self.failing.words_mut(), (from, to), source.input().bytes().len());
        source.seek(to..to);
        self.cursor.has_ended = false;
    }

    /// The lexer's own state, of the type that `extras:` names.
    #[inline]
    #[must_use]
    pub fn extras(&self) -> &L::Extras {
        &self.cursor.extras
    }

    /// The lexer's own state, to change.
    #[inline]
    #[must_use]
    pub fn extras_mut(&mut self) -> &mut L::Extras {
        &mut self.cursor.extras
    }

    /// The lexer's own state, to keep, or to pass to `lex_with` for the next input.
    #[inline]
    #[must_use]
    pub fn into_extras(self) -> L::Extras {
        self.cursor.extras
    }

    /// Goes on from here with another lexer, which has no extras. Offsets stay as they are, and so
    /// does whether the input may grow.
    #[inline]
    pub fn morph<Other: Rules<Extras: NoExtras>>(&self) -> Tokens<'a, Other> {
        let (ahead, failing) = self.hand_over::<Other>();
        let source = self.cursor.source.fork(Other::Slice::MODE);
        Tokens { cursor: Cursor::new(source, self.cursor.supply, NoExtras::NONE), ahead, failing }
    }

    /// [`morph`](Self::morph) by value, which hands the extras on through [`Into`].
    ///
    /// ```
    /// automata_runtime::nfa! {
    ///     enum Code { extras: u32; skip: '\n' => |cursor| *cursor.extras_mut() += 1; Quote = '"'; }
    ///     enum Text { extras: u64; skip: '\n' => |cursor| *cursor.extras_mut() += 1; Quote = '"'; }
    /// }
    ///
    /// let mut code = Code::lex_with("\n\"\n\"", 1);
    /// code.next();
    /// let mut text = code.switch::<Text>();
    /// text.next();
    /// assert_eq!((text.span(), *text.extras()), (3..4, 3));
    /// ```
    #[inline]
    pub fn switch<Other: Rules>(self) -> Tokens<'a, Other>
    where
        L::Extras: Into<Other::Extras>,
    {
        let (ahead, failing) = self.hand_over::<Other>();
        let Cursor { mut source, supply, extras, .. } = self.cursor;
        source.restart();
        Tokens { cursor: Cursor::new(source, supply, extras.into()), ahead, failing }
    }

    /// What another lexer starts with, that goes on from here.
    #[inline(always)]
    fn hand_over<Other: Rules>(&self) -> (ReadAhead, Failing<Other>) {
        let mut failing: Failing<Other> = StateSet::EMPTY;
        let ahead = self.ahead.hand_over(
            self.offset(),
            (TypeId::of::<L::Compiled>(), self.failing.words()),
            (TypeId::of::<Other::Compiled>(), failing.words_mut()),
        );
        (ahead, failing)
    }
}

impl<'a, L: Token<'a>> Tokens<'a, L> {
    /// What comes next, when no sweep has found it already.
    #[inline(never)]
    fn read_on(&mut self) -> Next {
        let (input, offset) = (self.cursor.source.input().bytes(), self.offset());
        if self.cursor.has_ended {
            return Next::End(offset);
        }
        let request = (input, offset, self.cursor.supply);
        match self.ahead.next(Self::LEXICON, self.failing.words_mut(), request) {
            Next::Token(rule, span)
                if self.cursor.is_partial() && L::is_unsettled(rule, input, span.clone()) =>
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
                if self.cursor.is_partial() && self.cursor.take_is_unsettled(span.end) {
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
        self.cursor.has_ended = true;
        self.ahead.jump();
        self.cursor.source.set(last_item, rest_start);
        None
    }
}

impl<'a, L: Token<'a>> FusedIterator for Tokens<'a, L> {}

impl<L: Rules<Extras: Clone>> Clone for Tokens<'_, L> {
    fn clone(&self) -> Self {
        let Cursor { source, supply, extras, has_ended, .. } = &self.cursor;
        let mut cursor = Cursor::new(source.fork(L::Slice::MODE), *supply, extras.clone());
        cursor.has_ended = *has_ended;
        Self { cursor, ahead: self.ahead.clone(), failing: self.failing }
    }
}

impl<L: Rules> fmt::Debug for Tokens<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("position", &self.offset()).finish_non_exhaustive()
    }
}
