//! A map from the small numbers of nodes, names and variables.

const PAGE: usize = 128;

/// A slot for every index, in pages that are made when first written to.
pub struct Table<T>(Vec<Option<Box<[Option<T>; PAGE]>>>);

impl<T> Default for Table<T> {
    fn default() -> Table<T> {
        Table(Vec::new())
    }
}

impl<T: Copy> Table<T> {
    /// What was last set at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<T> {
        self.0.get(index / PAGE)?.as_ref()?[index % PAGE]
    }

    /// Fills the slot at `index`.
    #[inline]
    pub fn set(&mut self, index: usize, value: T) {
        let page = match self.0.get_mut(index / PAGE) {
            Some(Some(page)) => page,
            _ => self.add_page(index / PAGE),
        };
        page[index % PAGE] = Some(value);
    }

    #[cold]
    #[inline(never)] // A page on the stack would swell the frames of recursive callers.
    fn add_page(&mut self, number: usize) -> &mut [Option<T>; PAGE] {
        if self.0.len() <= number {
            self.0.resize_with(number + 1, || None);
        }
        self.0[number].insert(Box::new([None; PAGE]))
    }
}
