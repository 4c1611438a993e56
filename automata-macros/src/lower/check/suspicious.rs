//! Warnings about what is legal, but seldom means what it says.

use crate::automaton::{Mode, Symbol};
use crate::error::{Gap, Site};
use crate::list::ToList;
use crate::lower::scope::Lowering;
use crate::map::Set;
use crate::notation;
use crate::syntax::{
    Claim, Expr, ExprKind, ItemKind, Lexer, Lint, Literal, Name, Rule, discriminant_advice,
};

/// The letters that textbooks use for the empty string.
const EPSILONS: [char; 3] = ['ε', 'ϵ', 'λ'];

impl Lowering<'_> {
    /// `expressions` are outermost ones of the item.
    pub fn warn_of_suspicious(&mut self, expressions: &[&Expr]) {
        let mut excused = Set::new();
        if let ItemKind::Lexer(lexer) = &self.item.kind {
            let rules = lexer.rules.iter().filter(|rule| rule.attributes.allows(Lint::Suspicious));
            excused.extend(rules.flat_map(Rule::expressions).map(std::ptr::from_ref));
            self.discriminants_as_rules(lexer);
        }
        // Examples are input, which may well look like a pattern.
        if let ItemKind::Assertion(assertion) = &self.item.kind
            && let Claim::Accepts(strings) | Claim::Rejects(strings) = &assertion.claim
        {
            excused.extend(strings.iter().map(std::ptr::from_ref));
        }
        for &expr in expressions.iter().filter(|&&expr| !excused.contains(&&raw const *expr)) {
            expr.walk(&mut |expr| match &expr.kind {
                ExprKind::Concat(parts) => self.plus_as_union(parts),
                ExprKind::Literal(literal) => self.string_as_pattern(literal),
                ExprKind::Name(name) => self.lost_outputs(name),
                ExprKind::Graph(graph) => {
                    graph.transitions.iter().for_each(|transition| self.label(&transition.label));
                }
                _ => {}
            });
        }
    }

    /// The machine with outputs that `name` stands for, or that it leads to through fragments.
    pub fn with_outputs(&self, name: &Name) -> Option<String> {
        self.imports.get(&*name.text)?.with_outputs.clone()
    }

    fn lost_outputs(&mut self, name: &Name) {
        if self.item.signature.as_ref().is_some_and(|signature| signature.output.is_some())
            && let Some(inner) = self.with_outputs(name)
        {
            let message = format!(
                "`{inner}` stands here for its language alone, so its outputs are never given; \
                 to get them, write its transitions out in this machine or step the two side by side"
            );
            self.warn(name.site(), message);
        }
    }

    fn discriminants_as_rules(&mut self, lexer: &Lexer) {
        let around = [&self.item.attributes, self.block.attributes_around(self.item)];
        if !around.iter().flat_map(|it| &it.foreign).any(|it| it.is_named("repr")) {
            return;
        }
        for rule in lexer.rules.iter().filter(|rule| !rule.attributes.allows(Lint::Suspicious)) {
            if let Some(number) = &rule.number
                && lexer.variant_of(rule).is_some_and(|it| it.discriminant.is_none())
            {
                let advice = discriminant_advice(&rule.name, number);
                let message = format!("this is a rule for the byte {}; {advice}", number.text());
                self.warn(number.site, message);
            }
        }
    }

    fn plus_as_union(&mut self, parts: &[Expr]) {
        for part in &parts[..parts.len() - 1] {
            let operator = Site::from(part.site.last);
            if let ExprKind::Repeat { body, min: 1, max: None } = &part.kind
                && body.site.gap_to(operator) == Gap::Space
                && operator.last.source_text().as_deref() == Some("+")
            {
                let message = "this `+` repeats what stands before it, and is no union; \
                    write `|` for \"or\", take away the space before `+` for \"one or more\"";
                self.warn(operator, message);
            }
        }
    }

    fn string_as_pattern(&mut self, literal: &Literal) {
        let text = text_of(literal);
        if let Some(class) = escaped_class(&text).or_else(|| bracketed_class(&text)) {
            let message = format!(
                "a string matches only itself, so `{class}` is no class here; \
                 put the string in `regex(...)`"
            );
            self.warn(literal.site, message);
        }
    }

    fn label(&mut self, label: &Expr) {
        let literal = match &label.kind {
            ExprKind::Union(alternatives) => {
                return alternatives.iter().for_each(|it| self.label(it));
            }
            ExprKind::Literal(literal) => literal,
            _ => return,
        };
        let text = text_of(literal);
        // A declared alphabet either holds the letter, or makes it an error.
        if only_char(&text).is_some_and(|it| EPSILONS.contains(&it))
            && !self.scope.declares_alphabet
        {
            let message =
                format!("this transition reads the letter {text}; write `eps` for an ε-move");
            self.warn(literal.site, message);
        } else if let Some(union) = list_as_union(&text, literal.mode) {
            let message = format!(
                "this transition reads the whole string, commas and all; \
                 write `{union}` for any one of its symbols"
            );
            self.warn(literal.site, message);
        }
    }
}

fn text_of(literal: &Literal) -> String {
    literal.symbols.iter().copied().filter_map(char::from_u32).collect()
}

fn only_char(text: &str) -> Option<char> {
    text.parse().ok()
}

/// `'0' | '1'` for `0,1` and for `0, 1`.
fn list_as_union(text: &str, mode: Mode) -> Option<String> {
    let mut alternatives = Vec::new();
    for piece in text.split(',') {
        alternatives.push(match only_char(piece.trim())? {
            letter if EPSILONS.contains(&letter) => "eps".into(),
            symbol => notation::symbol(mode, Symbol::from(symbol)),
        });
    }
    (alternatives.len() > 1).then(|| alternatives.join(" | "))
}

/// `\d` or `\p`, but not the start of a word, as in `\section` or `C:\data`.
fn escaped_class(text: &str) -> Option<&str> {
    let mut escapes = text.match_indices('\\').map(|(start, _)| &text[start..]);
    escapes.find_map(|escape| match escape.as_bytes() {
        [_, b'p' | b'P', b'{', ..] => Some(&escape[..2]),
        [_, _, next, ..] if next.is_ascii_alphabetic() => None,
        [_, b'd' | b'D' | b's' | b'S' | b'w' | b'W', ..] => Some(&escape[..2]),
        _ => None,
    })
}

/// `[a-z]`, `[^"]` or the brackets of `[abc]+`, but not `[INFO]` or `[end-of-line]`.
fn bracketed_class(text: &str) -> Option<&str> {
    let mut rest = text;
    loop {
        rest = &rest[rest.find('[')?..];
        let (class, after) = rest.split_at(rest.find(']')? + 1);
        let inside = &class[1..class.len() - 1];
        let is_marked = inside.starts_with('^') || after.starts_with(['+', '*']);
        if inside.len() > 1 && is_marked || has_ranges(inside) {
            return Some(class);
        }
        rest = after;
    }
}

/// Whether there is a well-known range, or else ranges and no other letters or digits.
fn has_ranges(inside: &str) -> bool {
    let characters = inside.chars().to_list();
    let (mut rest, mut has_range, mut has_word) = (&characters[..], false, false);
    loop {
        rest = match rest {
            ['a', '-', 'z', ..] | ['A', '-', 'Z', ..] | ['0', '-', '9', ..] => return true,
            [first, '-', last, rest @ ..] if first < last && *first != ' ' => {
                has_range = true;
                rest
            }
            [other, rest @ ..] => {
                has_word |= other.is_alphanumeric();
                rest
            }
            [] => return has_range && !has_word,
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn classes_are_told_from_ordinary_text() {
        let class = |text| escaped_class(text).or_else(|| bracketed_class(text));
        let patterns = [
            (r"\d+", r"\d"),
            (r"a\s", r"\s"),
            (r"\p{Greek}", r"\p"),
            ("[a-z]+", "[a-z]"),
            ("[x] [0-9abc]", "[0-9abc]"),
            ("[а-я_]", "[а-я_]"),
            ("[^\"]", "[^\"]"),
            ("[01]*", "[01]"),
        ];
        for (text, found) in patterns {
            assert_eq!(class(text), Some(found));
        }
        let plain =
            [r"\section", r"C:\data", r"\é", "\\", "[INFO]", "[end-of-line]", "[]", "][", "a-z"];
        assert_eq!(plain.map(class), [None; 9]);
    }

    #[test]
    fn only_single_characters_make_a_list() {
        let union = |text| list_as_union(text, Mode::Text);
        assert_eq!(union("0,1").unwrap(), "'0' | '1'");
        assert_eq!(union("a, b, λ").unwrap(), "'a' | 'b' | eps");
        assert_eq!([",", "a", "a,", ", ", "ab,c", ""].map(union), [const { None }; 6]);
    }
}
