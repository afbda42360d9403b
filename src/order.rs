//! Sorting by a number. Floats have no `Ord`, so `sort_by_key` cannot take them.

/// A stable sort, the least key first.
pub(crate) fn sort_by_number<T>(items: &mut [T], key: impl Fn(&T) -> f64) {
    items.sort_by(|a, b| key(a).total_cmp(&key(b)));
}

/// Each key with its place, the least first. Equal keys keep their order.
pub(crate) fn ranked(keys: impl IntoIterator<Item = f64>) -> Vec<(f64, usize)> {
    let mut keys: Vec<(f64, usize)> = keys.into_iter().zip(0..).collect();
    sort_by_number(&mut keys, |&(key, _)| key);
    keys
}
