//! Results by node. Nodes are numbered densely, so finding one needs no hashing.

const PAGE: usize = 128;

type Page<Node, T> = Box<[Option<(Node, T)>; PAGE]>;

/// Each result is kept with its node, so one from another arena is never taken for it.
pub(crate) struct Memo<Node, T> {
    pages: Vec<Option<Page<Node, T>>>,
}

impl<Node: Copy + Eq, T: Copy> Memo<Node, T> {
    pub(crate) fn new() -> Self {
        Memo { pages: Vec::new() }
    }

    pub(crate) fn get(&self, node: Node, number: usize) -> Option<T> {
        let (owner, result) = self.pages.get(number / PAGE)?.as_ref()?[number % PAGE]?;
        (owner == node).then_some(result)
    }

    pub(crate) fn insert(&mut self, node: Node, number: usize, result: T) {
        if self.pages.len() <= number / PAGE {
            self.pages.resize_with(number / PAGE + 1, || None);
        }
        let page = self.pages[number / PAGE].get_or_insert_with(|| Box::new([None; PAGE]));
        page[number % PAGE] = Some((node, result));
    }
}
