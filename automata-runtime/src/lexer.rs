//! Lexers: the longest match, again and again.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::engine::compiled::Compiled;
use crate::engine::run::run;
use crate::engine::scan::Goal;
use crate::engine::scanner::Scanner;
use crate::kernel::dfa::state::{Progress, State};
use crate::kernel::{Batch, OpenToken, Tables};

/// An enum of tokens, as [`nfa!`](crate::nfa) makes from `enum Name { rules }`.
///
/// The longest match wins, then the earlier rule. Only the macro implements this trait.
///
/// ```
/// use automata_runtime::{Lexer, nfa};
///
/// nfa! {
///     enum Token {
///         skip: ' '+;
///         Plus = '+';
///         Number = ('0'..='9')+;
///     }
/// }
///
/// let mut tokens = Token::lex("12 ?+");
/// assert_eq!(tokens.next(), Some(Ok((Token::Number, 0..2))));
/// assert_eq!(tokens.next().unwrap().unwrap_err().span(), 3..4);
/// assert_eq!(tokens.next(), Some(Ok((Token::Plus, 4..5))));
/// assert_eq!(Token::classify("42"), Some(Token::Number));
/// ```
pub trait Lexer: Copy + 'static {
    #[doc(hidden)]
    type Compiled: Compiled;

    #[doc(hidden)]
    const __VARIANTS: &'static [Self];

    /// Splits the input into tokens with their spans, in time linear in its length.
    ///
    /// Where no rule matches there is an error for one symbol, and lexing goes on after it.
    #[inline]
    fn lex(input: &(impl AsRef<[u8]> + ?Sized)) -> Tokens<'_, Self> {
        Tokens {
            input: input.as_ref(),
            batch: Batch::new(Self::Compiled::START),
            scanner: Scanner::NEW,
        }
    }

    /// The rule that wins on the whole input, unless that is a `skip` rule.
    #[must_use]
    fn classify(input: impl AsRef<[u8]>) -> Option<Self> {
        let input = input.as_ref();
        let progress = run::<Self::Compiled>(Self::Compiled::START, input);
        let state = Self::Compiled::CONTEXT.map_or(progress.state, |it| it.at_edge(progress.state));
        token(state).filter(|_| progress.offset == input.len())
    }
}

/// What `state` accepts as, unless that is a `skip` rule or nothing.
fn token<L: Lexer>(state: State) -> Option<L> {
    let accepting = state.0.checked_sub(L::Compiled::FIRST_ACCEPTING.0)?;
    L::__VARIANTS.get(L::Compiled::RULES.get(accepting as usize) as usize).copied()
}

/// The tokens of an input, from [`Lexer::lex`].
#[must_use = "iterators are lazy"]
pub struct Tokens<'a, L: Lexer> {
    input: &'a [u8],
    batch: Batch,
    scanner: Scanner<L::Compiled>,
}

impl<L: Lexer> Tokens<'_, L> {
    /// Takes one token or error by a plain scan, which can do all that a batch cannot.
    /// The state of an error is the dead one.
    #[inline(never)]
    fn scan_one(&mut self) -> Option<(usize, Progress)> {
        let OpenToken { start, progress: open } = self.batch.open_token();
        let rest = self.input.get(start..).filter(|rest| !rest.is_empty())?;
        let is_whole = L::Compiled::CONTEXT.is_none()
            && open.offset == self.input.len()
            && L::Compiled::accepts(open.state);
        let found = if is_whole {
            Some(open)
        } else {
            self.scanner.scan(self.input, start, Goal::Longest).found
        };
        let error =
            || Progress { state: State::DEAD, offset: start + L::Compiled::MODE.first_len(rest) };
        let end = found.unwrap_or_else(error);
        self.batch.restart(end.offset, L::Compiled::START);
        Some((start, end))
    }
}

impl<L: Lexer> Iterator for Tokens<'_, L> {
    type Item = Result<(L, Range<usize>), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some((variant, span)) = self.batch.pop() {
                return Some(Ok((*L::__VARIANTS.get(variant)?, span)));
            }
            if !self.scanner.has_failing_states() && self.batch.fill::<L::Compiled>(self.input) {
                continue;
            }
            let (start, Progress { state, offset: end }) = self.scan_one()?;
            if state.is_dead() {
                return Some(Err(LexError { start, end }));
            } else if let Some(token) = token(state) {
                return Some(Ok((token, start..end)));
            }
        }
    }
}

impl<L: Lexer> FusedIterator for Tokens<'_, L> {}

impl<L: Lexer> Clone for Tokens<'_, L> {
    fn clone(&self) -> Self {
        Self { input: self.input, batch: self.batch.clone(), scanner: self.scanner.clone() }
    }
}

impl<L: Lexer> fmt::Debug for Tokens<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens")
            .field("position", &self.batch.open_token().start)
            .finish_non_exhaustive()
    }
}

/// A symbol at which no rule of a [`Lexer`] matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    start: usize,
    end: usize,
}

impl LexError {
    /// The bytes of the symbol, or one byte of invalid UTF-8.
    #[must_use]
    pub const fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no token matches at byte {}", self.start)
    }
}

impl core::error::Error for LexError {}
