//! The syntax tree.

use std::cell::Cell;

use proc_macro2::{Ident, Span, TokenStream};

use super::cursor::Token;
use super::{Code, Fields, Hook, Labels, Lexer, Origin, Output, Rule, Signature, Transition};
use crate::automaton::{Method, Mode, Symbol};
use crate::error::Site;
use crate::list::ToList;
use crate::map::Set;
pub use crate::plan::Codegen;

pub struct Block {
    pub attributes: Attributes,
    pub items: Vec<Item>,
    /// False if a syntax error may have cost a `use` some of its names.
    pub has_all_imports: bool,
    pub tokens: Box<[Token]>,
    /// The place of the first token after the block's attributes.
    pub first_item: usize,
}

/// An item's place in its block.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ItemId(pub usize);

pub struct Item {
    pub attributes: Attributes,
    /// Its first token after the attributes.
    pub start: Span,
    pub visibility: TokenStream,
    /// For an assertion, the word `assert`.
    pub name: Name,
    /// Only a machine that takes one step at a time has one.
    pub signature: Option<Signature>,
    /// That of the input, if a struct or an enum borrows from it.
    pub lifetime: Option<Code>,
    /// Only a machine that is a struct has them.
    pub fields: Option<Fields>,
    pub kind: ItemKind,
    pub origin: Origin,
}

pub enum ItemKind {
    Machine(Expr),
    Fragment(Expr),
    Lexer(Lexer),
    Assertion(Assertion),
}

#[derive(Clone)]
pub struct Name {
    pub ident: Ident,
    /// The spelling, without any `r#`. In an expression it may be a path, which ends in `ident`.
    pub text: String,
    /// The item that it stands for in an expression, once names have been resolved.
    pub target: Cell<Option<ItemId>>,
}

impl Name {
    pub fn new(ident: Ident) -> Self {
        let mut text = ident.to_string();
        if text.starts_with("r#") {
            text.drain(..2);
        }
        Self { ident, text, target: Cell::new(None) }
    }

    pub fn site(&self) -> Site {
        self.ident.span().into()
    }

    /// `Event` in `phone::Event::Dial`.
    pub fn qualifier(&self) -> Option<&str> {
        self.text.rsplit("::").nth(1)
    }

    /// `Dial` in `phone::Event::Dial`.
    pub fn last_segment(&self) -> &str {
        self.text.rsplit("::").next().unwrap_or_default()
    }
}

pub struct Assertion {
    pub subject: Expr,
    pub claim: Claim,
}

pub enum Claim {
    Equal(Expr),
    Unequal(Expr),
    Subset(Expr),
    /// Each string is a literal, `eps`, or the names of variants in a row.
    Accepts(Vec<Expr>),
    Rejects(Vec<Expr>),
}

pub struct Expr {
    pub site: Site,
    pub kind: ExprKind,
}

pub enum ExprKind {
    Literal(Literal),
    Range(Literal, Literal),
    Any,
    Epsilon,
    Empty,
    Name(Name),
    Repeat {
        body: Box<Expr>,
        min: u32,
        max: Option<u32>,
    },
    Capture(Name, Box<Expr>),
    Concat(Vec<Expr>),
    /// The first operand without all the others.
    Difference(Vec<Expr>),
    Intersection(Vec<Expr>),
    Union(Vec<Expr>),
    Complement(Box<Expr>),
    Reverse(Box<Expr>),
    #[cfg_attr(not(feature = "regex"), expect(dead_code))]
    Regex(Quoted),
    #[cfg_attr(not(feature = "jflap"), expect(dead_code))]
    Jflap(Quoted, Option<Labels>),
    /// Statements in braces, which only a whole definition can be.
    Graph(Box<Graph>),
    /// A syntax error that has been reported.
    Broken,
}

#[derive(Clone)]
pub struct Literal {
    pub site: Site,
    pub mode: Mode,
    pub shape: Shape,
    pub symbols: Vec<Symbol>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Symbol,
    String,
}

/// A string argument.
#[cfg_attr(not(any(feature = "regex", feature = "jflap")), expect(dead_code))]
pub struct Quoted {
    pub site: Site,
    pub text: String,
}

pub struct Graph {
    /// False if a syntax error may have cost a statement.
    pub is_whole: bool,
    pub starts: Vec<State>,
    /// `None` if every state accepts.
    pub accepting: Option<Vec<State>>,
    pub states_enum: Option<StatesEnum>,
    pub transitions: Vec<Transition>,
    pub hooks: Vec<Hook>,
}

/// The enum that `states:` declares.
pub struct StatesEnum {
    pub name: Name,
    pub attributes: Vec<Foreign>,
}

pub struct State {
    pub site: Site,
    pub text: String,
}

#[derive(Default)]
pub struct Attributes {
    pub alphabet: Option<Expr>,
    pub bytes: Option<Site>,
    pub deterministic: Option<(Determinism, Site)>,
    pub leftmost_first: Option<Site>,
    pub ignore_ascii_case: Option<Site>,
    pub max_states: Option<usize>,
    pub codegen: Option<(Codegen, Site)>,
    pub explain: Option<(Method, Site)>,
    pub allowed: Vec<Lint>,
    pub foreign: Vec<Foreign>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Determinism {
    /// At most one transition for each state and symbol.
    Partial,
    /// Exactly one.
    Complete,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lint {
    UnreachableStates,
    DeadEnds,
    EmptyLanguage,
    /// All the warnings. The other lints are errors.
    Suspicious,
}

/// An attribute that is rustc's business.
#[derive(Clone)]
pub struct Foreign {
    pub site: Site,
    pub kind: ForeignKind,
    /// What stands between the brackets.
    pub tokens: TokenStream,
}

#[derive(Clone, PartialEq, Eq)]
pub enum ForeignKind {
    Doc,
    Cfg,
    LintLevel,
    /// Perhaps only under some condition.
    Deprecated,
    /// With every word of its list.
    Derive(Vec<String>),
    Unknown(String),
}

impl Block {
    /// The attributes of the block that `item` was written in.
    pub fn attributes_around<'b>(&'b self, item: &'b Item) -> &'b Attributes {
        item.brought().map_or(&self.attributes, |brought| &brought.block_attributes)
    }

    /// One of the attributes of `item`, or else the same one of its block.
    pub fn setting<T>(&self, item: &Item, pick: fn(&Attributes) -> Option<T>) -> Option<T> {
        pick(&item.attributes).or_else(|| pick(self.attributes_around(item)))
    }

    /// The alphabet that `item` declares, or that the block does for it.
    pub fn alphabet_of<'b>(&'b self, item: &'b Item) -> Option<&'b Expr> {
        let shared = self.attributes_around(item).alphabet.as_ref();
        item.attributes
            .alphabet
            .as_ref()
            .or(shared.filter(|_| !matches!(item.kind, ItemKind::Fragment(_))))
    }
}

impl Graph {
    pub fn accepts_nowhere(&self) -> bool {
        self.accepting.as_ref().is_some_and(Vec::is_empty)
    }

    pub fn outputs(&self) -> impl Iterator<Item = &Output> {
        let of_hooks = self.hooks.iter().flat_map(|hook| &hook.outputs);
        self.transitions.iter().flat_map(|transition| &transition.outputs).chain(of_hooks)
    }

    /// Whether this very mention of a name stands after a `match`.
    pub fn has_in_pattern(&self, name: &Name) -> bool {
        let patterns = self.transitions.iter().filter(|it| it.pattern.is_some());
        patterns.flat_map(|it| it.label.names()).any(|it| std::ptr::eq(it, name))
    }

    /// Each state at its first mention. `start:` counts as first, and `accept:` as second.
    pub fn states(&self) -> Vec<&State> {
        let mut mentions = self.starts.iter().to_list();
        mentions.extend(self.accepting.iter().flatten());
        for transition in &self.transitions {
            mentions.extend(&transition.sources.named);
            mentions.extend(&transition.targets.named);
        }
        mentions.extend(self.hooks.iter().flat_map(|hook| &hook.states.named));
        let mut seen = Set::new();
        mentions.retain(|state| seen.insert(&state.text));
        mentions
    }
}

impl Attributes {
    pub fn allows(&self, lint: Lint) -> bool {
        self.allowed.contains(&lint)
    }

    /// Whether any of ours is among them, other than `allow`.
    pub fn has_settings(&self) -> bool {
        self.ignore_ascii_case.is_some() || self.has_item_settings()
    }

    /// The same for those that only a whole item can have.
    pub fn has_item_settings(&self) -> bool {
        self.alphabet.is_some()
            || self.bytes.or(self.leftmost_first).is_some()
            || self.deterministic.is_some()
            || self.max_states.is_some()
            || self.codegen.is_some()
            || self.explain.is_some()
    }

    pub fn cfg(&self) -> Option<&Foreign> {
        self.foreign.iter().find(|foreign| foreign.kind == ForeignKind::Cfg)
    }
}

impl Expr {
    pub fn broken(site: Site) -> Self {
        Self { site, kind: ExprKind::Broken }
    }

    pub fn as_graph(&self) -> Option<&Graph> {
        if let ExprKind::Graph(graph) = &self.kind { Some(graph) } else { None }
    }

    /// Calls `visit` on this expression and on all inside it.
    pub fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Self)) {
        visit(self);
        match &self.kind {
            ExprKind::Repeat { body, .. }
            | ExprKind::Capture(_, body)
            | ExprKind::Complement(body)
            | ExprKind::Reverse(body) => {
                body.walk(visit);
            }
            ExprKind::Concat(operands)
            | ExprKind::Difference(operands)
            | ExprKind::Intersection(operands)
            | ExprKind::Union(operands) => operands.iter().for_each(|operand| operand.walk(visit)),
            ExprKind::Graph(graph) => {
                graph.transitions.iter().for_each(|transition| transition.label.walk(visit));
            }
            _ => {}
        }
    }

    /// The names that this expression uses.
    pub fn names(&self) -> Vec<&Name> {
        let mut names = Vec::new();
        self.walk(&mut |expr| {
            if let ExprKind::Name(name) = &expr.kind {
                names.push(name);
            }
        });
        names
    }
}

impl Item {
    /// The names in its expressions and in its own alphabet.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        self.expressions().into_iter().chain(&self.attributes.alphabet).flat_map(Expr::names)
    }

    /// The outermost expressions of the item, its attributes aside.
    pub fn expressions(&self) -> Vec<&Expr> {
        match &self.kind {
            ItemKind::Machine(body) | ItemKind::Fragment(body) => vec![body],
            ItemKind::Lexer(lexer) => lexer.rules.iter().flat_map(Rule::expressions).to_list(),
            ItemKind::Assertion(Assertion { subject, claim }) => match claim {
                Claim::Equal(other) | Claim::Unequal(other) | Claim::Subset(other) => {
                    vec![subject, other]
                }
                Claim::Accepts(strings) | Claim::Rejects(strings) => {
                    [subject].into_iter().chain(strings).to_list()
                }
            },
        }
    }
}
