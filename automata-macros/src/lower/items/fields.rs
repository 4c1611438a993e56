//! Which captures fill which fields.

use crate::automaton::{CaptureName, Captures, OrderedTerm};
use crate::error::{Error, nearest};
use crate::list::ToList;
use crate::lower::resolve::names::MAX_SUGGESTIONS;
use crate::lower::scope::{Failure, Lowering};
use crate::notation;
use crate::syntax::{Field, Fields, Name};

/// Whose fields they are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Struct,
    Variant,
}

impl Lowering<'_> {
    /// `name` stands where `pattern` is given to the struct or the variant.
    pub fn captures(
        &mut self,
        name: &Name,
        owner: Owner,
        fields: &Fields,
        pattern: &OrderedTerm,
    ) -> Result<Captures, Failure> {
        if !fields.is_whole {
            return Err(Failure::Reported);
        }
        let names = if fields.list.is_empty() {
            Vec::new()
        } else {
            pattern.capture_names(&mut self.budget)?
        };
        self.budget.spend(names.len().saturating_mul(fields.list.len()))?;
        let sources = if fields.are_named() {
            let by_name = |this: &mut Self, (index, field)| {
                by_name(field, fields, &names, name, index < MAX_SUGGESTIONS)
                    .map_err(|error| this.fail(error.site, error.message))
            };
            self.each(fields.list.iter().enumerate(), by_name)?
        } else {
            by_position(name, owner, fields, &names)
                .map_err(|error| self.fail(error.site, error.message))?
        };
        let is_untracked = |&place: &usize| matches!(names[place], CaptureName::Untracked(_));
        if let Some(index) = sources.iter().position(|places| places.iter().any(is_untracked)) {
            let message = "the group for this field stands inside a look-around or a possessive \
                repetition, where nothing is captured; put it around the whole repetition, as in \
                `(x++)`, or remove the field and write `(?:...)`";
            return Err(self.fail(fields.list[index].rust_type.site, message));
        }
        let captures = Captures::new(pattern, &sources, self.scope.mode, &mut self.budget)?;
        self.each(fields.list.iter().enumerate(), |this, (index, field)| {
            if field.rust_type.inside_option().is_some() {
                return Ok(());
            }
            let Some(input) = captures.absence(index, &mut this.budget)? else { return Ok(()) };
            let capture = match names[sources[index][0]].text() {
                Some(name) => format!("the capture `{name}`"),
                None => format!("capture {}", sources[index][0] + 1),
            };
            let rust_type = field.rust_type.text();
            let message = match field.rust_type.is_collection() && field.with.is_none() {
                true => format!(
                    "a capture that repeats keeps only its last turn, so {capture} cannot fill \
                     a `{rust_type}`; capture the list whole, as in `(list: x (',' x)*)`, and cut it \
                     with `#[with(|list| list.split(',').map(str::parse).collect::<Result<{rust_type}, _>>())]`"
                ),
                false => format!(
                    "{capture} can be absent, as it is when `{}` matches {}; \
                     make this field an `Option<{rust_type}>`",
                    name.text,
                    notation::string(this.scope.mode, &input)
                ),
            };
            Err(this.fail(field.rust_type.site, message))
        })?;
        Ok(captures)
    }
}

fn places_of(wanted: &str, names: &[&CaptureName]) -> Vec<usize> {
    (0..names.len()).filter(|&place| names[place].text() == Some(wanted)).to_list()
}

fn by_name(
    field: &Field,
    fields: &Fields,
    names: &[&CaptureName],
    owner: &Name,
    suggests: bool,
) -> Result<Vec<usize>, Error> {
    let Some(name @ Name { text, .. }) = &field.name else { return Ok(Vec::new()) };
    let places = places_of(text, names);
    if !places.is_empty() {
        return Ok(places);
    }
    let is_taken = |name: &str| {
        fields.list.iter().any(|field| field.name.as_ref().is_some_and(|it| it.text == name))
    };
    let mut free = names
        .iter()
        .filter_map(|name| name.text())
        .filter(|name| suggests && !is_taken(name))
        .to_list();
    free.dedup();
    let only = if let [only] = free[..] { Some(only) } else { None };
    let advice = match nearest(text, free.iter().copied()).or(only) {
        Some(near) => format!("did you mean `{near}`?"),
        None => {
            format!("mark its part with `({text}: ...)`, or in a pattern with `(?<{text}>...)`")
        }
    };
    let message = format!("`{}` has no capture for the field `{text}`; {advice}", owner.text);
    Err(name.site().error(message))
}

fn by_position(
    name: &Name,
    owner: Owner,
    fields: &Fields,
    names: &[&CaptureName],
) -> Result<Vec<Vec<usize>>, Error> {
    let (count, captures) = (fields.list.len(), names.len());
    if (owner, count) == (Owner::Variant, 1) {
        let mut named = names.iter().filter_map(|name| name.text());
        let Some(first) = named.next() else { return Ok(vec![Vec::new()]) };
        let Some(second) = named.find(|&other| other != first) else {
            return Ok(vec![places_of(first, names)]);
        };
        return Err(name.site().error(format!(
            "`{}` has one field, but this rule captures both `{first}` and `{second}`; \
             give it a field for each, or remove all names but one",
            name.text
        )));
    }
    match (count, captures) {
        (1, 0) => Ok(vec![Vec::new()]),
        _ if count == captures => Ok((0..count).map(|place| vec![place]).to_list()),
        _ => Err(fields.site.error(format!(
            "`{}` has {}, but {}; {}",
            name.text,
            counted(count, "field"),
            counted(captures, "capture"),
            match count < captures {
                true => "add a field for each, or write `(?:...)` for a pattern's group that only groups",
                false => "mark the part for each field with `(name: ...)`, or with a group in a pattern",
            }
        ))),
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", notation::count(count), if count == 1 { "" } else { "s" })
}
