//! A cursor over the tokens of one group.
//!
//! Groups are opened only on request, so the parser alone decides how deep it goes.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};

use super::Name;
use crate::error::{Error, Site};

/// A token with what the parser asks about it, since each question to rustc is slow.
pub enum Token {
    Word(Name),
    Punct(char, Spacing, Span),
    Literal(proc_macro2::Literal),
    Group(Group),
}

impl Token {
    pub fn to_tree(&self) -> TokenTree {
        match self {
            Self::Word(name) => name.ident.clone().into(),
            Self::Punct(symbol, spacing, span) => {
                let mut punct = Punct::new(*symbol, *spacing);
                punct.set_span(*span);
                punct.into()
            }
            Self::Literal(literal) => literal.clone().into(),
            Self::Group(group) => group.clone().into(),
        }
    }

    fn span(&self) -> Span {
        match self {
            Self::Word(name) => name.ident.span(),
            Self::Punct(.., span) => *span,
            Self::Literal(literal) => literal.span(),
            Self::Group(group) => group.span(),
        }
    }
}

pub struct Cursor {
    tokens: Box<[Token]>,
    /// The outermost invisible groups, with the positions of their tokens.
    pieces: Vec<(Range<usize>, Group)>,
    position: usize,
    /// What to point at if there are no tokens.
    surroundings: Span,
}

impl Cursor {
    pub fn new(stream: TokenStream, surroundings: Span) -> Self {
        let (mut tokens, mut pieces) = (Vec::new(), Vec::<(Range<usize>, Group)>::new());
        let mut streams = vec![stream.into_iter()];
        while let Some(stream) = streams.last_mut() {
            let tree = stream.next();
            if let (Some(TokenTree::Group(group)), 1) = (&tree, streams.len())
                && group.delimiter() == Delimiter::None
            {
                pieces.push((tokens.len()..tokens.len() + 1, group.clone()));
            }
            match tree {
                None => {
                    streams.pop();
                    if let (Some((positions, _)), 1) = (pieces.last_mut(), streams.len()) {
                        positions.end = tokens.len();
                    }
                }
                Some(TokenTree::Group(group)) if is_transparent(&group) => {
                    streams.push(group.stream().into_iter());
                }
                Some(TokenTree::Group(group)) => tokens.push(Token::Group(group)),
                Some(TokenTree::Ident(ident)) => tokens.push(Token::Word(Name::new(ident))),
                Some(TokenTree::Punct(p)) => {
                    tokens.push(Token::Punct(p.as_char(), p.spacing(), p.span()));
                }
                Some(TokenTree::Literal(literal)) => tokens.push(Token::Literal(literal)),
            }
        }
        Self { tokens: tokens.into(), pieces, position: 0, surroundings }
    }

    pub fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span())
    }

    #[inline(always)]
    pub fn peek_at(&self, ahead: usize) -> Option<&Token> {
        let index = self.position + ahead;
        if index < self.tokens.len() { Some(&self.tokens[index]) } else { None }
    }

    pub fn peek(&self) -> Option<&Token> {
        self.peek_at(0)
    }

    pub fn is_done(&self) -> bool {
        self.peek().is_none()
    }

    pub fn position(&self) -> usize {
        self.position
    }

    /// The pieces from `macro_rules!` that start at `position` or later.
    pub fn pieces_from(&self, position: usize) -> &[(Range<usize>, Group)] {
        &self.pieces[self.pieces.partition_point(|(positions, _)| positions.start < position)..]
    }

    pub fn into_tokens(self) -> Box<[Token]> {
        self.tokens
    }

    pub fn advance(&mut self) {
        self.position += usize::from(!self.is_done());
    }

    /// The next token, or the last one at the end.
    pub fn here(&self) -> Site {
        self.peek().map_or_else(|| self.previous(), |token| token.span().into())
    }

    pub fn previous(&self) -> Site {
        let previous = self.position.checked_sub(1).map(|index| self.tokens[index].span());
        previous.unwrap_or(self.surroundings).into()
    }

    /// Whether `operator` stands `ahead` tokens on, with no space inside it.
    pub fn is_at(&self, ahead: usize, operator: &str) -> bool {
        let (mut rest, mut ahead) = (operator.as_bytes(), ahead);
        while let [wanted, later @ ..] = rest {
            match self.peek_at(ahead) {
                Some(Token::Punct(found, spacing, _))
                    if *found == *wanted as char
                        && (later.is_empty() || matches!(spacing, Spacing::Joint)) => {}
                _ => return false,
            }
            (rest, ahead) = (later, ahead + 1);
        }
        true
    }

    /// Whether a `:` that is no part of a path stands `ahead` tokens on.
    pub fn is_colon_at(&self, ahead: usize) -> bool {
        self.is_at(ahead, ":") && !self.is_at(ahead, "::")
    }

    pub fn is(&self, operator: &str) -> bool {
        self.is_at(0, operator)
    }

    pub fn eat(&mut self, operator: &str) -> bool {
        let found = self.is(operator);
        if found {
            self.position += operator.len();
        }
        found
    }

    pub fn word(&self) -> Option<&str> {
        match self.peek() {
            Some(Token::Word(name)) => Some(&name.text),
            _ => None,
        }
    }

    /// Whether Rust's keyword `word` stands `ahead` tokens on, and not the name `r#word`.
    pub fn is_keyword_at(&self, ahead: usize, word: &str) -> bool {
        matches!(self.peek_at(ahead), Some(Token::Word(it)) if it.text == word && it.ident == word)
    }

    /// Whether `word` is anywhere among the tokens, behind or ahead.
    pub fn has_word(&self, word: &str) -> bool {
        self.tokens.iter().any(|token| matches!(token, Token::Word(name) if name.text == word))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.word() == Some(word);
        self.position += usize::from(found);
        found
    }

    pub fn eat_name(&mut self) -> Option<Name> {
        let Some(Token::Word(name)) = self.peek() else { return None };
        let name = name.clone();
        self.advance();
        Some(name)
    }

    pub fn is_group_at(&self, ahead: usize, delimiter: Delimiter) -> bool {
        matches!(self.peek_at(ahead), Some(Token::Group(group)) if group.delimiter() == delimiter)
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let Some(Token::Group(group)) = self.peek() else { return None };
        let group = (group.delimiter() == delimiter).then(|| group.clone())?;
        self.advance();
        Some(group)
    }

    /// Items separated by commas, with an optional last comma.
    pub fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let mut items = vec![item(self)?];
        while self.eat(",") && !self.is_done() && !self.is(";") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Skips past the next `;`.
    pub fn recover(&mut self) {
        while !self.is_done() && !self.eat(";") {
            self.advance();
        }
    }

    pub fn expected(&self, what: &str) -> Error {
        let found = match self.peek() {
            None => return self.here().error(format!("expected {what} after this")),
            Some(Token::Word(name)) => name.text.clone(),
            Some(Token::Punct(symbol, ..)) => symbol.to_string(),
            Some(Token::Literal(literal)) => literal.to_string(),
            Some(Token::Group(group)) => match group.delimiter() {
                Delimiter::Brace => "{".into(),
                Delimiter::Bracket => "[".into(),
                Delimiter::Parenthesis | Delimiter::None => "(".into(),
            },
        };
        self.here().error(format!("expected {what}, found `{found}`"))
    }

    /// Checks that nothing is left but an optional comma.
    pub fn finish(mut self, closer: &str) -> Result<(), Error> {
        self.eat(",");
        if self.is_done() { Ok(()) } else { Err(self.expected(closer)) }
    }
}

/// `macro_rules!` wraps its pieces in invisible groups. Only those around an operator matter.
fn is_transparent(group: &Group) -> bool {
    let is_operator = |token| matches!(token, TokenTree::Punct(p) if "|&-".contains(p.as_char()));
    group.delimiter() == Delimiter::None && !group.stream().into_iter().any(is_operator)
}
