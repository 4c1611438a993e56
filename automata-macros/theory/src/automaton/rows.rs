//! A list of lists in two allocations.

/// Rows of varying length, stored end to end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rows<T> {
    items: Vec<T>,
    /// Row `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0] }
    }
}

impl<T: Copy + Default> Rows<T> {
    /// Sorts `(row, item)` pairs into `rows` rows by counting. Items keep their order.
    pub fn grouped(rows: usize, pairs: &[(u32, T)]) -> Self {
        let mut bounds = vec![0; rows + 1];
        let mut items = vec![T::default(); pairs.len()];
        let (ends, slots) = (&mut bounds[1..], &mut items[..]);
        let mut rest = pairs;
        while let [(row, _), later @ ..] = rest {
            ends[*row as usize] += 1;
            rest = later;
        }
        let mut total = 0;
        for end in &mut *ends {
            total += std::mem::replace(end, total);
        }
        rest = pairs;
        while let [(row, item), later @ ..] = rest {
            let end = &mut ends[*row as usize];
            slots[*end] = *item;
            *end += 1;
            rest = later;
        }
        Self { items, bounds }
    }

    pub fn push(&mut self, row: &[T]) {
        self.items.extend_from_slice(row);
        self.bounds.push(self.items.len());
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The items of all rows, end to end.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The number of items in all rows together.
    pub fn total(&self) -> usize {
        self.items.len()
    }

    #[inline(always)]
    pub fn row(&self, index: usize) -> &[T] {
        let bounds = self.bounds.as_slice();
        &self.items.as_slice()[bounds[index]..bounds[index + 1]]
    }
}
