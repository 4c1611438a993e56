//! Goes through a block to find what each item reads, and the variants that it names.

use std::rc::Rc;

use super::{Enum, EnumId, Enums, Inquiry, Question, Reading, shadowing_hint};
use crate::automaton::Symbol;
use crate::error::{Error, Gap};
use crate::list::ToList;
use crate::lower::Report;
use crate::map::{Map, Set};
use crate::notation::{FIRST_VARIANT, Notation};
use crate::syntax::{Block, Expr, ExprKind, Item, ItemId, ItemKind, Name, Type, fields_in_label};

pub struct Survey<'b, 'r> {
    pub block: &'b Block,
    pub types: Vec<&'b Type>,
    /// At first, it knows only the enums that machines declare.
    pub enums: Enums,
    pub reports: &'r mut [Report],
}

impl<'b> Survey<'b, '_> {
    pub fn finish(mut self) -> Enums {
        self.spread_to_users();
        self.classify_alphabet();
        self.read_roots();
        self.enums
    }

    fn ids(&self) -> impl Iterator<Item = ItemId> + use<> {
        (0..self.block.items.len()).map(ItemId)
    }

    fn item(&self, id: ItemId) -> &'b Item {
        &self.block.items[id.0]
    }

    fn lookup(&self, name: &Name) -> Option<ItemId> {
        name.target.get()
    }

    /// The name that `expr` is, if the block does not define it.
    fn as_variant<'e>(&self, expr: &'e Expr) -> Option<&'e Name> {
        match &expr.kind {
            ExprKind::Name(name) if self.lookup(name).is_none() => Some(name),
            _ => None,
        }
    }

    fn is_fragment(&self, id: ItemId) -> bool {
        matches!(self.item(id).kind, ItemKind::Fragment(_))
    }

    fn expressions(&self, id: ItemId) -> Vec<&'b Expr> {
        let mut expressions = Vec::from_iter(self.enums.alphabet_of(self.block, id));
        expressions.extend(self.item(id).expressions());
        expressions
    }

    /// Gives assertions and fragments the enum of a machine that they name, however indirectly.
    fn spread_to_users(&mut self) {
        let mut users = vec![Vec::new(); self.block.items.len()];
        for id in self.ids() {
            if matches!(self.item(id).kind, ItemKind::Assertion(_) | ItemKind::Fragment(_)) {
                let names = self.item(id).expressions().into_iter().flat_map(Expr::names);
                names.filter_map(|name| self.lookup(name)).for_each(|used| users[used.0].push(id));
            }
        }
        let mut pending = self.ids().filter_map(|id| Some((id, self.enums.of_item(id)?))).to_list();
        pending.reverse();
        while let Some((used, reading)) = pending.pop() {
            for &user in &users[used.0] {
                self.enums.of_item.get_or_insert_with(user, || {
                    pending.push((user, reading));
                    reading
                });
            }
        }
    }

    fn classify_alphabet(&mut self) {
        let mut pending = Vec::from_iter(&self.block.attributes.alphabet);
        let mut seen = Set::new();
        while let Some(expr) = pending.pop() {
            for name in expr.names() {
                match self.lookup(name) {
                    None => self.enums.has_alphabet_of_variants = true,
                    Some(id) if seen.insert(id) => pending.extend(self.item(id).expressions()),
                    Some(_) => {}
                }
            }
        }
    }

    /// Reads each item that has symbols of its own, and the fragments that it uses in the same way.
    fn read_roots(&mut self) {
        let (mut seen, mut mentions) = (Set::new(), Vec::new());
        for root in self.ids() {
            let reading = self.enums.of_item(root);
            if self.is_fragment(root) && reading.is_none() {
                continue;
            }
            let (mut pending, mut variants) = (vec![root], Vec::new());
            while let Some(id) = pending.pop() {
                if seen.insert((id, reading)) {
                    self.read(id, reading, &mut pending, &mut variants);
                }
            }
            mentions.extend(reading.map(|reading| (root, reading, variants)));
        }

        let mut of_enum = vec![Vec::new(); self.types.len()];
        mentions.iter().for_each(|(_, id, variants)| of_enum[id.0].extend(variants));
        let numbered = self.types.iter().zip(of_enum).map(|(declared, all)| number(declared, &all));
        self.enums.list = numbered.map(Rc::new).to_list();
        for (root, id, mut variants) in mentions {
            let (about, mut seen) = (Rc::clone(self.enums.get(id)), Set::new());
            variants.retain(|name| seen.insert(name.last_segment()));
            if !variants.is_empty() {
                let question = Question::Has(variants.into_iter().cloned().to_list());
                self.reports[root.0].inquiries.push(Inquiry { about, question });
            }
        }
        let read: Set<_> = seen.iter().map(|&(id, _)| id).collect();
        self.ids().filter(|id| !read.contains(id)).for_each(|id| self.check_unread(id));
    }

    /// Nothing says what an unused fragment is read over. If it suits no enum, its names must be
    /// defined. If it suits one, they must be variants of that. Among several, there is no telling.
    fn check_unread(&mut self, fragment: ItemId) {
        let expressions = self.expressions(fragment);
        let suits = |&id: &EnumId| {
            let mut suits = true;
            let mut check = |expr| suits &= self.misfit(expr, Some(id)).is_none();
            expressions.iter().for_each(|expr| expr.walk(&mut check));
            suits
        };
        let suited = (0..self.types.len()).map(EnumId).filter(suits).take(2).to_list();
        // The enum may exist only under the `cfg` of its machines.
        let surely_exists = |id| {
            let mut unconditional =
                self.ids().filter(|&it| self.item(it).attributes.cfg().is_none());
            unconditional.any(|it| self.enums.of_item(it) == Some(id))
        };
        match suited[..] {
            [] => _ = self.enums.literal_items.insert(fragment),
            [only] if surely_exists(only) => {
                let names = expressions.into_iter().flat_map(Expr::names);
                let variants = names.filter(|name| self.lookup(name).is_none()).cloned().to_list();
                let (about, question) = (Rc::clone(self.enums.get(only)), Question::Has(variants));
                self.reports[fragment.0].inquiries.push(Inquiry { about, question });
            }
            _ => {}
        }
    }

    /// Checks that all in one item suits the `reading`, and collects its fragments and variants.
    fn read(
        &mut self,
        id: ItemId,
        reading: Reading,
        fragments: &mut Vec<ItemId>,
        variants: &mut Vec<&'b Name>,
    ) {
        let (mut errors, earlier) = (Vec::new(), variants.len());
        for expr in self.expressions(id) {
            expr.walk(&mut |expr| {
                let error = self.misfit(expr, reading);
                if let (ExprKind::Name(name), None) = (&expr.kind, &error) {
                    match self.lookup(name) {
                        Some(used) => fragments.extend(self.is_fragment(used).then_some(used)),
                        None => variants.push(name),
                    }
                }
                errors.extend(error);
            });
        }
        if reading.is_none() {
            self.enums.literal_items.insert(id);
        }
        if !errors.is_empty() {
            // Its names may be no variants at all, and rustc would add an error for each.
            variants.truncate(earlier);
            self.enums.misfits.insert((id, reading));
            self.reports[id.0].errors.extend(errors);
        }
    }

    fn misfit(&self, expr: &Expr, reading: Reading) -> Option<Error> {
        if let ExprKind::Name(name) = &expr.kind {
            return self.misfit_name(name, reading);
        }
        let declared = &self.types[reading?.0].name.text;
        match &expr.kind {
            ExprKind::Literal(literal) if literal.symbols.is_empty() => None,
            ExprKind::Literal(_)
            | ExprKind::Range(..)
            | ExprKind::Regex(_)
            | ExprKind::Jflap(..) => Some(expr.site.error(format!(
                "the symbols here are the variants of `{declared}`, not characters or bytes; \
                     write their names, without quotes"
            ))),
            // `Voice(_)` would be `Voice` and then any symbol, and `Voice(level)` two variants.
            ExprKind::Concat(parts) => parts.windows(2).find_map(|pair| {
                let is_binding = |name: &Name| name.last_segment().starts_with(char::is_lowercase);
                let variant = self.as_variant(&pair[0])?.last_segment();
                let field = match pair[1].kind {
                    ExprKind::Any => "_",
                    _ => &self.as_variant(&pair[1]).filter(|it| is_binding(it))?.text,
                };
                (pair[0].site.gap_to(pair[1].site) == Gap::Nothing)
                    .then(|| pair[1].site.error(fields_in_label(&format!("{variant}({field})"))))
            }),
            _ => None,
        }
    }

    fn misfit_name(&self, name: &Name, reading: Reading) -> Option<Error> {
        let Some(id) = self.lookup(name) else {
            let declared = &self.types[reading?.0].name;
            if let Err(error) = name.refuse_keyword() {
                return Some(error);
            }
            return name.qualifier().filter(|&it| it != declared.last_segment()).map(|_| {
                name.site().error(format!(
                    "`{}` is no variant of `{}`, and an expression takes no other paths; \
                     write a variant's name, or import a `pub let` with `use path::name;`",
                    name.text, declared.text
                ))
            });
        };
        let own = match &self.item(id).kind {
            ItemKind::Fragment(_) if self.item(id).attributes.bytes.is_none() => return None,
            ItemKind::Lexer(lexer) if lexer.has_actions() => return None,
            _ => self.enums.of_item(id).filter(|_| !self.is_fragment(id)),
        };
        if own == reading {
            return None;
        }
        let symbols = |reading: Reading| match reading {
            Some(id) => format!("`{}`", self.types[id.0].name.text),
            None => "characters or bytes".into(),
        };
        let advice = match (own, reading) {
            (Some(_), Some(_)) => "; if the two are one type, spell it the same way in both".into(),
            (None, Some(id)) => shadowing_hint(self.types[id.0], name),
            (_, None) => "; give both the same type of symbols".into(),
        };
        Some(name.site().error(format!(
            "`{}` reads {}, but is used in an item that reads {}{advice}",
            name.text,
            symbols(own),
            symbols(reading)
        )))
    }
}

/// Gives a symbol to each variant, in the order of their first `mentions`.
fn number(declared: &Type, mentions: &[&Name]) -> Enum {
    let (mut variants, mut by_variant, mut symbols) = (Vec::new(), Map::new(), Map::new());
    for &name in mentions {
        let symbol = *by_variant.get_or_insert_with(name.last_segment(), || {
            variants.push(name.clone());
            FIRST_VARIANT + variants.len() as Symbol - 1
        });
        symbols.insert(name.text.clone(), symbol);
    }
    let names = variants.iter().map(|name| name.last_segment().to_string()).collect();
    Enum { declared: declared.clone(), variants, symbols, notation: Notation::Variants(names) }
}
