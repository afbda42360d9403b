//! The trade of whole clusters that DCEC and MCEC share. They differ only in how many they choose.

use crate::ga::draft::{Draft, Group};
use crate::text::counted;

/// Each child gives up the clusters of its `chosen` hubs and takes the other's.
pub(super) fn exchange(children: &mut [Draft; 2], chosen: &[Vec<usize>; 2]) {
    let groups = |side: usize| chosen[side].iter().map(|&hub| children[side].group(hub)).collect::<Vec<_>>();
    let [first, second] = [groups(0), groups(1)];
    trade(&mut children[0], &chosen[0], &second);
    trade(&mut children[1], &chosen[1], &first);
}

fn trade(child: &mut Draft, given_up: &[usize], incoming: &[Group]) {
    given_up.iter().for_each(|&hub| child.close(hub));
    child.note(|names| {
        let clusters = counted(given_up.len(), "cluster");
        format!(
            "The child gives up {clusters}, drawn at random. It loses {} and every spoke there.",
            names.list(given_up)
        )
    });
    for Group { hub, spokes } in incoming {
        child.open(*hub);
        child.note_donor(*hub);
        for &spoke in spokes {
            if !child.is_hub(spoke) {
                child.send(spoke, *hub);
            }
        }
        let joined = child.members(*hub) - 1;
        child.note(|names| {
            let spokes = counted(joined, "spoke");
            format!("The child inherits the hub {} from the other parent, with {spokes}.", names.of(*hub))
        });
    }
    let required = child.open_required();
    if !required.is_empty() {
        child.note(|names| format!("The required hubs open again: {}.", names.list(&required)));
    }
    let left_over = child.place_the_rest();
    if !left_over.is_empty() {
        child.note(|names| {
            format!("Each node that still has no hub joins the nearest one: {}.", names.list(&left_over))
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ga::Rules;
    use crate::ga::tests::{clusters, with_neighbours};
    use crate::model::Network;

    /// Crosses the two parents of sections 3.3.3 and 3.3.4 at the given hubs, numbered from 1.
    fn children(rules: &Rules, chosen: [&[usize]; 2]) -> [Network; 2] {
        let parents =
            [clusters(&[&[4, 1, 2], &[3, 5, 9], &[8, 6, 7, 10]]), clusters(&[&[6, 1, 4], &[5, 9, 10], &[8, 7, 2, 3]])];
        let mut children = parents.each_ref().map(|parent| Draft::of(rules, parent));
        exchange(&mut children, &chosen.map(|hubs| hubs.iter().map(|hub| hub - 1).collect()));
        children.map(|child| child.finish().unwrap())
    }

    /// The thesis leaves node 3 in two clusters of the second child; by its own rule an incoming hub is a hub.
    #[test]
    fn the_worked_example_of_dcec() {
        let rules = with_neighbours(10, &[(3, 4), (7, 4), (8, 6), (1, 3)]);
        let expected =
            [clusters(&[&[4, 2, 3, 7], &[6, 1, 8], &[5, 9, 10]]), clusters(&[&[8, 7, 2, 6, 10], &[3, 5, 9, 1, 4]])];
        assert_eq!(children(&rules, [&[3, 8], &[6, 5]]), expected);
    }

    #[test]
    fn the_worked_example_of_mcec() {
        let rules = with_neighbours(10, &[(3, 4), (6, 8), (1, 8), (10, 3)]);
        let expected =
            [clusters(&[&[4, 2, 3], &[6, 1], &[5, 9, 10], &[8, 7]]), clusters(&[&[8, 7, 2, 6, 1], &[3, 5, 9, 4, 10]])];
        assert_eq!(children(&rules, [&[3], &[6, 5]]), expected);
    }
}
