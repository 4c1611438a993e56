//! Why an input was rejected.

use core::fmt;
use core::ops::RangeInclusive;

use automata_kernels::dfa::{Mode, Numbers, State};

use crate::engine::compiled::Compiled;

/// A message lists this many expected ranges at most.
const MAX_LISTED: usize = 16;

/// More ranges than this beyond ASCII are taken for a Unicode class: `\w` alone has 800.
const MAX_BEYOND_ASCII: usize = 4;

/// Of a Unicode class, a message lists this many ranges at most.
const MAX_LISTED_OF_CLASS: usize = 6;

/// Where an input leaves a machine's language, and what could have come there.
///
/// ```
/// use automata_runtime::{Automaton, Symbols, nfa};
///
/// nfa! { Month = ('0'..='9'){4} '-' ('0'..='9'){2}; }
///
/// let wrong = Month::check("2031x").unwrap_err();
/// assert_eq!(wrong.to_string(), "unexpected 'x' at byte 4, expected '-'");
/// assert!(wrong.expected().eq([Symbols::Chars('-'..='-')]));
///
/// let short = Month::check("2031-0").unwrap_err();
/// assert!(short.is_incomplete());
/// assert_eq!(short.offset(), 6);
/// ```
#[derive(Clone, Copy)]
pub struct Rejection {
    offset: u64,
    found: Found,
    state: State,
    machine: &'static Outline,
}

/// What stands at the offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Found {
    End,
    Symbol(u32),
    /// The input ends inside one of these characters.
    CutOff {
        first: u32,
        last: u32,
    },
    InvalidUtf8,
}

/// As much of a machine as a rejection needs, without its type.
struct Outline {
    mode: Mode,
    cuts: Numbers,
    step: fn(State, u32) -> State,
    accepts: fn(State) -> bool,
}

/// A range of symbols, from [`Rejection::expected`].
///
/// ```
/// use automata_runtime::{Automaton, Symbols, nfa};
///
/// nfa! { #[bytes] Header = 0x80..=0xff; }
///
/// let expected = Header::check("a").unwrap_err().expected().next().unwrap();
/// assert_eq!(expected, Symbols::Bytes(0x80..=0xff));
/// assert_eq!(expected.to_string(), "0x80..=0xff");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Symbols {
    /// Characters, from a text machine.
    Chars(RangeInclusive<char>),
    /// Bytes, from a `#[bytes]` machine.
    Bytes(RangeInclusive<u8>),
}

impl Rejection {
    pub(crate) fn new<D: Compiled>(offset: u64, state: State, found: Found) -> Self {
        let machine =
            const { &Outline { mode: D::MODE, cuts: D::CUTS, step: D::step, accepts: D::accepts } };
        Self { offset, found, state, machine }
    }

    /// Where the first symbol starts that no accepted string has there, or a bad or cut-off UTF-8
    /// sequence; otherwise the length of the input.
    #[must_use]
    pub const fn offset(&self) -> u64 {
        self.offset
    }

    /// Whether the input ended, and more of it could have made it match.
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        match self.found {
            Found::End => !self.state.is_dead(),
            Found::CutOff { first, last } => {
                self.ranges().any(|(from, to)| from <= last && first <= to)
            }
            Found::Symbol(_) | Found::InvalidUtf8 => false,
        }
    }

    /// The symbols that could have come at the offset, in ascending ranges that do not touch.
    pub fn expected(&self) -> impl Iterator<Item = Symbols> + Clone + use<> {
        let mode = self.machine.mode;
        self.ranges().map(move |(first, last)| Symbols::new(mode, first, last))
    }

    fn ranges(&self) -> impl Iterator<Item = (u32, u32)> + Clone + use<> {
        let Self { state, machine, .. } = *self;
        let mut cuts = (0..machine.cuts.len()).map(move |index| machine.cuts.get(index));
        let is_live = move |symbol| !(machine.step)(state, symbol).is_dead();
        core::iter::from_fn(move || {
            let first = cuts.find(|&cut| is_live(cut))?;
            Some((
                first,
                cuts.find(|&cut| !is_live(cut)).map_or(u32::MAX, |end| end.wrapping_sub(1)),
            ))
        })
    }

    fn could_end(&self) -> bool {
        (self.machine.accepts)(self.state)
    }

    /// How many of the `count` expected ranges a message has room for.
    fn listed(&self, count: usize) -> usize {
        let ascii = self.ranges().take_while(|&(first, _)| first < 0x80).count();
        match (self.machine.mode, ascii) {
            (Mode::Bytes, _) => count.min(MAX_LISTED),
            _ if count - ascii <= MAX_BEYOND_ASCII => count.min(MAX_LISTED),
            // Few readers can place the other ranges, so those only stand in where ASCII has none.
            (Mode::Text, 0) => MAX_LISTED_OF_CLASS / 2,
            (Mode::Text, _) => ascii.min(MAX_LISTED_OF_CLASS),
        }
    }

    fn write_expected(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.expected().count();
        let listed = self.listed(count);
        let more = count - listed;
        // Ranges read better before single symbols, but a list that is cut must keep its ASCII.
        let comes_last = |symbols: &Symbols| more == 0 && symbols.is_single();
        let first = self.expected().filter(|symbols| !comes_last(symbols));
        let mut all = first.chain(self.expected().filter(comes_last));
        let parts = listed + usize::from(more > 0) + usize::from(self.could_end());
        for part in 0..parts {
            f.write_str(match part {
                0 => ", expected ",
                _ if part + 1 == parts => " or ",
                _ => ", ",
            })?;
            match all.next() {
                Some(symbols) if part < listed => write!(f, "{symbols}")?,
                Some(_) if part == listed => write!(f, "{more} more")?,
                _ => f.write_str("the end")?,
            }
        }
        if parts == 0 { f.write_str(", as the machine accepts nothing") } else { Ok(()) }
    }
}

impl PartialEq for Rejection {
    fn eq(&self, other: &Self) -> bool {
        (self.offset, self.found, self.could_end())
            == (other.offset, other.found, other.could_end())
            && self.expected().eq(other.expected())
    }
}

impl Eq for Rejection {}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.found {
            // Only a buffer that may grow is turned down where it could end.
            Found::End if self.could_end() => {
                return write!(f, "input after byte {} could still change the match", self.offset);
            }
            Found::End => f.write_str("unexpected end of input"),
            Found::Symbol(symbol) => {
                write!(f, "unexpected {}", Symbols::new(self.machine.mode, symbol, symbol))
            }
            Found::CutOff { .. } => f.write_str("cut-off UTF-8 sequence"),
            Found::InvalidUtf8 => f.write_str("invalid UTF-8"),
        }?;
        write!(f, " at byte {}", self.offset)?;
        self.write_expected(f)
    }
}

impl fmt::Debug for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Rejection({self})")
    }
}

impl core::error::Error for Rejection {}

impl Symbols {
    /// `last` may lie past the last symbol, or among the surrogates.
    fn new(mode: Mode, first: u32, last: u32) -> Self {
        let byte = |symbol| u8::try_from(symbol).unwrap_or(u8::MAX);
        let character = |symbol| {
            char::from_u32(symbol).unwrap_or(if symbol < 0xE000 { '\u{D7FF}' } else { char::MAX })
        };
        match mode {
            Mode::Text => Self::Chars(character(first)..=character(last)),
            Mode::Bytes => Self::Bytes(byte(first)..=byte(last)),
        }
    }

    fn is_single(&self) -> bool {
        match self {
            Self::Chars(range) => range.start() == range.end(),
            Self::Bytes(range) => range.start() == range.end(),
        }
    }
}

/// Prints as in a machine's source: `'a'`, `'0'..='9'`, `b'a'` or `0x80..=0xff`.
impl fmt::Display for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn byte(f: &mut fmt::Formatter<'_>, byte: u8) -> fmt::Result {
            match byte {
                b' '..=b'~' | b'\t' | b'\n' | b'\r' => write!(f, "b{:?}", char::from(byte)),
                _ => write!(f, "{byte:#04x}"),
            }
        }
        match self {
            Self::Chars(range) if self.is_single() => write!(f, "{:?}", range.start()),
            Self::Chars(range) => write!(f, "{:?}..={:?}", range.start(), range.end()),
            Self::Bytes(range) if self.is_single() => byte(f, *range.start()),
            Self::Bytes(range) => {
                byte(f, *range.start())?;
                f.write_str("..=")?;
                byte(f, *range.end())
            }
        }
    }
}
