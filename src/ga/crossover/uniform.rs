//! Uniform crossover (Syswerda, 1989). It knows nothing of clusters, so its children need mending.

use super::Operator;
use crate::ga::Draft;
use crate::random::Random;
use crate::text::counted;

pub(super) const OPERATOR: Operator = Operator {
    title: "Uniform",
    abbreviation: "UX",
    summary: "Each gene comes from either parent by the toss of a coin, and a node whose hub is closed joins the \
         nearest one.",
    cross,
};

fn cross(children: &mut [Draft; 2], random: &mut Random) {
    let [mut first, mut second] = children.each_ref().map(|parent| parent.genes().to_vec());
    for (one, other) in first.iter_mut().zip(&mut second) {
        if random.chance(0.5) {
            std::mem::swap(one, other);
        }
    }
    inherit(&mut children[0], &first, random);
    inherit(&mut children[1], &second, random);
}

/// A node is a hub where its gene names itself. A gene that names any other node but a hub is dropped.
fn inherit(child: &mut Draft, genes: &[usize], random: &mut Random) {
    let changed: Vec<usize> = child.nodes().filter(|&node| child.hub_of(node) != Some(genes[node])).collect();
    let lost: Vec<usize> = child.hubs().iter().copied().filter(|&hub| genes[hub] != hub).collect();
    lost.iter().for_each(|&hub| child.close(hub));
    for &node in &changed {
        child.detach(node);
        child.note_donor(genes[node]);
        if genes[node] == node {
            child.open(node);
        }
    }
    for &node in &changed {
        if child.is_hub(genes[node]) {
            child.send(node, genes[node]);
        }
    }
    child.note(|_| {
        format!("A coin is tossed for each gene. The other parent's genes change {}.", counted(changed.len(), "node"))
    });
    if child.hubs().is_empty() {
        let hub = random.pick(genes);
        child.open(hub);
        child.note(|names| format!("No hub is left, so {}, which a random gene names, opens.", names.of(hub)));
    }
    let left_over = child.place_the_rest();
    if !left_over.is_empty() {
        child.note(|names| {
            format!("Each node whose gene names a closed hub joins the nearest open one: {}.", names.list(&left_over))
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ga::tests::{clusters, with_neighbours};

    #[test]
    fn with_the_same_hubs_each_gene_goes_to_one_child_and_the_other_parents_gene_to_the_other() {
        let rules = with_neighbours(6, &[]);
        let parents = [clusters(&[&[1, 3, 4], &[2, 5, 6]]), clusters(&[&[1, 5, 6], &[2, 3, 4]])];
        let mut random = Random::new(1);
        let mut exchanged = 0;
        for _ in 0..1000 {
            let mut children = parents.each_ref().map(|parent| Draft::of(&rules, parent));
            cross(&mut children, &mut random);
            for node in 2..6 {
                assert_ne!(children[0].hub_of(node), children[1].hub_of(node));
                exchanged += usize::from(children[0].hub_of(node) != Some(parents[0].hub_of(node)));
            }
        }
        assert!((1900..2100).contains(&exchanged), "{exchanged} of 4,000");
    }
}
