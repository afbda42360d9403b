//! One network, shown as a map, as costs, as hubs and as genes. Pointing at a node in one lights it up in all.

use std::sync::Arc;

use leptos::prelude::*;

use super::canvas::{Gesture, Plot};
use super::controls::{all, hint, live, swatch};
use super::land::map;
use crate::model::{Cluster, Cost, Instance, Network};
use crate::plot::{Design, NetworkMap, View};
use crate::text::{amount, count, counted, percent, shortened};
use crate::web::page::shell::{Shared, effect};

const MOST_GENES: usize = 200;
/// How many genes join the page in one frame. All at once would hold it up.
const GENES_A_FRAME: usize = 25;
const MOST_HUBS: usize = 40;

#[derive(Clone, Copy)]
pub struct NetworkView {
    pub instance: Memo<Option<Shared<Instance>>>,
    /// Always one of the instance's size.
    pub network: Memo<Option<Network>>,
    design: Memo<Arc<Design>>,
    pub cost: Memo<Option<Cost>>,
    pub lit: RwSignal<Option<usize>>,
    /// The origin, and then the destination, of the flow to follow.
    pub ends: RwSignal<Vec<usize>>,
    pub view: RwSignal<View>,
}

impl NetworkView {
    pub fn new(
        instance: Memo<Option<Shared<Instance>>>,
        network: impl Fn() -> Option<Network> + Send + Sync + 'static,
    ) -> Self {
        let size = Memo::new(move |_| instance.read().as_ref().map_or(0, |instance| instance.size()));
        let network = Memo::new(move |_| network().filter(|network| network.allocation().len() == size.get()));
        let design = Memo::new(move |before: Option<&Arc<Design>>| match (instance.get(), &*network.read()) {
            (Some(instance), Some(network)) => Arc::new(Design::of(
                &instance,
                network,
                &before.map(|before| before.colours.clone()).unwrap_or_default(),
            )),
            _ => Arc::default(),
        });
        let cost = Memo::new(move |_| Some(instance.get()?.cost(network.read().as_ref()?)));
        let shown = Self {
            instance,
            network,
            design,
            cost,
            lit: RwSignal::new(None),
            ends: RwSignal::new(Vec::new()),
            view: RwSignal::new(View::default()),
        };
        Effect::watch(
            move || size.get(),
            move |_, before, _| {
                before
                    .filter(|&&before| before > 0)
                    .map(|_| (shown.ends.set(Vec::new()), shown.view.set(View::default())))
            },
            false,
        );
        shown
    }

    /// With the same node lit, and the same zoom, as others.
    pub fn sharing(self, lit: RwSignal<Option<usize>>, view: RwSignal<View>) -> Self {
        Self { lit, view, ..self }
    }

    fn route(self) -> Vec<usize> {
        match (&self.ends.read()[..], &*self.network.read()) {
            (&[from, to], Some(network)) if from.max(to) < network.allocation().len() => {
                vec![from, network.hub_of(from), network.hub_of(to), to]
            }
            (ends, _) => ends.iter().take(1).copied().collect(),
        }
    }

    pub fn map(self) -> Option<NetworkMap> {
        Some(NetworkMap { lit: self.lit.get(), route: self.route(), ..map(&self.instance.get()?, self.design.get()) })
    }

    pub fn tip(self, node: usize) -> String {
        let Some(instance) = self.instance.get().filter(|instance| node < instance.size()) else {
            return String::new();
        };
        let name =
            instance.parts().node_names.as_ref().map(|_| format!(": {}", instance.describe(node))).unwrap_or_default();
        let capacity = instance
            .capacities()
            .map(|capacities| format!(", capacity {}", amount(capacities[node])))
            .unwrap_or_default();
        let role =
            self.design.read().hub_of(node).map(|hub| {
                if hub == node { "\nA hub".into() } else { format!("\nServed by {}", instance.describe(hub)) }
            });
        let (sent, received, cost) =
            (amount(instance.outflow()[node]), amount(instance.inflow()[node]), amount(instance.fixed_cost(node)));
        format!(
            "Node {}{name}{}\nSends {sent}, receives {received}\nAs a hub: cost {cost}{capacity}",
            node + 1,
            role.unwrap_or_default()
        )
    }

    /// Lights up what is pointed at, and follows the flow between two nodes that are picked.
    pub fn react(self, gesture: Gesture) {
        match gesture {
            Gesture::Hover(node) => self.lit.set(node),
            Gesture::Click(node, _) => self.ends.update(|ends| {
                ends.truncate(if node.is_some() { ends.len() % 2 } else { 0 });
                ends.extend(node);
            }),
            Gesture::Drag(..) | Gesture::Drop(..) => {}
        }
    }

    /// A plot of the given map, with this network's tooltips and zoom.
    pub fn plot(self, map: impl Fn() -> Option<NetworkMap> + Send + Sync + 'static) -> Plot {
        Plot::new("Map of the network", map)
            .zoomable(self.view)
            .tip(move |node| self.tip(node))
            .on(move |gesture| self.react(gesture))
    }

    pub fn route_in_words(self) -> String {
        let (mut route, network) = (self.route(), self.network.read());
        match (self.instance.get(), network.as_ref(), route.clone().as_slice()) {
            (Some(instance), Some(network), &[from, _, _, to]) => {
                let cost = instance.route_cost(network, from, to);
                let [collection, transfer, distribution, total] =
                    [cost.collection, cost.transfer, cost.distribution, cost.total()].map(amount);
                route.dedup();
                let stops: Vec<String> = route.into_iter().map(|node| instance.describe(node)).collect();
                let flow = amount(instance.flow()[from][to]);
                format!(
                    "{}: a flow of {flow} costs {total} (collection {collection}, transfer {transfer}, distribution {distribution}).",
                    stops.join(" → ")
                )
            }
            (_, _, [_]) => "Now pick where the flow goes.".into(),
            _ => "Squares are hubs. Pick two nodes to follow the flow between them.".into(),
        }
    }

    pub fn colour_of(self, node: usize) -> crate::plot::Ink {
        self.design.read().colours.of(node)
    }

    pub fn total(self) -> String {
        self.cost.get().map_or("–".into(), |cost| amount(cost.total()))
    }

    pub fn cost_parts(self) -> AnyView {
        let part = move |place: usize| self.cost.get().unwrap_or_default().named_parts()[place];
        let bar = |place: usize| {
            view! {
                <i
                    class=format!("part{place}")
                    style:flex-grow=move || {
                        (100.0 * part(place).1
                            / self.cost.get().map_or(1.0, |cost| cost.total().max(1e-300)))
                            .to_string()
                    }
                ></i>
            }
        };
        let row = |place: usize| {
            view! {
                <tr>
                    <th scope="row" class="text">
                        <i class=format!("part part{place}")></i>
                        {super::words::explained(Cost::default().named_parts()[place].0)}
                    </th>
                    <td>{move || amount(part(place).1)}</td>
                </tr>
            }
        };
        view! {
            <div class="parts" aria-hidden="true">
                {[0, 1, 2, 3].map(bar)}
            </div>
            <table aria-label="Parts of the cost">
                <tbody>{[0, 1, 2, 3].map(row)}</tbody>
            </table>
        }
        .into_any()
    }

    fn hub_row(self, instance: &Instance, cluster: Cluster) -> AnyView {
        let (hub, whole) =
            (cluster.hub, if cluster.capacity.is_finite() { cluster.capacity } else { instance.total_flow() });
        let (share, is_over) = (cluster.load / whole.max(1e-300), cluster.overload().is_some());
        let is_lit = move || self.lit.get().and_then(|node| self.design.read().hub_of(node)) == Some(hub);
        view! {
            <tr
                class:lit=is_lit
                on:pointerenter=move |_| self.lit.set(Some(hub))
                on:pointerleave=move |_| self.lit.set(None)
            >
                <th scope="row" class="text">
                    {swatch(self.design.read().colours.of(hub), "■")}
                    {shortened(&instance.label(hub), 22)}
                </th>
                <td>{count(cluster.nodes)}</td>
                <td
                    class:over=is_over
                    title=format!("{} of {}", amount(cluster.load), amount(whole))
                >
                    <span class="meter" aria-hidden="true">
                        <i style:width=format!("{}%", (100.0 * share).min(100.0))></i>
                    </span>
                    {is_over.then_some("over: ")}
                    {percent(share.min(99.99), 0)}
                </td>
            </tr>
        }
        .into_any()
    }

    pub fn hubs(self) -> AnyView {
        live(move || {
            let (Some(instance), Some(network)) = (self.instance.get(), self.network.get()) else {
                return ().into_any();
            };
            let clusters = instance.clusters(&network);
            let load = if instance.capacities().is_some() { "Of capacity" } else { "Of all flow" };
            view! {
                <table aria-label="Hubs">
                    <thead>
                        <tr>
                            <th scope="col" class="text strong">
                                {counted(clusters.len(), "hub")}
                            </th>
                            <th scope="col">"Nodes"</th>
                            <th scope="col">{load}</th>
                        </tr>
                    </thead>
                    <tbody>
                        {all(
                            clusters
                                .iter()
                                .take(MOST_HUBS)
                                .map(|&cluster| self.hub_row(&instance, cluster)),
                        )}
                    </tbody>
                </table>
                {(clusters.len() > MOST_HUBS)
                    .then(|| hint("The first 40 are listed; Export has all."))}
            }
            .into_any()
        })
    }

    pub fn chromosome(self) -> AnyView {
        genes(self.design.into(), Vec::new().into(), self.lit)
    }
}

/// One box for each gene, with its node's number above its hub's.
pub fn genes(design: Signal<Arc<Design>>, marked: Signal<Vec<usize>>, lit: RwSignal<Option<usize>>) -> AnyView {
    let size = Memo::new(move |_| design.read().genes.len());
    let gene = move |node: usize| {
        let state = Memo::new(move |_| design.with(|design| (design.hub_of(node), design.colours.of(node))));
        view! {
            <li
                class:hub=move || state.get().0 == Some(node)
                class:lit=move || lit.get() == Some(node)
                class:marked=move || marked.read().contains(&node)
                style=move || format!("--ink:{}", state.get().1.css())
                data-node=node + 1
                on:pointerenter=move |_| lit.set(Some(node))
                on:pointerleave=move |_| lit.set(None)
            >
                {move || state.get().0.map_or("?".into(), |hub| (hub + 1).to_string())}
            </li>
        }
    };
    let built = RwSignal::new(GENES_A_FRAME);
    effect(move || {
        let (so_far, wanted) = (built.get(), size.get().min(MOST_GENES));
        if so_far < wanted {
            request_animation_frame(move || _ = built.try_set(so_far + GENES_A_FRAME));
        } else if so_far >= wanted.max(1) + GENES_A_FRAME {
            built.set(wanted.max(1).next_multiple_of(GENES_A_FRAME));
        }
    });
    let batch = move |first: usize| {
        let end = Memo::new(move |_| size.get().min(built.get()).clamp(first, first + GENES_A_FRAME));
        live(move || all((first..end.get()).map(|node| gene(node).into_any())))
    };
    view! {
        <ol class="genes" aria-label="Each node's hub">
            {all((0..MOST_GENES).step_by(GENES_A_FRAME).map(batch))}
        </ol>
        {move || {
            (size.get() > MOST_GENES)
                .then(|| hint("The first 200 genes are shown; Export has all."))
        }}
    }
    .into_any()
}
