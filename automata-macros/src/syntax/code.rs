//! Rust that is passed on as it is: types, functions and closures.

use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};

use super::Name;
use super::cursor::{Cursor, Token};
use crate::error::{Error, Gap, Site};

#[derive(Clone)]
pub struct Code {
    pub site: Site,
    pub tokens: TokenStream,
}

impl Cursor {
    /// The tokens up to the end, or up to where `is_over` says. They are described as `what`.
    pub fn code(
        &mut self,
        what: &str,
        mut is_over: impl FnMut(&Self) -> bool,
    ) -> Result<Code, Error> {
        self.code_until(what, &mut is_over)
    }

    fn code_until(
        &mut self,
        what: &str,
        is_over: &mut dyn FnMut(&Self) -> bool,
    ) -> Result<Code, Error> {
        let (start, mut trees) = (self.here(), Vec::new());
        while let Some(token) = self.peek().filter(|_| !is_over(self)) {
            trees.push(token.to_tree());
            self.advance();
        }
        match trees.last_mut() {
            None => return Err(self.expected(what)),
            // The `>` of `None::<u8>;` touches the `;`, and must not join what we write after it.
            Some(TokenTree::Punct(last)) if last.as_char() != '\'' => {
                let span = last.span();
                *last = Punct::new(last.as_char(), Spacing::Alone);
                last.set_span(span);
            }
            Some(_) => {}
        }
        Ok(Code { site: start.to(self.previous()), tokens: trees.into_iter().collect() })
    }

    /// As `code`, for an expression. rustc forgets the invisible groups that pass through a macro
    /// like ours, so that `$sum * 2` would be `1 + 2 * 2`. Here they become parentheses.
    pub fn rust_expression(
        &mut self,
        what: &str,
        is_over: &mut dyn FnMut(&Self) -> bool,
    ) -> Result<Code, Error> {
        let start = self.position();
        let code = self.code(what, is_over)?;
        let (mut trees, mut tokens, mut next) =
            (code.tokens.into_iter(), TokenStream::new(), start);
        for (positions, piece) in self.pieces_from(start) {
            if positions.end > self.position() {
                break;
            } else if *positions != (start..self.position()) && has_operator(piece) {
                tokens.extend(trees.by_ref().take(positions.start - next));
                trees.nth(positions.len() - 1);
                let mut parentheses = Group::new(Delimiter::Parenthesis, piece.stream());
                parentheses.set_span(piece.span().resolved_at(Span::mixed_site()));
                tokens.extend([TokenTree::Group(parentheses)]);
                next = positions.end;
            }
        }
        tokens.extend(trees);
        Ok(Code { site: code.site, tokens })
    }

    /// The expression of an attribute whose rest is `(expression)`.
    pub fn only_argument(&mut self) -> Option<Code> {
        let arguments = self.eat_group(Delimiter::Parenthesis).filter(|_| self.is_done())?;
        let mut is_last_comma = |cursor: &Self| cursor.is(",") && cursor.peek_at(1).is_none();
        Self::inside(&arguments).rust_expression("", &mut is_last_comma).ok()
    }

    /// A type, up to a `,` or a `;` that is outside its angle brackets, or to where one is missing.
    pub fn rust_type(&mut self) -> Result<Code, Error> {
        let mut angles = Angles::default();
        self.code("a type, such as `u32` or `&'a str`", |cursor| {
            angles.are_closed_after(cursor) && (cursor.is(",") || cursor.starts_entry(0))
                || cursor.is(";")
        })
    }

    /// A function or a closure, up to the `;` or to where that is missing.
    pub fn action(&mut self) -> Result<Code, Error> {
        let (mut angles, mut can_end) = (Angles::default(), false);
        self.rust_expression("a function or a closure", &mut |cursor| {
            let is_comma_last =
                cursor.is(",") && (cursor.peek_at(1).is_none() || cursor.starts_entry(1));
            let is_over = angles.are_closed_after(cursor)
                && (is_comma_last || can_end && cursor.starts_entry(0));
            // `if let Some(x) =` and `|cursor: &mut Cursor|` only look like the next rule.
            can_end = !matches!(cursor.peek(), Some(Token::Punct(..)))
                && !cursor.is_group_at(0, Delimiter::Bracket)
                && !matches!(cursor.word(), Some("let" | "mut" | "ref" | "return"));
            is_over || cursor.is(";")
        })
    }

    /// Whether a rule or a named field seems to start `ahead` tokens on.
    fn starts_entry(&self, ahead: usize) -> bool {
        let has_fields = matches!(self.peek_at(ahead + 1), Some(Token::Group(_)));
        let sign = ahead + 1 + usize::from(has_fields);
        let has_rule = self.is_at(sign, "=") && !self.is_at(sign, "==");
        let is_name = matches!(self.peek_at(ahead), Some(Token::Word(name)) if name.text != "let");
        self.is_at(ahead, "#") || is_name && (has_rule || self.is_colon_at(ahead + 1))
    }
}

/// Whether `piece` is more than a path, a call or a literal, which may stand where `(...)` may not.
fn has_operator(piece: &Group) -> bool {
    let (mut cursor, mut angles) = (Cursor::inside(piece), 0);
    if matches!(cursor.peek_at(1), Some(Token::Literal(_))) {
        cursor.eat("-");
    }
    while let Some(token) = cursor.peek() {
        match token {
            Token::Punct('<', ..) => angles += 1,
            Token::Punct('>', ..) => angles -= 1,
            Token::Punct(':' | '\'' | ',', ..) => {}
            Token::Punct(..) => return true,
            Token::Group(group) if group.delimiter() == Delimiter::None => return true,
            _ if cursor.is_keyword_at(0, "as") => return true,
            _ => {}
        }
        cursor.advance();
    }
    angles != 0
}

/// Counts angle brackets, which unlike the others do not make groups of tokens.
#[derive(Default)]
struct Angles {
    depth: usize,
    is_in_arrow: bool,
}

impl Angles {
    /// Call this once for each token.
    fn are_closed_after(&mut self, cursor: &Cursor) -> bool {
        if cursor.is("<") {
            self.depth += 1;
        } else if cursor.is(">") && !self.is_in_arrow {
            self.depth = self.depth.saturating_sub(1);
        }
        self.is_in_arrow = cursor.is("->");
        self.depth == 0
    }
}

/// Types that hold a list, by the last segments of their paths.
const COLLECTIONS: [&str; 8] =
    ["Vec", "VecDeque", "LinkedList", "BinaryHeap", "HashSet", "BTreeSet", "SmallVec", "ArrayVec"];

impl Code {
    /// The code on one line, spaced as its author wrote it.
    pub fn text(&self) -> String {
        let mut cursor = Cursor::new(self.tokens.clone(), self.site.first);
        let (mut text, is_wordy) = (String::new(), |it: char| it.is_alphanumeric() || it == '_');
        while let Some(token) = cursor.peek() {
            let token = token.to_tree().to_string().replace('\n', " ");
            let is_spaced = match cursor.previous().gap_to(cursor.here()) {
                Gap::Unknown => {
                    text.ends_with(',') || text.ends_with(is_wordy) && token.starts_with(is_wordy)
                }
                gap => gap == Gap::Space,
            };
            text.extend([if is_spaced { " " } else { "" }, &token]);
            cursor.advance();
        }
        text
    }

    /// Whether this condition is `let` and a pattern, or has one among the operands of its `&&`.
    pub fn is_let_chain(&self) -> bool {
        let mut cursor = Cursor::new(self.tokens.clone(), self.site.first);
        let has_let = cursor.has_word("let");
        while !cursor.is_done() && !cursor.is("||") {
            cursor.advance();
        }
        has_let && cursor.is_done()
    }

    /// Whether this type mentions `lifetime`, at any depth.
    pub fn has_lifetime(&self, lifetime: &Self) -> bool {
        let (text, name) = (self.tokens.to_string(), lifetime.tokens.to_string());
        let goes_on = |rest: &str| rest.starts_with(|it: char| it.is_alphanumeric() || it == '_');
        text.split(&name).skip(1).any(|rest| !goes_on(rest))
    }

    /// Whether this type is written as a collection, such as `Vec<u32>`.
    pub fn is_collection(&self) -> bool {
        self.inside_collection().is_some()
    }

    /// `T`, if this type is written as `Vec<T>` or the like.
    pub fn inside_collection(&self) -> Option<Self> {
        let (name, inner) = self.generic_type()?;
        let is_lifetime = Cursor::new(inner.tokens.clone(), self.site.first).is("'");
        (COLLECTIONS.contains(&&*name.text) && !is_lifetime).then_some(inner)
    }

    /// `T`, if this type is written as `Option<T>`, by any path.
    pub fn inside_option(&self) -> Option<Self> {
        self.generic_type().filter(|(name, _)| name.text == "Option").map(|(_, inner)| inner)
    }

    /// `Name` and `T`, if this type is written as `path::Name<T>`.
    fn generic_type(&self) -> Option<(Name, Self)> {
        let mut cursor = Cursor::new(self.tokens.clone(), self.site.first);
        // A `$type` from `macro_rules!` comes in an invisible group.
        while let Some(group) = cursor.eat_group(Delimiter::None) {
            cursor.is_done().then_some(())?;
            cursor = Cursor::inside(&group);
        }
        cursor.eat("::");
        let mut last = cursor.eat_name()?;
        while cursor.eat("::") && !cursor.is("<") {
            last = cursor.eat_name()?;
        }
        cursor.eat("<").then_some(())?;
        let inner = cursor.code("", |cursor| cursor.peek_at(1).is_none()).ok()?;
        cursor.is(">").then_some((last, inner))
    }
}
