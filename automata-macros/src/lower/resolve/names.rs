//! Which item each name stands for, and whether the definitions are well founded.

use super::enums::Enums;
use crate::automaton::Mode;
use crate::error::{Error, MAX_DEPTH, nearest};
use crate::list::ToList;
use crate::lower::Report;
use crate::map::Map;
use crate::syntax::{Block, Expr, ExprKind, Item, ItemId, ItemKind, Name};

const NO_NAMES_IN_PATTERN: &str = "`pattern!` sees no names, so write the machine in `nfa!`, \
    and take it with `Pattern::of::<Name>()`";

const RESERVED: [&str; 11] = [
    "eps",
    "ε",
    "λ",
    "empty",
    "complement",
    "reverse",
    "regex",
    "jflap",
    "assert",
    "accepts",
    "rejects",
];

/// Each suggestion costs a pass over all names, so only the first few errors get one.
pub const MAX_SUGGESTIONS: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Unvisited,
    Visiting,
    /// With the length of the longest chain of names below it.
    Sound(usize),
    /// In a cycle or too deep, or above an item that is.
    Unsound,
    /// Its name is taken by an earlier item.
    Repeated,
}

pub struct Names<'b> {
    block: &'b Block,
    table: Map<&'b str, ItemId>,
    pub enums: Enums,
    standings: Vec<Standing>,
    mentions_bytes: Vec<bool>,
    is_named: Vec<bool>,
    suggestions_left: usize,
}

impl<'b> Names<'b> {
    pub fn new(block: &'b Block, reports: &mut [Report], block_errors: &mut Vec<Error>) -> Self {
        let mut names = Self {
            block,
            table: Map::new(),
            enums: Enums::default(),
            standings: vec![Standing::Unvisited; block.items.len()],
            mentions_bytes: vec![false; block.items.len()],
            is_named: vec![false; block.items.len()],
            suggestions_left: MAX_SUGGESTIONS,
        };
        for (index, report) in reports.iter_mut().enumerate() {
            report.errors.extend(names.declare(ItemId(index)).err());
        }
        names.resolve();
        names.enums = Enums::new(block, reports);
        let shared = names.uses(None, &block.attributes.alphabet, block_errors);
        let uses =
            block.items.iter().zip(&mut *reports).enumerate().map(|(index, (item, report))| {
                let alphabet = &item.attributes.alphabet;
                let mut uses = names.uses(
                    Some(ItemId(index)),
                    item.expressions().into_iter().chain(alphabet),
                    &mut report.errors,
                );
                if alphabet.is_none() && block.alphabet_of(item).is_some() {
                    uses.extend(&shared);
                }
                uses
            });
        let uses = uses.to_list();
        uses.iter().flatten().for_each(|(used, _)| names.is_named[used.0] = true);
        (0..block.items.len()).for_each(|root| names.visit(ItemId(root), &uses, reports));
        names
    }

    /// The machine or fragment that `name` stands for, unless an error says why there is none.
    pub fn get(&self, name: &Name) -> Option<ItemId> {
        let id = name.target.get()?;
        (self.is_sound(id) && self.unusable(id, name).is_none()).then_some(id)
    }

    pub fn is_sound(&self, id: ItemId) -> bool {
        matches!(self.standings[id.0], Standing::Sound(_))
    }

    /// Whether any item uses this one.
    pub fn is_named(&self, id: ItemId) -> bool {
        self.is_named[id.0]
    }

    pub fn is_repeated(&self, id: ItemId) -> bool {
        self.standings[id.0] == Standing::Repeated
    }

    /// Whether the item has a byte literal or a byte machine in it, through any names.
    pub fn mentions_bytes(&self, id: ItemId) -> bool {
        self.mentions_bytes[id.0]
    }

    fn item(&self, id: ItemId) -> &'b Item {
        &self.block.items[id.0]
    }

    fn declare(&mut self, id: ItemId) -> Result<(), Error> {
        let item = self.item(id);
        let Name { text, .. } = &item.name;
        if matches!(item.kind, ItemKind::Assertion(_)) || item.brought().is_some() {
            return Ok(());
        }
        let first = *self.table.get_or_insert_with(text, || id);
        let are_alternatives =
            item.attributes.cfg().and(self.item(first).attributes.cfg()).is_some();
        let problem = if first != id && !are_alternatives {
            self.standings[id.0] = Standing::Repeated;
            "is defined twice in this block; rename one of the two"
        } else if RESERVED.contains(&&**text) || text == "_" {
            "is a word of the `nfa!` language; choose another name"
        } else {
            return Ok(());
        };
        Err(item.name.site().error(format!("`{text}` {problem}")))
    }

    /// Gives the names that are written in this block their targets. Brought ones have theirs.
    fn resolve(&self) {
        let own_items = self.block.items.iter().filter(|item| item.brought().is_none());
        let in_alphabet = self.block.attributes.alphabet.iter().flat_map(Expr::names);
        for name in own_items.flat_map(Item::names).chain(in_alphabet) {
            let declared = self.table.get(&*name.text).copied();
            let imported = declared.and_then(|id| self.item(id).import()?.target);
            name.target.set(imported.or(declared));
        }
    }

    /// The items that `user` names, or the block's alphabet if there is no `user`.
    fn uses(
        &mut self,
        user: Option<ItemId>,
        expressions: impl IntoIterator<Item = &'b Expr>,
        errors: &mut Vec<Error>,
    ) -> Vec<(ItemId, &'b Name)> {
        let mut uses = Vec::new();
        for name in expressions.into_iter().flat_map(Expr::names) {
            match name.target.get() {
                None if self.enums.allows_variants(user) || !self.block.has_all_imports => {}
                None => errors.push(self.unknown(user, name)),
                Some(id) => match self.unusable(id, name) {
                    Some(mut error) => {
                        error.message += &self.enums.shadowing_hint(user, name);
                        errors.push(error);
                    }
                    None => uses.push((id, name)),
                },
            }
        }
        uses
    }

    fn unusable(&self, id: ItemId, name: &Name) -> Option<Error> {
        let (item, text) = (self.item(id), &name.text);
        if let Some(cfg) = item.attributes.cfg() {
            return Some(cfg.site.error(format!(
                "a macro cannot evaluate `cfg`, and another item uses `{text}`; \
                 put `#[cfg]` on the whole `nfa!` block"
            )));
        }
        matches!(&item.kind, ItemKind::Lexer(lexer) if lexer.has_actions()).then(|| {
            name.site().error(format!(
                "`{text}` has actions, which may refuse or extend a match, so it stands for no \
                 language; name the rule that you need with `let`, and use that in both places"
            ))
        })
    }

    /// The error for a name in `user` that stands for no item.
    pub fn unknown(&mut self, user: Option<ItemId>, name: &Name) -> Error {
        let text = &*name.text;
        let brought = user.and_then(|user| self.item(user).brought());
        if let Some(message) = brought.and_then(|brought| brought.unknown_names.get(text)) {
            return name.site().error(message);
        }
        let searched = if self.suggestions_left > 0 { &self.block.items[..] } else { &[] };
        self.suggestions_left = self.suggestions_left.saturating_sub(1);
        let defined = searched.iter().filter(|item| {
            !matches!(item.kind, ItemKind::Assertion(_)) && item.brought().is_none()
        });
        let words = ["eps", "empty", "complement", "reverse", "regex", "jflap"];
        let near = nearest(text, defined.map(|item| &*item.name.text).chain(words));
        let (own, import) = (name.last_segment(), how_to_import(name));
        let define = format!(
            "a block sees only its own items and its imports, so write `let {own} = ...;` here, \
             or if it is in another block, {import}"
        );
        let is_lone = user.is_some_and(|user| self.item(user).is_pattern());
        let define = if is_lone { NO_NAMES_IN_PATTERN.into() } else { define };
        let graphs = user
            .filter(|_| !searched.is_empty())
            .into_iter()
            .flat_map(|user| self.item(user).expressions());
        let is_in_pattern = graphs.filter_map(Expr::as_graph).any(|it| it.has_in_pattern(name));
        let advice = match near {
            None if is_in_pattern => format!(
                "a macro cannot see the value of a constant, so write it as a literal, \
                 or compare in a guard, as in `match x if x == {text}`"
            ),
            _ if name.qualifier().is_some() && is_lone => define,
            _ if name.qualifier().is_some() => {
                format!("an expression takes no paths; if it is in another block, {import}")
            }
            Some(near) if near.eq_ignore_ascii_case(text) && text.len() == 1 => {
                format!("did you mean `{near}`, or the character `'{text}'`?")
            }
            _ if text.chars().count() == 1 && !text.starts_with(char::is_uppercase) => {
                format!("for the character, write `'{text}'`")
            }
            _ if text.chars().count() == 1 => {
                format!("for the character, write `'{text}'`; {define}")
            }
            _ if matches!(text, "epsilon" | "lambda") => "the empty string is `eps`".into(),
            Some(near) => format!("did you mean `{near}`?"),
            None => define,
        };
        name.site().error(format!("unknown name `{text}`; {advice}"))
    }

    /// A depth-first search with its own stack, since a chain of names can be any length.
    fn visit(&mut self, root: ItemId, uses: &[Vec<(ItemId, &Name)>], reports: &mut [Report]) {
        if self.standings[root.0] != Standing::Unvisited {
            return;
        }
        self.standings[root.0] = Standing::Visiting;
        let mut path = vec![(root, uses[root.0].iter())];
        while let Some((id, remaining)) = path.last_mut() {
            let id = *id;
            let Some(&(used, name)) = remaining.next() else {
                reports[id.0].errors.extend(self.finish(id, &uses[id.0]).err());
                path.pop();
                continue;
            };
            match self.standings[used.0] {
                Standing::Unvisited => {
                    self.standings[used.0] = Standing::Visiting;
                    path.push((used, uses[used.0].iter()));
                }
                Standing::Visiting => {
                    let cycle = path.iter().map(|step| step.0).skip_while(|&step| step != used);
                    let mut error = self.cycle(cycle, name);
                    error.message += &self.enums.shadowing_hint(Some(id), name);
                    reports[id.0].errors.push(error);
                    self.standings[used.0] = Standing::Unsound;
                }
                _ => {}
            }
        }
    }

    fn finish(&mut self, id: ItemId, uses: &[(ItemId, &Name)]) -> Result<(), Error> {
        let item = self.item(id);
        let mut bytes = item.attributes.bytes.is_some()
            || !matches!(item.kind, ItemKind::Fragment(_))
                && self.block.attributes_around(item).bytes.is_some()
            || item.signature.as_ref().is_some_and(|it| it.mode() == Mode::Bytes)
            || uses.iter().any(|(used, _)| self.mentions_bytes[used.0]);
        for expr in item.expressions().into_iter().chain(self.block.alphabet_of(item)) {
            expr.walk(&mut |expr| {
                if let ExprKind::Literal(literal) | ExprKind::Range(literal, _) = &expr.kind {
                    bytes |= literal.mode == Mode::Bytes;
                }
            });
        }
        self.mentions_bytes[id.0] = bytes;

        let depth = uses.iter().try_fold(0, |depth, (used, _)| match self.standings[used.0] {
            Standing::Sound(below) => Some(depth.max(below + 1)),
            _ => None,
        });
        let bounded = depth.filter(|&depth| depth <= MAX_DEPTH);
        self.standings[id.0] = bounded.map_or(Standing::Unsound, Standing::Sound);
        if bounded == depth {
            return Ok(());
        }
        Err(item.name.site().error(format!(
            "{} leads through more names than the limit of {MAX_DEPTH}; shorten the chain",
            item.title()
        )))
    }

    fn cycle(&self, members: impl Iterator<Item = ItemId>, closing: &Name) -> Error {
        let mut names = members.map(|id| &*self.item(id).name.text).take(MAX_DEPTH).to_list();
        if names.len() == MAX_DEPTH {
            names.push("...");
        }
        closing.site().error(format!(
            "`{0}` is defined by itself, in the cycle {1} -> {0}; \
             a finite automaton cannot recurse, so repeat with `*` or `+`",
            closing.text,
            names.join(" -> ")
        ))
    }
}

/// Advice on an item of another block. A name such as `Date` is taken for a machine's.
fn how_to_import(name: &Name) -> String {
    let own = name.last_segment();
    let module = name.text.rsplit_once("::").map_or("path", |(module, _)| module);
    let fragment = own.to_lowercase();
    let body = if fragment == own { "..." } else { own };
    format!("write `pub let {fragment} = {body};` there, and `use {module}::{fragment};` here")
}
