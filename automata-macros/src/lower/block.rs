//! The lowering of a whole block: each definition once for each scope that it is used in.

use std::rc::Rc;

use super::resolve::enums::{Enum, EnumId};
use super::resolve::names::Names;
use super::scope::{Definition, Failure, Lowering, Scope};
use super::{Automata, LoweredLexer, Outcomes, Product, Recognizer, Report, Stepped};
use crate::automaton::{Budget, DEFAULT_MAX_STATES, Mode, SymbolSet};
use crate::error::Error;
use crate::explain::Construction;
use crate::map::Map;
use crate::syntax::{Block, Expr, Item, ItemId, ItemKind};

/// Reaching a limit takes seconds, so after this many the rest of a block is not built.
const MAX_REFUSALS: usize = 4;

/// An item to lower, and on whose behalf.
///
/// In `let digit = '0'..='9'; #[cfg(unix)] Port = digit+;`, the fragment is lowered with `digit` as
/// the item and `Port` as the user. Its errors go to `Port`, so that they are under the same `cfg`.
#[derive(Clone, Copy)]
struct Task {
    item: ItemId,
    /// The item itself, or the one that a fragment is built for.
    user: ItemId,
    /// The item whose report takes the errors.
    reports_to: ItemId,
}

impl Task {
    /// An item for its own sake.
    fn of(item: ItemId) -> Self {
        Self { item, user: item, reports_to: item }
    }
}

/// Tasks that agree in these share one definition.
#[derive(Clone, PartialEq, Eq, Hash)]
struct DefinitionKey {
    item: ItemId,
    scope: Scope,
    reports_to: ItemId,
}

pub struct BlockLowering<'b> {
    block: &'b Block,
    names: Names<'b>,
    reports: Vec<Report>,
    /// `None` is a reported failure.
    definitions: Map<DefinitionKey, Option<Rc<Definition>>>,
    alphabets: Map<(ItemId, Scope), Option<SymbolSet>>,
    refusals: usize,
}

impl<'b> BlockLowering<'b> {
    pub fn new(block: &'b Block, errors: &mut Vec<Error>) -> Self {
        let mut reports: Vec<_> = block.items.iter().map(|_| Report::default()).collect();
        let names = Names::new(block, &mut reports, errors);
        for (item, report) in block.items.iter().zip(&mut reports) {
            if let Some(brought) = item.brought() {
                let own = std::mem::take(report);
                report.adopt(own, brought);
            }
        }
        Self { block, names, reports, definitions: Map::new(), alphabets: Map::new(), refusals: 0 }
    }

    pub fn items(&self) -> impl Iterator<Item = ItemId> + use<> {
        (0..self.block.items.len()).map(ItemId)
    }

    pub fn into_reports(self) -> Vec<Report> {
        self.reports
    }

    pub fn product(&mut self, id: ItemId) -> Product<'b> {
        let (item, block) = (self.item(id), self.block);
        let (codegen, _) = block.setting(item, |it| it.codegen).unzip();
        let mode = self.own_mode(id);
        let recognizer = |automata: Option<Rc<Automata>>| Recognizer {
            is_stub: automata.is_none(),
            automata: automata.unwrap_or_default(),
            mode,
            codegen: codegen.unwrap_or_default(),
        };
        match &item.kind {
            _ if self.names.is_repeated(id) || item.brought().is_some() => Product::Nothing,
            ItemKind::Fragment(_) => Product::Nothing,
            ItemKind::Machine(body) if item.signature.is_some() => self.stepped(id, body),
            ItemKind::Machine(_) => match self.machine(id) {
                Some(machine) => Product::Machine(
                    recognizer(machine.automata.clone()),
                    machine.construction.clone(),
                ),
                None => Product::Machine(
                    recognizer(None),
                    block.setting(item, |it| it.explain).and_then(|_| Construction::stub()),
                ),
            },
            ItemKind::Lexer(written) => {
                let mut outcomes = Outcomes::new(written);
                let built = self.lower_item(id, |lowering| lowering.lexer(written, &mut outcomes));
                let (lexer, parser) = built.map(|it| (it.lexing, it.parsing)).unzip();
                Product::Lexer(LoweredLexer {
                    written,
                    outcomes,
                    lexer: recognizer(lexer),
                    parser: recognizer(parser),
                })
            }
            ItemKind::Assertion(assertion) => {
                self.lower_item(id, |lowering| lowering.assertion(assertion));
                Product::Nothing
            }
        }
    }

    /// First the language, as for any machine, and then the states and outputs.
    fn stepped(&mut self, id: ItemId, body: &'b Expr) -> Product<'b> {
        let symbol_enum = self.symbol_enum(self.names.enums.of_item(id));
        let Some(mut stepped) = Stepped::stub(self.block, self.item(id), body, symbol_enum) else {
            return Product::Nothing;
        };
        if let Some(language) = self.machine(id) {
            self.lower_item(id, |lowering| lowering.steps(body, &language, &mut stepped));
        }
        Product::Stepped(Box::new(stepped))
    }

    /// A fragment that nothing uses is checked all the same, over every symbol.
    pub fn check_unused_fragments(&mut self) {
        for id in self.items() {
            let is_fragment = matches!(self.item(id).kind, ItemKind::Fragment(_));
            if is_fragment && self.names.is_sound(id) && !self.names.is_named(id) {
                let scope = Scope { declares_alphabet: true, ..self.own_open_scope(id) };
                self.import(id, Task::of(id), &scope);
            }
        }
    }

    fn item(&self, id: ItemId) -> &'b Item {
        &self.block.items[id.0]
    }

    fn is_conditional(&self, id: ItemId) -> bool {
        self.item(id).attributes.cfg().is_some()
    }

    /// An item that generates no code takes its mode from what it mentions.
    fn own_mode(&self, id: ItemId) -> Mode {
        let item = self.item(id);
        match (&item.signature, self.names.enums.of_item(id)) {
            (Some(signature), _) => return signature.mode(),
            (None, Some(_)) => return Mode::Text,
            (None, None) => {}
        }
        let is_inferred = matches!(item.kind, ItemKind::Assertion(_) | ItemKind::Fragment(_));
        let is_declared = self.block.setting(item, |it| it.bytes).is_some();
        if is_declared || is_inferred && self.names.mentions_bytes(id) {
            Mode::Bytes
        } else {
            Mode::Text
        }
    }

    fn symbol_enum(&self, id: Option<EnumId>) -> Option<Rc<Enum>> {
        id.map(|id| Rc::clone(self.names.enums.get(id)))
    }

    fn own_open_scope(&self, id: ItemId) -> Scope {
        self.open_scope(id, self.own_mode(id), self.names.enums.of_item(id))
    }

    fn open_scope(&self, id: ItemId, mode: Mode, symbol_enum: Option<EnumId>) -> Scope {
        let max_states = self.block.setting(self.item(id), |it| it.max_states);
        Scope {
            mode,
            symbol_enum,
            alphabet: self
                .symbol_enum(symbol_enum)
                .map_or_else(|| mode.all_symbols(), |it| it.notation.all_symbols()),
            declares_alphabet: false,
            ignores_case: self.block.attributes_around(self.item(id)).ignore_ascii_case.is_some(),
            max_states: max_states.unwrap_or(DEFAULT_MAX_STATES),
        }
    }

    fn own_scope(&mut self, id: ItemId) -> Option<Scope> {
        if !self.names.is_sound(id) {
            return None;
        }
        let alphabet = self.names.enums.alphabet_of(self.block, id);
        self.with_alphabet(Task::of(id), self.own_open_scope(id), alphabet)
    }

    /// The importer's scope, but for what the fragment's own attributes say.
    fn fragment_scope(&mut self, task: Task, outer: &Scope) -> Option<Scope> {
        let own = &self.item(task.item).attributes;
        let mut scope = match (own.bytes, outer.mode) {
            (Some(_), Mode::Text) => self.open_scope(task.item, Mode::Bytes, None),
            _ => outer.clone(),
        };
        let around = self.block.attributes_around(self.item(task.item));
        scope.ignores_case = outer.ignores_case || around.ignore_ascii_case.is_some();
        scope.max_states = own.max_states.unwrap_or(scope.max_states);
        self.with_alphabet(task, scope, own.alphabet.as_ref())
    }

    fn with_alphabet(&mut self, task: Task, scope: Scope, expr: Option<&'b Expr>) -> Option<Scope> {
        let Some(expr) = expr else { return Some(scope) };
        let open = self.open_scope(task.item, scope.mode, scope.symbol_enum);
        let open = Scope { ignores_case: scope.ignores_case, ..open };
        let key = (task.item, open.clone());
        if !self.alphabets.contains_key(&key) {
            // All users share the alphabet, so its errors stay with the item that declares it.
            let task = Task { reports_to: task.item, ..task };
            let alphabet = self.lower(task, open, vec![expr], |lowering| lowering.alphabet(expr));
            self.alphabets.insert(key.clone(), alphabet);
        }
        Some(Scope { alphabet: self.alphabets[&key].clone()?, declares_alphabet: true, ..scope })
    }

    /// What the name of `item` means to `importer`, which is read in `scope`.
    fn import(&mut self, item: ItemId, importer: Task, scope: &Scope) -> Option<Rc<Definition>> {
        let ItemKind::Fragment(_) = self.item(item).kind else { return self.machine(item) };
        let user = importer.user;
        let reports_to = if self.is_conditional(user) { user } else { item };
        let task = Task { item, user, reports_to };
        let scope = self.fragment_scope(task, scope)?;
        self.define(task, scope)
    }

    fn machine(&mut self, id: ItemId) -> Option<Rc<Definition>> {
        let scope = self.own_scope(id)?;
        self.define(Task::of(id), scope)
    }

    fn define(&mut self, task: Task, scope: Scope) -> Option<Rc<Definition>> {
        let Task { item, reports_to, .. } = task;
        let key = DefinitionKey { item, scope: scope.clone(), reports_to };
        if !self.definitions.contains_key(&key) {
            let item = self.item(item);
            let definition =
                self.lower(task, scope, item.expressions(), |lowering| match &item.kind {
                    ItemKind::Machine(body) | ItemKind::Fragment(body) => lowering.definition(body),
                    ItemKind::Lexer(lexer) => lowering.union_of_rules(lexer),
                    ItemKind::Assertion(_) => Err(Failure::Reported),
                });
            self.definitions.insert(key.clone(), definition.map(Rc::new));
        }
        self.definitions[&key].clone()
    }

    pub fn lower_item<T>(
        &mut self,
        id: ItemId,
        work: impl FnOnce(&mut Lowering) -> Result<T, Failure>,
    ) -> Option<T> {
        let scope = self.own_scope(id)?;
        self.lower(Task::of(id), scope, self.item(id).expressions(), work)
    }

    /// Names are imported before `work` starts, so that the depth of names through names and the
    /// depth of expressions add up on the stack, and do not multiply.
    fn lower<T>(
        &mut self,
        task: Task,
        scope: Scope,
        expressions: Vec<&'b Expr>,
        work: impl FnOnce(&mut Lowering) -> Result<T, Failure>,
    ) -> Option<T> {
        let mut imports = Map::new();
        for name in expressions.iter().copied().flat_map(Expr::names) {
            if !imports.contains_key(&*name.text)
                && let Some(definition) =
                    self.names.get(name).and_then(|id| self.import(id, task, &scope))
            {
                imports.insert(&*name.text, definition);
            }
        }
        if self.refusals >= MAX_REFUSALS || self.names.enums.is_misfit(task.item, scope.symbol_enum)
        {
            return None;
        }
        let is_conditional = self.is_conditional(task.reports_to);
        let item = self.item(task.item);
        let (user, symbol_enum) = (self.item(task.user), self.symbol_enum(scope.symbol_enum));
        let (report, mut of_brought) = (&mut self.reports[task.reports_to.0], Report::default());
        let mut lowering = Lowering {
            item,
            user,
            block: self.block,
            symbol_enum,
            budget: Budget::new(scope.max_states),
            ignores_case: scope.ignores_case || item.attributes.ignore_ascii_case.is_some(),
            scope,
            imports,
            adapted: Map::new(),
            #[cfg(feature = "regex")]
            patterns: Map::new(),
            report: if item.brought().is_some() { &mut of_brought } else { report },
        };
        lowering.warn_of_suspicious(&expressions);
        let outcome = work(&mut lowering);
        self.refusals += usize::from(matches!(outcome, Err(Failure::Limit(_))) && !is_conditional);
        let outcome = lowering.report_limit(outcome);
        if let Some(brought) = item.brought() {
            report.adopt(of_brought, brought);
        }
        outcome
    }
}
