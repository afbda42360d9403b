//! Changes to one node of an instance. Each gives parts that must be checked again.

use super::{Geometry, Instance, Matrix, Parts, Startup};
use crate::error::{Error, Result};
use crate::text::quoted;

fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

impl Matrix {
    pub fn with(&self, row: usize, column: usize, value: f64) -> Self {
        let mut values = self.values().to_vec();
        values[row * self.size() + column] = value;
        Self::new(self.size(), values)
    }
}

impl Parts {
    fn lists(&mut self) -> impl Iterator<Item = &mut Vec<f64>> {
        let times = if let Startup::Listed(times) = &mut self.startup { Some(times) } else { None };
        [self.fixed_cost.as_mut(), self.capacity.as_mut(), times].into_iter().flatten()
    }

    /// The node's distances follow from its new position, at the given scale.
    fn placed(mut self, node: usize, at: [f64; 2], scale: f64) -> Self {
        if let Some(positions) = &mut self.positions {
            positions.points[node] = if positions.geometry == Geometry::Geographic {
                [at[0].clamp(-360.0, 360.0), at[1].clamp(-90.0, 90.0)]
            } else {
                at
            };
            let distance = |from: usize, to: usize| {
                if from == node || to == node { scale * positions.distance(from, to) } else { self.distance[from][to] }
            };
            self.distance = Matrix::from_fn(self.distance.size(), distance);
        }
        self
    }
}

impl Instance {
    /// How the instance's distances compare with those between its positions.
    fn distance_scale(&self) -> f64 {
        let pairs = || (0..self.size().min(40)).flat_map(|from| (0..from).map(move |to| (from, to)));
        let drawn: f64 = self
            .parts()
            .positions
            .iter()
            .flat_map(|positions| pairs().map(|(from, to)| positions.distance(from, to)))
            .sum();
        if drawn > 0.0 { pairs().map(|(from, to)| self.distance()[from][to]).sum::<f64>() / drawn } else { 1.0 }
    }

    pub(crate) fn with_node_moved(&self, node: usize, to: [f64; 2]) -> Parts {
        self.parts().clone().placed(node, to, self.distance_scale())
    }

    /// The new node is an average one: in its flows, its cost and its capacity.
    pub(crate) fn with_node_added(&self, at: [f64; 2]) -> Parts {
        let size = self.size();
        let mut parts = self.parts().clone();
        let usual = if size > 1 { self.total_flow() / (size * (size - 1)) as f64 } else { 10.0 };
        let grown = |matrix: &Matrix, new: f64| {
            Matrix::from_fn(size + 1, |from, to| {
                if from.max(to) < size {
                    matrix[from][to]
                } else if from == to {
                    0.0
                } else {
                    new
                }
            })
        };
        (parts.flow, parts.distance) = (grown(self.flow(), usual), grown(self.distance(), 0.0));
        parts.lists().for_each(|list| list.push(mean(list.iter().copied()).unwrap_or(0.0)));
        if let Some(names) = &mut parts.node_names {
            names.extend((size + 1..).map(|number| format!("Node {number}")).find(|name| !names.contains(name)));
        }
        parts.positions.iter_mut().for_each(|positions| positions.points.push(at));
        parts.placed(size, at, self.distance_scale())
    }

    pub(crate) fn without_node(&self, node: usize) -> Parts {
        let mut parts = self.parts().clone();
        let old = |index: usize| index + usize::from(index >= node);
        let shrunk = |matrix: &Matrix| Matrix::from_fn(self.size() - 1, |from, to| matrix[old(from)][old(to)]);
        (parts.flow, parts.distance) = (shrunk(self.flow()), shrunk(self.distance()));
        for list in parts.lists() {
            list.remove(node);
        }
        parts.node_names.iter_mut().for_each(|names| drop(names.remove(node)));
        if let Some(positions) = &mut parts.positions {
            positions.points.remove(node);
        }
        parts
    }

    /// Fails where the name is empty or another node's.
    pub(crate) fn with_node_renamed(&self, node: usize, name: &str) -> Result<Parts> {
        let (mut names, name): (Vec<String>, &str) =
            ((0..self.size()).map(|node| self.label(node)).collect(), name.trim());
        if name.is_empty()
            || names
                .iter()
                .enumerate()
                .any(|(other, taken)| other != node && taken.to_lowercase() == name.to_lowercase())
        {
            return Err(Error::invalid(format!("the name is {}; expected one that no other node has", quoted(name))));
        }
        names[node] = name.into();
        Ok(Parts { node_names: Some(names), ..self.parts().clone() })
    }
}

#[cfg(test)]
mod tests {
    use crate::model::fixtures::close;

    #[test]
    fn a_node_that_is_added_and_removed_leaves_no_trace() {
        let instance = crate::named("postal6-s1").unwrap();
        let grown = instance.with_node_added([0.0, 0.0]).check().unwrap();
        assert_eq!(grown.without_node(6), *instance.parts());
        let moved = grown.with_node_moved(2, [3000.0, 4000.0]).check().unwrap();
        assert!(close(moved.distance()[2][6], 5.0) && moved.distance()[0][1] == instance.distance()[0][1]);
        assert_eq!(moved.without_node(0).distance[1][5], moved.distance()[2][6]);
        assert!(instance.with_node_renamed(0, "2").is_err());
    }
}
