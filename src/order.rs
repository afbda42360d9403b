//! Sorting by a number. Floats have no `Ord`, so `sort_by_key` cannot take them.
//!
//! The library's sorts are compiled anew for each caller, at some 5 KB each. All callers here share one.

/// Up to so many items, insertion is quickest, and takes no memory.
const FEW: usize = 12;

/// A stable sort, the least key first.
pub(crate) fn sort_by_number<T>(items: &mut [T], key: impl Fn(&T) -> f64) {
    if items.len() > FEW {
        return rearrange(items, in_order(items.iter().map(key).zip(0..).collect()));
    }
    let mut keys = [0.0; FEW];
    for newest in 0..items.len() {
        keys[newest] = key(&items[newest]);
        let mut place = newest;
        while place > 0 && keys[place].total_cmp(&keys[place - 1]).is_lt() {
            keys.swap(place, place - 1);
            items.swap(place, place - 1);
            place -= 1;
        }
    }
}

/// Moves the items that pass the test to the front, and keeps the order otherwise.
pub(crate) fn put_first<T>(items: &mut [T], test: impl Fn(&T) -> bool) {
    sort_by_number(items, |item| if test(item) { 0.0 } else { 1.0 });
}

/// Each key with its place, the least first. Equal keys keep their order.
pub(crate) fn ranked(keys: impl IntoIterator<Item = f64>) -> Vec<(f64, usize)> {
    in_order(keys.into_iter().zip(0..).collect())
}

fn in_order(mut keys: Vec<(f64, usize)>) -> Vec<(f64, usize)> {
    keys.sort_by(|a, b| a.0.total_cmp(&b.0));
    keys
}

/// Gives each place the item whose old place `order` lists there.
fn rearrange<T>(items: &mut [T], mut order: Vec<(f64, usize)>) {
    for start in 0..items.len() {
        // Swaps go once around each cycle. A place that is done points to itself.
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut order[place].1, place);
            if source == start || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::seeded;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_order_is_that_of_the_stable_sort_in_the_library(keys in prop::collection::vec(-5..5i8, 0..3 * FEW)) {
            let mut items: Vec<(i8, usize)> = keys.into_iter().zip(0..).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            sort_by_number(&mut items, |item| f64::from(item.0));
            prop_assert_eq!(items, expected);
        }
    }
}
