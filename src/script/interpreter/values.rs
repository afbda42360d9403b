//! Turns networks into Starlark's values, and what a script gives back into networks and numbers.

use starlark::values::float::UnpackFloat;
use starlark::values::list::{AllocList, ListRef};
use starlark::values::structs::{AllocStruct, StructRef};
use starlark::values::tuple::TupleRef;
use starlark::values::{Heap, UnpackValue, Value};

use crate::model::{Instance, Network};
use crate::script::FaultyGenes;
use crate::text::{counted, shortened};

/// A value that is not what was wanted. Its message goes on from "`crossover` returned".
pub(super) struct WrongValue {
    pub message: String,
    pub genes: Option<FaultyGenes>,
}

fn misfit(message: String) -> WrongValue {
    WrongValue { message, genes: None }
}

pub(super) fn network_value<'v>(heap: Heap<'v>, network: &Network, cost: Option<f64>) -> Value<'v> {
    heap.alloc(AllocStruct([
        ("genes", heap.alloc(AllocList(network.allocation().iter().copied()))),
        ("hubs", heap.alloc(AllocList(network.hubs()))),
        ("cost", cost.map_or(Value::new_none(), |cost| heap.alloc(cost))),
    ]))
}

/// `2.5`, `None` or `a list`, for a message. A list is not spelled out, since it may be huge.
pub(super) fn described(value: Value) -> String {
    match value.get_type() {
        "int" | "float" | "bool" | "NoneType" | "string" => format!("`{}`", shortened(&value.to_repr(), 30)),
        "struct" => "a network".into(),
        other => format!("a {other}"),
    }
}

fn items<'v>(value: Value<'v>) -> Option<&'v [Value<'v>]> {
    ListRef::from_value(value).map(ListRef::content).or_else(|| TupleRef::from_value(value).map(TupleRef::content))
}

/// A whole number from 0 up to but not including `length`.
pub(super) fn index(value: Value, length: usize) -> Option<usize> {
    value.unpack_i32().and_then(|index| usize::try_from(index).ok()).filter(|&index| index < length)
}

fn wrong_kind(value: Value, wanted: &str) -> WrongValue {
    let advice = if value.is_none() { " Is a `return` missing?" } else { "" };
    misfit(format!("{}, but {wanted} is needed.{advice}", described(value)))
}

/// `node 7 (Denver)`, counted from 0 as in a script.
fn node_in_words(instance: &Instance, node: usize) -> String {
    let label = instance.label(node);
    if label == (node + 1).to_string() { format!("node {node}") } else { format!("node {node} ({label})") }
}

/// Takes a list of genes, or a network.
pub(super) fn network_from(value: Value, instance: &Instance) -> Result<Network, WrongValue> {
    let size = instance.size();
    let field =
        StructRef::from_value(value).and_then(|fields| fields.iter().find(|(name, _)| name.as_str() == "genes"));
    let listed = items(field.map_or(value, |(_, genes)| genes))
        .ok_or_else(|| wrong_kind(value, "a list with each node's hub"))?;
    if listed.len() != size {
        return Err(misfit(format!(
            "{}, but there must be one for each of the {size} nodes.",
            counted(listed.len(), "gene")
        )));
    }
    let genes: Vec<Option<usize>> = listed.iter().map(|&gene| index(gene, size)).collect();
    let stray = genes.iter().position(Option::is_none);
    let Some(node) = stray.or_else(|| genes.iter().position(|&gene| gene.is_some_and(|hub| genes[hub] != gene))) else {
        return Ok(Network::built(genes.into_iter().flatten().collect()));
    };
    let named = |node: usize| node_in_words(instance, node);
    let cause = match genes[node] {
        Some(hub) => format!(
            "the gene of {} names {}, which is not a hub. A hub's gene must name the hub itself, but gene {hub} is {}. \
             `nearest(i, hubs)` finds an open hub for such a node.",
            named(node),
            named(hub),
            listed[hub]
        ),
        None => format!(
            "the gene of {} is {}. A gene must be the number of a node, from 0 to {}.",
            named(node),
            described(listed[node]),
            size - 1
        ),
    };
    Err(WrongValue {
        message: format!("genes that are not a network: {cause}"),
        genes: Some(FaultyGenes { genes, node }),
    })
}

pub(super) fn parent_from(value: Value, population: usize) -> Result<usize, WrongValue> {
    index(value, population)
        .ok_or_else(|| wrong_kind(value, &format!("the index of a parent, from 0 to {},", population - 1)))
}

pub(super) fn score_from(value: Value) -> Result<f64, WrongValue> {
    let number = UnpackFloat::unpack_value(value).ok().flatten().map(|number| number.0);
    number.filter(|number| number.is_finite()).ok_or_else(|| wrong_kind(value, "a finite number"))
}

pub(super) fn scores_from(value: Value, points: usize) -> Result<Vec<f64>, WrongValue> {
    let listed = items(value).ok_or_else(|| wrong_kind(value, "a list with a number for each point"))?;
    if listed.len() != points {
        return Err(misfit(format!(
            "{}, but there must be one for each of the {points} points.",
            counted(listed.len(), "number")
        )));
    }
    let score = |(place, &item): (usize, &Value)| {
        score_from(item)
            .map_err(|_| misfit(format!("{} for point {place}, but a finite number is needed.", described(item))))
    };
    listed.iter().enumerate().map(score).collect()
}
