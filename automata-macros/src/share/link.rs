//! The end of a block's relay: the items in the parcels join those of the block.

use proc_macro2::TokenStream;

use super::parcel::{Definition, Key, Parcels};
use super::{relay, this_crate};
use crate::codegen::Runtime;
use crate::error::Error;
use crate::map::{Map, Set};
use crate::syntax::{self, Block, Brought, Expr, Item, ItemId, Name, Origin};

/// The block with all that it needs of its imports.
pub fn link(input: TokenStream, errors: &mut Vec<Error>) -> Option<(Runtime, Block)> {
    let ([runtime, tokens], parcels) = relay::finish(input)?;
    let mut block = syntax::parse(tokens, errors);
    let in_alphabet = block.attributes.alphabet.iter().flat_map(Expr::names);
    let names = block.items.iter().flat_map(Item::names).chain(in_alphabet);
    let used: Set<_> = names.map(|name| name.text.clone()).collect();

    let mut linker = Linker { first_id: block.items.len(), ..Linker::default() };
    let imports = block.items.iter_mut().filter_map(|item| match &mut item.origin {
        Origin::Use(import) => Some((&item.name, import)),
        _ => None,
    });
    for ((name, import), parcel) in imports.zip(parcels) {
        if parcel.is_empty() {
            errors.push(no_fragment(&Name::new(import.last_segment.clone())));
        } else if used.contains(&name.text) {
            import.target = Some(linker.bring(parcel, name)?);
        }
    }
    block.items.extend(linker.items);
    Some((Runtime(runtime), block))
}

fn no_fragment(name: &Name) -> Error {
    let (text, mut fragment) = (&name.text, name.text.to_lowercase());
    if fragment == *text {
        fragment += "_fragment";
    }
    name.site().error(format!(
        "`{text}` is a type, and only a fragment can be imported; \
         write `pub let {fragment} = {text};` in its block, and import that"
    ))
}

#[derive(Default)]
struct Linker {
    parcels: Parcels,
    /// The place in the block that the first brought item will have.
    first_id: usize,
    ids: Map<Key, ItemId>,
    /// Those of `items`, and after them those that have only been named so far.
    keys: Vec<Key>,
    items: Vec<Item>,
}

impl Linker {
    /// Brings the fragment of a parcel and all that it uses, but for what is here already.
    fn bring(&mut self, parcel: TokenStream, import: &Name) -> Option<ItemId> {
        let first = self.parcels.add(parcel)?;
        let id = self.id(&first)?;
        while let Some(key) = self.keys.get(self.items.len()) {
            let item = self.item(self.parcels.definition(key)?, import)?;
            self.items.push(item);
        }
        Some(id)
    }

    fn id(&mut self, key: &Key) -> Option<ItemId> {
        let key = self.parcels.follow(key)?;
        Some(*self.ids.get_or_insert_with(key.clone(), || {
            self.keys.push(key);
            ItemId(self.first_id + self.keys.len() - 1)
        }))
    }

    fn item(&mut self, definition: Definition, import: &Name) -> Option<Item> {
        let Definition { home_crate, folder, targets, unknown_names, source } = definition;
        let (mut errors, is_faulty) = (Vec::new(), source.is_empty());
        let Block { mut attributes, mut items, .. } = syntax::parse(source, &mut errors);
        let is_of_this_crate = home_crate == this_crate();
        // A crate that has been built has no errors, unless its version of the language differs.
        (is_of_this_crate || errors.is_empty() && !is_faulty).then_some(())?;
        let unknown = || Item::broken_fragment(import.clone(), Origin::Written(None));
        let mut item = items.pop().unwrap_or_else(unknown);

        // Only its language is wanted here.
        for attributes in [&mut attributes, &mut item.attributes] {
            attributes.foreign.clear();
            (attributes.explain, attributes.leftmost_first) = (None, None);
        }
        item.fields = None;
        item.attributes.alphabet = item.attributes.alphabet.take().or(attributes.alphabet.take());

        let targets: Map<_, _> =
            targets.into_iter().map(|(name, key)| (name, self.id(&key))).collect();
        item.names().for_each(|name| name.target.set(targets.get(&name.text).copied().flatten()));
        item.origin = Origin::Brought(Box::new(Brought {
            block_attributes: attributes,
            folder,
            is_of_this_crate,
            unknown_names: unknown_names.into_iter().collect(),
            import: import.clone(),
        }));
        Some(item)
    }
}
