//! Hash maps and sets that are quick to compile.
//!
//! The standard ones are compiled anew for each type of key and of value, and they are large. These
//! share one table from hashes to places in a list, which also keeps the order of insertion.

use std::borrow::Borrow;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::automaton::{Index, StateId};

#[derive(Clone)]
pub struct Map<K, V> {
    entries: Vec<(K, V)>,
    index: Index,
}

fn hash<Q: Hash + ?Sized>(key: &Q) -> u64 {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    hasher.finish()
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { entries: Vec::new(), index: Index::new() }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    fn place<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        let is_same = |place: StateId| self.entries[place.index()].0.borrow() == key;
        Some(self.index.find(hash(key), &is_same)?.index())
    }

    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.entries[self.place(key)?].1)
    }

    /// In the order of insertion.
    pub fn into_entries(self) -> Vec<(K, V)> {
        self.entries
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        let place = self.place(key)?;
        Some(&mut self.entries[place].1)
    }

    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.place(key).is_some()
    }

    /// The value of `key`, which `make` gives if there is none yet.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let place = match self.place(&key) {
            Some(place) => place,
            None => self.push(key, make()),
        };
        &mut self.entries[place].1
    }

    /// Gives the value that `key` had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        if let Some(place) = self.place(&key) {
            return Some(std::mem::replace(&mut self.entries[place].1, value));
        }
        self.push(key, value);
        None
    }

    fn push(&mut self, key: K, value: V) -> usize {
        let place = self.index.insert(hash(&key));
        self.entries.push((key, value));
        place.index()
    }
}

impl<K: Hash + Eq + Borrow<Q>, Q: Hash + Eq + ?Sized, V> std::ops::Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key was inserted")
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

pub struct Set<K>(Map<K, ()>);

impl<K> Default for Set<K> {
    fn default() -> Self {
        Self(Map::default())
    }
}

impl<K: Hash + Eq> Set<K> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn contains<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.0.contains_key(key)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether `key` is new.
    pub fn insert(&mut self, key: K) -> bool {
        self.0.insert(key, ()).is_none()
    }

    pub fn extend(&mut self, keys: impl IntoIterator<Item = K>) {
        for key in keys {
            self.insert(key);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &K> {
        self.0.entries.iter().map(|entry| &entry.0)
    }
}

impl<K: Hash + Eq> FromIterator<K> for Set<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set = Self::new();
        set.extend(keys);
        set
    }
}

#[test]
fn a_map_agrees_with_the_standard_one() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let (mut map, mut model) = (Map::new(), std::collections::HashMap::new());
    for value in 0..2000 {
        let [key, other] = [(); 2].map(|()| rng.u16(..500).to_string());
        assert_eq!(map.get(other.as_str()), model.get(other.as_str()));
        if rng.bool() {
            assert_eq!(map.insert(key.clone(), value), model.insert(key, value));
        } else {
            assert_eq!(
                map.get_or_insert_with(key.clone(), || value),
                model.entry(key).or_insert(value)
            );
        }
    }
    assert_eq!(map.len(), model.len());
}
