//! The rules of a lexer.

use proc_macro2::Group;

use super::cursor::Cursor;
use super::{Expr, Role, Rule};
use crate::error::{Error, Site};

impl Cursor {
    fn rule(&mut self, errors: &mut Vec<Error>) -> Result<Rule, Error> {
        let mut attributes = self.outer_attributes(errors);
        let name = self.rust_name()?;
        if let Some(error) = self.refuse_logos(&mut attributes, &name) {
            errors.push(error);
            return Ok(Rule {
                attributes,
                role: Role::Token,
                body: Expr::broken(name.site()),
                name,
            });
        }
        let role = if name.text == "skip" && self.eat(":") { Role::Skip } else { Role::Token };
        let body = if role == Role::Skip || self.eat("=") {
            self.terminated_expr(errors)
        } else {
            errors.push(self.expected("`=`, as in `Name = 'a'+;` or `skip: ' '+;`"));
            if !self.eat(",") {
                self.recover();
            }
            Expr::broken(name.site())
        };
        Ok(Rule { attributes, name, role, body })
    }
}

pub fn parse(braces: &Group, errors: &mut Vec<Error>) -> Vec<Rule> {
    let mut cursor = Cursor::inside(braces);
    let (mut rules, errors_before) = (Vec::new(), errors.len());
    while !cursor.is_done() {
        if cursor.eat(";") {
            continue;
        }
        match cursor.rule(errors) {
            Ok(rule) => rules.push(rule),
            Err(error) => {
                errors.push(error);
                cursor.recover();
            }
        }
    }
    if rules.is_empty() && errors.len() == errors_before {
        let site = Site::from(braces.span());
        errors.push(site.error("a lexer needs a rule, such as `Word = ('a'..='z')+;`"));
    }
    rules
}
