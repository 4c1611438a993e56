//! Transitions, and the `enter:` and `exit:` that give outputs along with them.

use proc_macro2::{Delimiter, Group};

use crate::error::{Error, Site};
use crate::syntax::cursor::{Cursor, Token};
use crate::syntax::{Code, Expr, ExprKind, Name, Signature, State, SymbolPattern, Type};

pub struct Transition {
    pub site: Site,
    /// Here `_` is every state.
    pub sources: StateList,
    /// Here `_` is the state that the transition starts from.
    pub targets: StateList,
    /// For `else` this is `_`, and for a pattern all the symbols that it can match.
    pub label: Expr,
    pub is_else: bool,
    pub pattern: Option<SymbolPattern>,
    pub guard: Option<Code>,
    pub outputs: Vec<Output>,
}

#[derive(Default)]
pub struct StateList {
    pub named: Vec<State>,
    pub has_wildcard: bool,
}

/// `Variant`, `Variant(...)` or `Variant { ... }`, after `=>`.
pub struct Output {
    pub name: Name,
    pub fields: Option<Group>,
}

/// `enter: states => outputs;`, or the same with `exit:`.
pub struct Hook {
    pub site: Site,
    pub moment: Moment,
    pub states: StateList,
    pub outputs: Vec<Output>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Moment {
    Enter,
    Exit,
}

impl Transition {
    /// Whether it has a pattern or a guard, and so is tried in the order written.
    pub fn is_conditional(&self) -> bool {
        self.pattern.is_some() || self.guard.is_some()
    }

    /// `a, b -> c`.
    pub fn title(&self) -> String {
        let [sources, targets] = [&self.sources, &self.targets].map(|list| {
            let named = list.named.iter().map(|state| &*state.text);
            Vec::from_iter(list.has_wildcard.then_some("_").into_iter().chain(named)).join(", ")
        });
        format!("{sources} -> {targets}")
    }
}

impl Output {
    /// As it is written, but for the name of its enum.
    pub fn text(&self) -> String {
        self.name.with_fields(self.fields.as_ref())
    }
}

impl Name {
    /// The variant of this name, followed by its `fields`.
    pub fn with_fields(&self, fields: Option<&Group>) -> String {
        let space =
            if fields.is_some_and(|it| it.delimiter() == Delimiter::Brace) { " " } else { "" };
        format!(
            "{}{space}{}",
            self.last_segment(),
            fields.map(Group::to_string).unwrap_or_default()
        )
    }
}

/// What stands around a machine's statements, and decides how they are read.
#[derive(Clone, Copy)]
pub struct Setting<'s> {
    pub signature: Option<&'s Signature>,
    pub block: &'s Cursor,
}

impl Setting<'_> {
    pub fn transition(
        self,
        cursor: &mut Cursor,
        errors: &mut Vec<Error>,
    ) -> Result<Transition, Error> {
        let start = cursor.here();
        let sources = cursor.states_or_all()?;
        if !cursor.eat("->") {
            return Err(cursor.expected("`->`, as in `a -> b on 'x'`"));
        }
        let targets = cursor.state_list()?;
        if cursor.word() != Some("on") && !cursor.is_keyword_at(0, "match") {
            let advice = match cursor.word() {
                Some("else") => "; write `on else`",
                Some("if") => "; for a guard on any symbol, write `on _ if`",
                _ => ", such as `on 'x'`, or `on eps` for an ε-move",
            };
            let message = format!("this transition needs `on` and a label after it{advice}");
            return Err(start.to(cursor.previous()).error(message));
        }
        let mut transition = Transition {
            site: start.to(cursor.here()),
            sources,
            targets,
            label: Expr::broken(cursor.here()),
            is_else: false,
            pattern: None,
            guard: None,
            outputs: Vec::new(),
        };
        match self.after_targets(&mut transition, cursor) {
            Ok(label) => {
                transition.site = start.to(cursor.previous());
                if cursor.terminator(errors) {
                    transition.label = label;
                }
            }
            Err(error) => {
                errors.push(error);
                cursor.recover();
            }
        }
        Ok(transition)
    }

    /// Gives the label, and puts all else into `transition`.
    fn after_targets(
        self,
        transition: &mut Transition,
        cursor: &mut Cursor,
    ) -> Result<Expr, Error> {
        let label = if !cursor.eat_word("on") {
            let signature = self.signature_for("a pattern", cursor.here())?;
            cursor.advance();
            let (pattern, label) = cursor.symbol_pattern(&signature.symbol)?;
            transition.pattern = Some(pattern);
            label
        } else if self.signature.is_some() && self.is_keyword_at(cursor, 0, "match") {
            let message = "`match` and a pattern stand in place of `on` and a label; remove `on`";
            return Err(cursor.previous().to(cursor.here()).error(message));
        } else if self.is_keyword_at(cursor, 0, "else") && cursor.ends_condition_at(1) {
            transition.is_else = true;
            cursor.advance();
            Expr { site: cursor.previous(), kind: ExprKind::Any }
        } else {
            self.label(cursor)?
        };
        if cursor.is_keyword_at(0, "if") {
            self.signature_for("a guard", cursor.here())?;
            cursor.advance();
            transition.guard =
                Some(cursor.rust_expression("a condition", &mut Cursor::ends_guard)?);
        }
        if cursor.is("/") {
            return Err(cursor.here().error("an output follows `=>`, as in `on 'x' => Count`"));
        }
        if cursor.is("=>") {
            transition.outputs = self.outputs(cursor)?;
        }
        if cursor.is_keyword_at(0, "if") {
            let message = "a guard stands before the outputs, as in `on Coin if paid => Open`";
            return Err(cursor.here().error(message));
        }
        Ok(label)
    }

    /// No word is reserved: in a block that has an item called `if` or `else`, it means that item.
    fn is_keyword_at(self, cursor: &Cursor, ahead: usize, word: &str) -> bool {
        cursor.is_keyword_at(ahead, word) && !self.block.has_word(word)
    }

    fn signature_for(&self, what: &str, site: Site) -> Result<&Signature, Error> {
        self.signature.ok_or_else(|| {
            site.error(format!(
                "only a machine that takes one step at a time can have {what}; give it a type \
                 of symbols and `#[deterministic]`, as in `#[deterministic] Name(char) {{ ... }}`"
            ))
        })
    }

    /// An expression, which ends before any guard.
    fn label(self, cursor: &mut Cursor) -> Result<Expr, Error> {
        let mut ahead = 0;
        while cursor.peek_at(ahead).is_some()
            && ![";", "=>", "->"].iter().any(|end| cursor.is_at(ahead, end))
        {
            if self.is_keyword_at(cursor, ahead, "if") {
                let label = cursor.code("a label", |cursor| cursor.is_keyword_at(0, "if"))?;
                let mut inside = Cursor::new(label.tokens, label.site.first);
                let label = inside.expr()?;
                return inside.finish("`if`").map(|()| label);
            }
            let is_state = cursor.is_at(ahead + 1, "->") || cursor.is_at(ahead + 1, ",");
            if !is_state && self.is_keyword_at(cursor, ahead, "else") {
                (0..ahead).for_each(|_| cursor.advance());
                return Err(cursor.here().error(
                    "`else` is a whole label; give it a transition of its own, `a -> b on else;`",
                ));
            }
            if let Some(error) = self.signature.and_then(|it| cursor.habit_in_label(ahead, it)) {
                return Err(error);
            }
            ahead += 1;
        }
        cursor.expr()
    }

    /// All after `enter` or `exit`.
    pub fn hook(self, keyword: &Name, moment: Moment, cursor: &mut Cursor) -> Result<Hook, Error> {
        let word = &keyword.text;
        if !self.signature.is_some_and(|signature| signature.has_output_list) {
            let output = self.signature.and_then(|signature| signature.output.as_ref());
            return Err(keyword.site().error(format!(
                "with `{word}:` a step can give several outputs; \
                 declare them as a list, as in `Name(Event) -> [{}] {{ ... }}`",
                output.map_or("Effect".into(), Type::element)
            )));
        }
        if !cursor.eat(":") {
            return Err(keyword
                .site()
                .error(format!("expected `{word}:`, as in `{word}: Open => Unlatch;`")));
        }
        let states = cursor.states_or_all()?;
        if !cursor.is("=>") {
            return Err(cursor.expected(&format!("`=>`, as in `{word}: Open => Unlatch;`")));
        }
        let outputs = self.outputs(cursor)?;
        Ok(Hook { site: keyword.site().to(cursor.previous()), moment, states, outputs })
    }

    /// `=>`, and all after it.
    fn outputs(self, cursor: &mut Cursor) -> Result<Vec<Output>, Error> {
        let arrow = cursor.here();
        cursor.eat("=>");
        let Some(Signature { output: Some(declared), has_output_list, .. }) = self.signature else {
            return Err(arrow.to(cursor.previous()).error(
                "only a machine that declares the enum of its outputs can give one, \
                 as in `Name(char) -> Action { ... }`",
            ));
        };
        if matches!(cursor.peek(), Some(Token::Group(it)) if it.delimiter() != Delimiter::None) {
            return Err(cursor.here().error(format!(
                "an output is a variant of `{}`, on which the caller of `step` acts; \
                 write it with no brackets, and several as `=> A, B`",
                declared.name.text
            )));
        }
        let mut outputs = vec![cursor.output(&declared.name)?];
        // A comma may also stand for the `;` before the next statement.
        while cursor.is(",") && !cursor.is_at(2, "->") && !cursor.is_colon_at(2) {
            let comma = cursor.here();
            cursor.advance();
            if cursor.is_done() || cursor.is(";") {
                break;
            } else if !has_output_list {
                return Err(comma.error(format!(
                    "this machine gives at most one output a step; \
                     for several, declare them as a list, `-> [{}]`",
                    declared.element()
                )));
            }
            outputs.push(cursor.output(&declared.name)?);
        }
        Ok(outputs)
    }
}

impl Cursor {
    /// Whether a label or a pattern ends `ahead` tokens on.
    pub fn ends_condition_at(&self, ahead: usize) -> bool {
        self.peek_at(ahead).is_none()
            || self.is_at(ahead, ";")
            || self.is_at(ahead, "=>")
            || self.is_keyword_at(ahead, "if")
    }

    fn ends_guard(&self) -> bool {
        let is_state = matches!(self.peek(), Some(Token::Word(_) | Token::Literal(_)));
        self.is(";") || self.is("=>") || is_state && self.starts_machine_statement()
    }

    fn state_list(&mut self) -> Result<StateList, Error> {
        let mut list = StateList::default();
        self.list(|cursor| {
            match cursor.eat_word("_") {
                true => list.has_wildcard = true,
                false => list.named.push(cursor.state()?),
            }
            Ok(())
        })?;
        Ok(list)
    }

    fn states_or_all(&mut self) -> Result<StateList, Error> {
        if self.is("*") && self.is_at(1, "->") {
            return Err(self.here().error("every state is written `_`, as in `_ -> b on 'x'`"));
        }
        let (start, list) = (self.here(), self.state_list()?);
        if list.has_wildcard && !list.named.is_empty() {
            let message = "here `_` is every state; write it alone, or list the states";
            return Err(start.to(self.previous()).error(message));
        }
        Ok(list)
    }

    fn output(&mut self, declared: &Name) -> Result<Output, Error> {
        let name = self.variant_of(declared)?;
        Ok(Output { name, fields: self.fields_group() })
    }

    /// `Variant` or `Enum::Variant`.
    pub fn variant_of(&mut self, declared: &Name) -> Result<Name, Error> {
        let expected = format!("a variant of `{}`", declared.text);
        let first = if self.word() == Some("_") { None } else { self.eat_name() };
        let name = self.rest_of_path(first.ok_or_else(|| self.expected(&expected))?)?;
        name.refuse_keyword()?;
        if name.qualifier().is_some_and(|qualifier| qualifier != declared.last_segment()) {
            return Err(name.site().error(format!("expected {expected}, found `{}`", name.text)));
        }
        Ok(name)
    }

    pub fn fields_group(&mut self) -> Option<Group> {
        self.eat_group(Delimiter::Parenthesis).or_else(|| self.eat_group(Delimiter::Brace))
    }
}
