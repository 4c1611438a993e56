//! Where an item comes from: this block's tokens, a `use`, or the block that the `use` leads to.

use std::ops::Range;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::cursor::{Cursor, Token};
use super::{Attributes, Block, Expr, ForeignKind, Item, ItemId, ItemKind, Name, identifier};
use crate::error::{Error, MAX_DEPTH, Site};
use crate::map::Map;

pub enum Origin {
    /// Its place among the tokens of the block, unless they have a syntax error.
    Written(Option<Range<usize>>),
    /// One name in a `use`. The item is a fragment with a broken body, which only holds that name.
    Use(Import),
    /// It came with an import.
    Brought(Box<Brought>),
}

pub struct Import {
    /// The path up to and with its last `::`.
    pub prefix: Vec<TokenTree>,
    pub last_segment: Ident,
    /// The fragment, once it has been brought.
    pub target: Option<ItemId>,
}

/// What an item of another block keeps of that block, its home.
pub struct Brought {
    pub block_attributes: Attributes,
    /// The folder of its crate, if it names a file.
    #[cfg_attr(not(feature = "jflap"), expect(dead_code))]
    pub folder: Option<String>,
    pub is_of_this_crate: bool,
    /// What its home has to say about each name that is not defined there.
    pub unknown_names: Map<String, String>,
    /// The name in the `use` that brought it.
    pub import: Name,
}

impl Brought {
    /// An error in the item, as the importing block reports it.
    ///
    /// Within a crate, it stays where it is written, without the marks of the macros that carried
    /// it here. If its home has reported it too, the two are then equal, and rustc shows one.
    /// Another crate has been built, so there the fault lies with how the import is used.
    pub fn restate(&self, Error { site, message }: Error) -> Error {
        let Name { ident, text, .. } = &self.import;
        if !self.is_of_this_crate {
            return self.import.site().error(format!("in `{text}`, {message}"));
        }
        let [first, last] = [site.first, site.last].map(|span| span.resolved_at(ident.span()));
        Site { first, last }.error(message)
    }
}

impl Item {
    pub fn import(&self) -> Option<&Import> {
        if let Origin::Use(import) = &self.origin { Some(import) } else { None }
    }

    pub fn brought(&self) -> Option<&Brought> {
        if let Origin::Brought(brought) = &self.origin { Some(brought) } else { None }
    }

    /// Whether it is a `pub let`, or a name in a `pub use`.
    pub fn is_export(&self) -> bool {
        matches!(self.kind, ItemKind::Fragment(_)) && !self.visibility.is_empty()
    }

    /// A fragment whose error is reported elsewhere.
    pub fn broken_fragment(name: Name, origin: Origin) -> Self {
        Self {
            attributes: Attributes::default(),
            start: name.ident.span(),
            visibility: TokenStream::new(),
            kind: ItemKind::Fragment(Expr::broken(name.site())),
            name,
            signature: None,
            lifetime: None,
            fields: None,
            origin,
        }
    }
}

impl Block {
    /// The tokens of a block with this block's attributes, and with `item` as its only item.
    pub fn excerpt(&self, item: &Item, with_alphabet: bool) -> Option<TokenStream> {
        let Origin::Written(Some(place)) = &item.origin else { return None };
        let is_kept = |attribute: &&[Token]| match attribute {
            [Token::Punct('#', ..), Token::Punct('!', ..), Token::Group(brackets)] => {
                with_alphabet || Cursor::inside(brackets).word() != Some("alphabet")
            }
            _ => false,
        };
        let attributes = self.tokens[..self.first_item].chunks(3).filter(is_kept).flatten();
        Some(attributes.chain(&self.tokens[place.clone()]).map(Token::to_tree).collect())
    }
}

impl Cursor {
    pub fn starts_use(&self) -> bool {
        let keyword = match self.word() {
            Some("pub") => 1 + usize::from(self.is_group_at(1, Delimiter::Parenthesis)),
            Some("use") => 0,
            _ => return false,
        };
        matches!(self.peek_at(keyword), Some(Token::Word(name)) if name.ident == "use")
            && !self.is_at(keyword + 1, "=")
    }

    /// Adds an item for each name in a `use`. Returns whether that is surely all of them.
    pub fn use_statement(
        &mut self,
        attributes: Attributes,
        items: &mut Vec<Item>,
        errors: &mut Vec<Error>,
    ) -> bool {
        let (visibility, keyword) = (self.visibility(), self.here());
        self.advance();
        if attributes.has_settings() {
            let message = "a `use` only names a fragment; put this attribute where that is used";
            errors.push(keyword.error(message));
        }
        let mut foreign = attributes.foreign;
        for cfg in foreign.extract_if(.., |attribute| attribute.kind == ForeignKind::Cfg) {
            errors.push(cfg.site.error(
                "a macro cannot evaluate `cfg`, so a `use` cannot be conditional; choose the \
                 fragment with a Rust `use` outside the block, and import that as `self::name`",
            ));
        }
        let first = items.len();
        let outcome = self.use_tree(Vec::new(), 0, items);
        for item in &mut items[first..] {
            item.visibility = visibility.clone();
            item.attributes.foreign = foreign.clone();
        }
        if let Err(error) = outcome {
            errors.push(error);
            self.recover();
            return false;
        }
        self.terminator(errors)
    }

    /// `a::b::name`, `a::name as other` or `a::{tree, tree}`, after the tokens in `prefix`.
    fn use_tree(
        &mut self,
        mut prefix: Vec<TokenTree>,
        depth: usize,
        items: &mut Vec<Item>,
    ) -> Result<(), Error> {
        const EXPECTED: &str = "the path of a fragment, as in `use net::{address, port};`";
        if prefix.is_empty() {
            self.take_separator(&mut prefix);
        }
        let name = loop {
            if let Some(braces) = self.eat_group(Delimiter::Brace) {
                if depth == MAX_DEPTH {
                    let message = format!("this nests deeper than the limit of {MAX_DEPTH}");
                    return Err(self.previous().error(message + "; write several `use`s"));
                }
                let mut inside = Self::inside(&braces);
                if !inside.is_done() {
                    inside.list(|inside| inside.use_tree(prefix.clone(), depth + 1, items))?;
                }
                return inside.finish("`,` or `}`");
            }
            if self.is("*") {
                return Err(self.here().error(
                    "a macro cannot see what a module holds; \
                     list the fragments, as in `use net::{address, port};`",
                ));
            }
            let name = self.eat_name().ok_or_else(|| self.expected(EXPECTED))?;
            if !self.is("::") || name.text == "_" {
                break name;
            }
            prefix.push(identifier(&name.text, name.ident.span()).unwrap_or(name.ident).into());
            self.take_separator(&mut prefix);
        };
        let Some(last_segment) = identifier(&name.text, name.ident.span()) else {
            return Err(name.site().error(format!("expected {EXPECTED}, found `{}`", name.text)));
        };
        let name = match self.eat_word("as") {
            true => self.eat_name().ok_or_else(|| self.expected("a name"))?,
            false => name,
        };
        let import = Import { prefix, last_segment, target: None };
        items.push(Item::broken_fragment(name, Origin::Use(import)));
        Ok(())
    }

    /// Moves a `::` to the end of `path`, if one comes next.
    fn take_separator(&mut self, path: &mut Vec<TokenTree>) {
        if self.is("::") {
            path.extend((0..2).filter_map(|ahead| self.peek_at(ahead)).map(Token::to_tree));
            self.eat("::");
        }
    }
}
