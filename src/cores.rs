//! Spreads work over all cores, or does it in turn where no thread can be started, as under a
//! tight `ulimit`. Left to itself, rayon would panic there.

use std::error::Error;
use std::sync::LazyLock;

use rayon::prelude::*;

/// Whether rayon may be used.
pub(crate) fn has_threads() -> bool {
    // An error without a cause says that the pool is running already.
    static HAS_POOL: LazyLock<bool> = LazyLock::new(|| {
        rayon::ThreadPoolBuilder::new().build_global().err().is_none_or(|it| it.source().is_none())
    });
    rayon::current_thread_index().is_some() || *HAS_POOL
}

/// The result of `work` for each item, in order.
pub(crate) fn map<Item: Send, Done: Send>(
    items: impl IntoIterator<Item = Item>,
    work: impl Fn(Item) -> Done + Send + Sync,
) -> Vec<Done> {
    let items: Vec<_> = items.into_iter().collect();
    if has_threads() {
        items.into_par_iter().with_max_len(1).map(work).collect()
    } else {
        items.into_iter().map(work).collect()
    }
}
