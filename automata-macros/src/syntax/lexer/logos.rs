//! Variants and settings in the style of the logos crate, which get their translation as an error.

use proc_macro2::Delimiter;

use crate::error::Error;
use crate::list::ToList;
use crate::syntax::cursor::{Cursor, Token};
use crate::syntax::{Attributes, Foreign, ForeignKind, Name};

impl Cursor {
    /// Call this after a variant's name. If `#[token(...)]` or `#[regex(...)]` stands in place of a
    /// rule, it takes those attributes away, skips the variant and says what to write.
    pub fn refuse_logos(&mut self, attributes: &mut Attributes, name: &Name) -> Option<Error> {
        let fields = match self.peek() {
            Some(Token::Group(group)) => group.to_string(),
            _ => String::new(),
        };
        let alternatives = attributes.foreign.iter().filter_map(Alternative::of).to_list();
        let has_rule = self.is(":") || self.is_at(usize::from(!fields.is_empty()), "=");
        if alternatives.is_empty() || has_rule {
            return None;
        }
        let first = attributes.foreign.iter().find(|it| Alternative::of(it).is_some())?.site;
        attributes.foreign.retain(|attribute| Alternative::of(attribute).is_none());
        self.skip_variant();

        let head = match alternatives.iter().all(|it| it.options.iter().any(|it| it == "skip")) {
            true => "skip:".into(),
            false => format!("{}{fields} =", name.text),
        };
        let body = alternatives.iter().map(|alternative| &*alternative.expr).to_list();
        let mut message =
            format!("a rule is not an attribute here; write `{head} {};`", body.join(" | "));
        if head != "skip:" && alternatives.iter().any(|it| !it.options.is_empty()) {
            message += ". A callback becomes `=> action`, a higher priority an earlier place, \
                and `ignore(case)` becomes `#[ignore_ascii_case]`, or `(?i)` in a pattern";
        }
        Some(first.to(name.site()).error(message))
    }

    /// Skips past the next `,` or `;`.
    fn skip_variant(&mut self) {
        while !self.is_done() && !self.eat(",") && !self.eat(";") {
            self.advance();
        }
    }
}

/// What one attribute matches.
struct Alternative {
    /// In our language.
    expr: String,
    /// The words after the literal.
    options: Vec<String>,
}

impl Alternative {
    fn of(attribute: &Foreign) -> Option<Self> {
        let ForeignKind::Unknown(word) = &attribute.kind else { return None };
        let mut cursor = Cursor::new(attribute.tokens.clone(), attribute.site.last);
        cursor.advance();
        let mut arguments = Cursor::inside(&cursor.eat_group(Delimiter::Parenthesis)?);
        let expr = match (&**word, arguments.peek()?) {
            ("token", Token::Literal(literal)) => literal.to_string(),
            ("regex", Token::Literal(literal)) => format!("regex({literal})"),
            _ => return None,
        };
        let mut options = Vec::new();
        while !arguments.is_done() {
            options.extend(arguments.word().map(String::from));
            arguments.advance();
        }
        Some(Self { expr, options })
    }
}

impl Foreign {
    /// What to write in place of an enum's `#[logos(...)]`, if this is one.
    pub fn logos_advice(&self) -> Option<String> {
        let mut cursor = Cursor::new(self.tokens.clone(), self.site.last);
        self.is_named("logos").then(|| cursor.advance())?;
        let mut advice = Vec::new();
        if let Some(settings) = cursor.eat_group(Delimiter::Parenthesis) {
            let mut settings = Cursor::inside(&settings);
            while !settings.is_done() {
                advice.extend(settings.logos_setting());
                settings.skip_variant();
            }
        }
        Some(match advice.is_empty() {
            true => "remove it".into(),
            false => format!("write {}", advice.join(", ")),
        })
    }
}

impl Cursor {
    /// The setting of logos that comes next, in our language.
    fn logos_setting(&mut self) -> Option<String> {
        let name = self.eat_name()?;
        let mut list = self.eat_group(Delimiter::Parenthesis).map(|group| Self::inside(&group));
        let value = list.as_mut().unwrap_or(self);
        value.eat("=");
        let pattern = |cursor: &Self| match cursor.peek()? {
            Token::Literal(literal) => Some(format!("regex({literal})")),
            _ => None,
        };
        match &*name.text {
            "skip" => {
                let pattern = pattern(value)?;
                let action =
                    if list.is_some_and(|it| it.peek_at(2).is_some()) { " => action" } else { "" };
                Some(format!("`skip: {pattern}{action};`"))
            }
            "extras" | "error" => {
                Some(format!("`{}: {};`", name.text, value.rust_type().ok()?.text()))
            }
            "subpattern" => {
                let name = value.eat_name().filter(|_| value.eat("="))?;
                Some(format!("`let {} = {};` outside the enum", name.text, pattern(value)?))
            }
            "utf8" if value.eat_word("false") => Some("`#[bytes]`".into()),
            "source" if value.is_group_at(0, Delimiter::Bracket) => Some("`#[bytes]`".into()),
            _ => None,
        }
    }
}
