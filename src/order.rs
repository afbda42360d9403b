//! Sorting by a number, through one routine: each `sort_by` with its own closure adds kilobytes to the page.

/// Each key with its place, the least first. Equal keys keep their order.
pub(crate) fn ranked(keys: impl IntoIterator<Item = f64>) -> Vec<(f64, usize)> {
    #[inline(never)]
    fn sort(keys: &mut [(f64, usize)]) {
        keys.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    }
    let mut keys: Vec<(f64, usize)> = keys.into_iter().zip(0..).collect();
    sort(&mut keys);
    keys
}

/// A stable sort, the least key first.
pub(crate) fn sort_by_number<T>(items: &mut Vec<T>, key: impl Fn(&T) -> f64) {
    let order = ranked(items.iter().map(key));
    let mut unsorted: Vec<Option<T>> = items.drain(..).map(Some).collect();
    items.extend(order.into_iter().filter_map(|(_, place)| unsorted[place].take()));
}
