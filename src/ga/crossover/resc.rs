//! Random exchange spokes crossover (the thesis's section 3.3.2).

use super::Operator;
use crate::ga::draft::{Draft, Group};
use crate::model::least_by;
use crate::random::Random;

pub(super) const OPERATOR: Operator = Operator {
    title: "Random exchange of spokes",
    abbreviation: "RESC",
    summary: "It adds the spokes of a cluster in the other parent to one cluster of the child. It never opens a hub.",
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
    child.note(|names| {
        format!(
            "The child's hub {} is drawn at random, and its spokes are set aside: {}.",
            names.of(own.hub),
            names.list(&waiting)
        )
    });
    waiting.extend(incoming.iter().filter(|&&node| child.hub_of(node).is_some_and(|hub| hub != node)));
    waiting.iter().for_each(|&node| child.detach(node));
    child.note(|names| {
        let hub = names.of(other.hub);
        format!(
            "In the other parent, the hub {hub} is drawn. Its spokes are set aside too, unless they are hubs \
             of the child."
        )
    });
    random.shuffle(&mut waiting);
    for &node in &waiting {
        let hub =
            if child.has_room(own.hub, node) { own.hub } else { cheapest_with_room(child, node).unwrap_or(own.hub) };
        child.send(node, hub);
        if hub != own.hub {
            child.note(|names| {
                let [full, node, hub] = [own.hub, node, hub].map(|node| names.of(node));
                format!("The hub {full} is full, so {node} joins {hub}, the cheapest hub that has room.")
            });
        }
    }
    child.note(|names| {
        format!("The spokes that were set aside all join {}, however far away it is.", names.of(own.hub))
    });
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
