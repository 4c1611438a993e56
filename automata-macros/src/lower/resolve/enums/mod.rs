//! The user's enums as alphabets: which items read which, and which variants each has.
//!
//! A macro cannot see an enum, only the names that its block uses. In
//! `Phone(Event) = Dial _* HangUp; assert Phone != Answer;` the alphabet of `Event` is `Dial`,
//! `HangUp`, `Answer`, and one more symbol for all its other variants. Whether those names exist,
//! and whether there are others, is left to rustc, by way of an [`Inquiry`].

mod survey;

use std::rc::Rc;

use self::survey::Survey;
use crate::automaton::Symbol;
use crate::error::{Error, Site};
use crate::lower::Report;
use crate::map::{Map, Set};
use crate::notation::{FIRST_VARIANT, Notation};
use crate::syntax::{Block, Expr, Item, ItemId, Name, SymbolType, Type};

/// An enum's place among those of its block.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct EnumId(usize);

/// As much of an enum as a block knows.
pub struct Enum {
    pub declared: Type,
    /// The first mention of each variant, in the order of their symbols.
    pub variants: Vec<Name>,
    /// By each spelling that is used: `Dial`, `Event::Dial` or both.
    symbols: Map<String, Symbol>,
    pub notation: Notation,
}

impl Enum {
    pub fn symbol(&self, name: &Name) -> Option<Symbol> {
        self.symbols.get(&name.text).copied()
    }

    pub fn variant(&self, symbol: Symbol) -> Option<&Name> {
        self.variants.get(symbol.checked_sub(FIRST_VARIANT)? as usize)
    }
}

/// A question about an enum. If the answer is no, rustc gives the error.
pub struct Inquiry {
    pub about: Rc<Enum>,
    pub question: Question,
}

pub enum Question {
    /// Are these its variants?
    Has(Vec<Name>),
    /// Does the block name all its variants? If not, rustc names the others, at this site.
    IsCovered(Site),
    /// The same, with an error of ours.
    HasNoOthers(Error),
    /// The opposite.
    HasOthers(Error),
}

/// What an item is read over: an enum, or `None` for characters and bytes.
type Reading = Option<EnumId>;

#[derive(Default)]
pub struct Enums {
    list: Vec<Rc<Enum>>,
    /// A machine declares its enum. An assertion or a fragment has that of a machine in it.
    of_item: Map<ItemId, EnumId>,
    /// The items that something reads over characters or bytes.
    literal_items: Set<ItemId>,
    /// The items that have a reported error if they are read in this way.
    misfits: Set<(ItemId, Reading)>,
    /// Whether the block's alphabet is for the items over enums. If not, it is for the others.
    has_alphabet_of_variants: bool,
}

impl Enums {
    pub fn new(block: &Block, reports: &mut [Report]) -> Self {
        let (mut enums, mut types) = (Self::default(), Vec::<&Type>::new());
        let mut ids = Map::new();
        for (index, item) in block.items.iter().enumerate() {
            if let Some(declared) = symbol_enum(item) {
                let id = *ids.get_or_insert_with(&declared.name.text, || {
                    types.push(declared);
                    EnumId(types.len() - 1)
                });
                enums.of_item.insert(ItemId(index), id);
            }
        }
        if types.is_empty() {
            return enums;
        }
        Survey { block, types, enums, reports }.finish()
    }

    pub fn get(&self, id: EnumId) -> &Rc<Enum> {
        &self.list[id.0]
    }

    pub fn of_item(&self, id: ItemId) -> Option<EnumId> {
        self.of_item.get(&id).copied()
    }

    /// Whether names that the block does not define are variants in this item, or, for `None`, in
    /// the block's alphabet.
    pub fn allows_variants(&self, id: Option<ItemId>) -> bool {
        match id {
            Some(id) => !self.list.is_empty() && !self.literal_items.contains(&id),
            None => self.has_alphabet_of_variants,
        }
    }

    pub fn is_misfit(&self, id: ItemId, reading: Reading) -> bool {
        self.misfits.contains(&(id, reading))
    }

    /// The alphabet that an item declares, or that the block does for it.
    pub fn alphabet_of<'b>(&self, block: &'b Block, id: ItemId) -> Option<&'b Expr> {
        let item = &block.items[id.0];
        match self.of_item(id).is_some() == self.has_alphabet_of_variants {
            true => block.alphabet_of(item),
            false => item.attributes.alphabet.as_ref(),
        }
    }

    /// For an error about the item that `name` stands for, where a variant may have been meant.
    pub fn shadowing_hint(&self, user: Option<ItemId>, name: &Name) -> String {
        let reading = user.and_then(|user| self.of_item(user));
        reading.map_or_else(String::new, |id| shadowing_hint(&self.get(id).declared, name))
    }
}

fn symbol_enum(item: &Item) -> Option<&Type> {
    match &item.signature.as_ref()?.symbol {
        SymbolType::Enum(declared) => Some(declared),
        SymbolType::Literal(_) => None,
    }
}

fn shadowing_hint(declared: &Type, name: &Name) -> String {
    format!(". For a variant of this name, write `{}::{}`", declared.name.last_segment(), name.text)
}
