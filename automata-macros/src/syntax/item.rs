//! Items: machines, fragments, lexers and assertions.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use super::cursor::{Cursor, Token};
use super::{
    Assertion, Attributes, Block, Claim, Expr, ExprKind, Item, ItemKind, Name, Origin, Signature,
    graph, lexer,
};
use crate::error::{Error, Site};

/// Rust's keywords, which cannot name a type or a variant unless written with `r#`.
const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self Self static struct super trait true try type typeof unsafe unsized \
    use virtual where while yield";

impl Name {
    /// For a name that goes into the generated code, as that of a type or a variant.
    pub fn refuse_keyword(&self) -> Result<(), Error> {
        let word = self.last_segment();
        let is_keyword = word.starts_with(|first: char| !first.is_uppercase() || first == 'S')
            && KEYWORDS.split(' ').any(|keyword| self.ident == keyword);
        match is_keyword {
            true => {
                Err(self.site().error(format!("`{word}` is a Rust keyword; choose another name")))
            }
            false => Ok(()),
        }
    }
}

/// The name of a state as that of a variant, unless it is a number or a word such as `self`.
pub fn identifier(text: &str, span: Span) -> Option<Ident> {
    match text {
        "_" | "self" | "Self" | "super" | "crate" | "$crate" => None,
        _ if text.starts_with(|first: char| first.is_ascii_digit()) => None,
        _ if KEYWORDS.split(' ').any(|keyword| keyword == text) => Some(Ident::new_raw(text, span)),
        _ => Some(Ident::new(text, span)),
    }
}

pub fn parse(tokens: TokenStream, errors: &mut Vec<Error>) -> Block {
    let mut cursor = Cursor::new(tokens, Span::call_site());
    let attributes = cursor.inner_attributes(errors);
    let (mut items, mut has_loose_statements) = (Vec::new(), false);
    let (first_item, mut has_all_imports) = (cursor.position(), true);
    while !cursor.is_done() {
        if cursor.eat(";") {
            continue;
        }
        let (start, earlier_errors) = (cursor.position(), errors.len());
        let attributes = cursor.outer_attributes(errors);
        if let Some(site) = cursor.skip_loose_statement() {
            if !std::mem::replace(&mut has_loose_statements, true) {
                errors.push(site.error(
                    "statements belong to a machine; give it a name, \
                     and put them all inside `Name { ... }`",
                ));
            }
            continue;
        }
        if cursor.starts_use() {
            has_all_imports &= cursor.use_statement(attributes, &mut items, errors);
            continue;
        }
        match cursor.item(attributes, errors) {
            Ok(item) => {
                let place = (errors.len() == earlier_errors).then(|| start..cursor.position());
                items.push(Item { origin: Origin::Written(place), ..item });
            }
            Err(error) => {
                errors.push(error);
                cursor.skip_item();
            }
        }
    }
    Block { attributes, items, has_all_imports, tokens: cursor.into_tokens(), first_item }
}

impl Cursor {
    /// Skips a statement, or braces full of them, that no machine's name comes before.
    fn skip_loose_statement(&mut self) -> Option<Site> {
        let site = self.here();
        match self.peek()? {
            Token::Group(braces) if Self::inside(braces).starts_machine_statement() => {
                self.advance()
            }
            _ if self.starts_machine_statement() => self.recover(),
            _ => return None,
        }
        Some(site)
    }

    fn item(&mut self, mut attributes: Attributes, errors: &mut Vec<Error>) -> Result<Item, Error> {
        let start = self.here();
        let visibility = self.visibility();
        let is_assertion = self.word() == Some("assert")
            && !self.is_at(1, "=")
            && !self.is_group_at(1, Delimiter::Brace);
        if !visibility.is_empty() && is_assertion {
            errors.push(start.error("this item expands to nothing nameable; remove `pub`"));
        }
        let (mut signature, mut lifetime, mut fields) = (None, None, None);
        let (name, kind) = if is_assertion {
            (self.name()?, ItemKind::Assertion(self.assertion(errors)?))
        } else if self.eat_word("let") {
            let name = self.name()?;
            if self.is_group_at(0, Delimiter::Parenthesis) {
                return Err(self.here().error(
                    "a fragment takes its symbols from the item that uses it, \
                     and has no parameters; remove the parentheses",
                ));
            }
            if !visibility.is_empty() && identifier(&name.text, name.ident.span()).is_none() {
                errors.extend(name.refuse_keyword().err());
            }
            let body = self.definition(&name, None, errors);
            (name, ItemKind::Fragment(body))
        } else if self.word() == Some("struct") || self.starts_struct_without_keyword() {
            let (keyword, has_keyword) = (self.here(), self.eat_word("struct"));
            let name = self.rust_name()?;
            if !has_keyword {
                let message = format!("only a struct has fields; write `struct {}`", name.text);
                errors.push(name.site().error(message));
            }
            attributes.refuse_with(&name, errors);
            lifetime = self.lifetime(errors);
            if self.has_statements_for_fields() {
                errors.push(keyword.error("a machine needs no keyword; remove `struct`"));
            } else {
                fields = Some(self.fields(errors));
            }
            let body = match fields.is_some() && !self.is("=") {
                true => self.missing_expression(&name, errors),
                false => self.definition(&name, None, errors),
            };
            (name, ItemKind::Machine(body))
        } else if self.eat_word("enum") {
            let name = self.rust_name()?;
            lifetime = self.lifetime(errors);
            let braces = self.eat_group(Delimiter::Brace);
            let braces = braces.ok_or_else(|| self.expected("rules in braces"))?;
            (name, ItemKind::Lexer(lexer::parse(&braces, errors)))
        } else {
            let name = self.rust_name()?;
            signature = self.signature()?;
            let body = self.definition(&name, signature.as_ref(), errors);
            (name, ItemKind::Machine(body))
        };
        let (start, origin) = (start.first, Origin::Written(None));
        Ok(Item { attributes, start, visibility, name, signature, lifetime, fields, kind, origin })
    }

    /// `Name { ... } =`, or the same with a lifetime and either kind of brackets.
    fn starts_struct_without_keyword(&self) -> bool {
        let has_lifetime = self.is_at(1, "<") && self.is_at(2, "'") && self.is_at(4, ">");
        self.is_group_at(1, Delimiter::Brace) && self.is_at(2, "=")
            || has_lifetime && self.is_at(6, "=")
    }

    /// Whether braces come next that hold a machine's statements, and no `=` after them.
    fn has_statements_for_fields(&self) -> bool {
        let Some(Token::Group(braces)) = self.peek() else { return false };
        let is_semicolon = |tree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ';');
        !self.is_at(1, "=")
            && Self::inside(braces).starts_machine_statement()
            && braces.stream().into_iter().any(is_semicolon)
    }

    fn missing_expression(&mut self, name: &Name, errors: &mut Vec<Error>) -> Expr {
        errors.push(self.previous().error(
            "a struct needs `= expression;` after its fields, as in `struct Count(u8) = ('0'..='9')+;`",
        ));
        if !self.starts_statement() {
            self.recover();
        }
        Expr::broken(name.site())
    }

    fn skip_item(&mut self) {
        while !self.is_done() && !self.eat(";") {
            let was_braces = self.is_group_at(0, Delimiter::Brace);
            self.advance();
            if was_braces && !self.is(";") {
                break;
            }
        }
    }

    pub fn visibility(&mut self) -> TokenStream {
        let mut tokens: Vec<TokenTree> = Vec::new();
        if self.word() == Some("pub") {
            tokens.extend(self.eat_name().map(|name| name.ident.into()));
            tokens.extend(self.eat_group(Delimiter::Parenthesis).map(TokenTree::from));
        }
        tokens.into_iter().collect()
    }

    fn name(&mut self) -> Result<Name, Error> {
        self.eat_name().ok_or_else(|| self.expected("a name, as in `Name = 'a'+;`"))
    }

    /// A name that the generated code declares.
    pub fn rust_name(&mut self) -> Result<Name, Error> {
        let name = self.name()?;
        name.refuse_keyword()?;
        Ok(name)
    }

    fn definition(
        &mut self,
        name: &Name,
        signature: Option<&Signature>,
        errors: &mut Vec<Error>,
    ) -> Expr {
        if let Some(braces) = self.eat_group(Delimiter::Brace) {
            return graph::parse(name, signature, &braces, self, errors);
        }
        if !self.eat("=") {
            errors.push(self.expected("`= expression;` or `{ statements }`"));
            self.skip_item();
            return Expr::broken(name.site());
        }
        if let Some(braces) = self.eat_group(Delimiter::Brace) {
            let message = format!("statements need no `=`; write `{} {{ ... }}`", name.text);
            errors.push(self.previous().error(message));
            return graph::parse(name, signature, &braces, self, errors);
        }
        self.terminated_expr(errors)
    }

    /// A string after `accepts` or `rejects`.
    fn example(&mut self) -> Result<Expr, Error> {
        if self.word().is_some() {
            return self.expr();
        }
        let literal = self.literal()?;
        Ok(Expr { site: literal.site, kind: ExprKind::Literal(literal) })
    }

    fn assertion(&mut self, errors: &mut Vec<Error>) -> Result<Assertion, Error> {
        if self.is("!") && self.is_group_at(1, Delimiter::Parenthesis) {
            return Err(self.here().error("this `assert` is no macro; write `assert x == y;`"));
        }
        let mut subject = self.expr()?;
        let claim = if self.eat("==") {
            Claim::Equal(self.expr()?)
        } else if self.eat("!=") {
            Claim::Unequal(self.expr()?)
        } else if self.eat("<=") {
            Claim::Subset(self.expr()?)
        } else if self.eat_word("accepts") {
            Claim::Accepts(self.list(Self::example)?)
        } else if self.eat_word("rejects") {
            Claim::Rejects(self.list(Self::example)?)
        } else {
            return Err(self.expected("`==`, `!=`, `<=`, `accepts` or `rejects`"));
        };
        if !self.terminator(errors) {
            subject.kind = ExprKind::Broken;
        }
        Ok(Assertion { subject, claim })
    }
}
