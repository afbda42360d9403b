//! Random exchange spokes crossover (the thesis's section 3.3.2).

use super::Operator;
use crate::ga::draft::{Draft, Group, numbered};
use crate::model::least_by;
use crate::random::Random;

pub(super) const OPERATOR: Operator = Operator {
    title: "Random exchange of spokes",
    summary: "Gives one cluster the spokes of a cluster in the other parent. It never opens a hub.",
    cross,
};

fn cross(children: &mut [Draft; 2], random: &mut Random) {
    let chosen = children.each_ref().map(|parent| parent.group(random.pick(parent.hubs())));
    exchange(children, &chosen, random);
}

fn exchange(children: &mut [Draft; 2], [first, second]: &[Group; 2], random: &mut Random) {
    gather(&mut children[0], first, second, random);
    gather(&mut children[1], second, first, random);
}

fn gather(child: &mut Draft, own: &Group, other: &Group, random: &mut Random) {
    let incoming = &other.spokes;
    child.note_donor(other.hub);
    let mut waiting = own.spokes.clone();
    waiting.iter().for_each(|&node| child.detach(node));
    child.note(|| {
        format!("The cluster of hub {} is drawn, and lets go of {}.", own.hub + 1, numbered("spoke", &waiting))
    });
    waiting.extend(incoming.iter().filter(|&&node| child.hub_of(node).is_some_and(|hub| hub != node)));
    waiting.iter().for_each(|&node| child.detach(node));
    child.note(|| {
        let spokes = numbered("spoke", incoming);
        format!("The cluster drawn in the other parent has {spokes}; those that are not hubs here come loose too.")
    });
    random.shuffle(&mut waiting);
    for &node in &waiting {
        let hub =
            if child.has_room(own.hub, node) { own.hub } else { cheapest_with_room(child, node).unwrap_or(own.hub) };
        child.send(node, hub);
        if hub != own.hub {
            let [full, node, hub] = [own.hub + 1, node + 1, hub + 1];
            child.note(|| format!("Hub {full} is full, so node {node} joins hub {hub}, the cheapest with room."));
        }
    }
    child.note(|| format!("The loose nodes join hub {}, however far it is, as long as it has room.", own.hub + 1));
}

fn cheapest_with_room(child: &Draft, node: usize) -> Option<usize> {
    let open = child.hubs().iter().copied().filter(|&hub| child.has_room(hub, node));
    least_by(open, |hub| child.rules.instance.access_cost(node, hub))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ga::tests::{clusters, on_a_line};

    #[test]
    fn the_worked_example_of_section_3_3_2() {
        let rules = on_a_line(&[0; 6]);
        let parents = [clusters(&[&[2, 3, 4], &[5, 1, 6]]), clusters(&[&[3, 1, 2, 4], &[5, 6]])];
        let mut children = parents.each_ref().map(|parent| Draft::of(&rules, parent));
        let chosen = [children[0].group(1), children[1].group(4)];
        exchange(&mut children, &chosen, &mut Random::new(0));
        let expected = [clusters(&[&[2, 4, 3, 6], &[5, 1]]), clusters(&[&[3, 1, 2], &[5, 6, 4]])];
        assert_eq!(children.map(|child| child.finish().unwrap()), expected);
    }
}
