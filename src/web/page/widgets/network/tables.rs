//! A network's tables: the parts of its cost, and its hubs.

use leptos::prelude::*;

use super::NetworkView;
use crate::model::with_unit;
use crate::model::{Cluster, Cost, Instance};
use crate::text::{count, counted, percent, short_amount, shortened};
use crate::web::page::widgets::controls::{all, hint, live, swatch};
use crate::web::page::widgets::words::{explained, term};

/// The most hubs that are listed.
pub const MOST_HUBS: usize = 40;

impl NetworkView {
    pub fn cost_parts(self) -> AnyView {
        let part = move |place: usize| self.cost.get().unwrap_or_default().named_parts()[place];
        let bar = |place: usize| {
            view! {
                <i
                    class=format!("part{place}")
                    style:flex-grow=move || {
                        (100.0 * part(place).1
                            / self
                                .cost
                                .get()
                                .map_or(1.0, |cost| cost.total().max(f64::MIN_POSITIVE)))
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
                        {explained(Cost::default().named_parts()[place].0)}
                    </th>
                    <td>{move || self.units().money(part(place).1)}</td>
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

    /// `saving` is `None` where the table has no such column.
    fn hub_row(self, instance: &Instance, cluster: Cluster, saving: Option<String>) -> AnyView {
        let hub = cluster.hub;
        let whole = if cluster.capacity.is_finite() { cluster.capacity } else { instance.total_flow() };
        let share = cluster.load / whole.max(f64::MIN_POSITIVE);
        let is_over = cluster.overload().is_some();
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
                    title=format!(
                        "{} of {}",
                        instance.units().quantity(cluster.load),
                        instance.units().quantity(whole),
                    )
                >
                    <span class="meter" aria-hidden="true" hidden=saving.is_some()>
                        <i style:width=format!("{}%", (100.0 * share).min(100.0))></i>
                    </span>
                    {is_over.then_some("overloaded: ")}
                    {percent(share.min(99.99), 0)}
                </td>
                {saving.map(|saving| view! { <td>{saving}</td> })}
            </tr>
        }
        .into_any()
    }

    pub fn hubs(self) -> AnyView {
        self.hubs_with_savings(None.into(), false.into())
    }

    /// `savings` are those of the hubs in their order, as far as they are known.
    pub fn hubs_with_savings(self, savings: Signal<Option<Vec<Option<f64>>>>, has_failed: Signal<bool>) -> AnyView {
        live(move || {
            let (Some(instance), Some(network)) = (self.instance.get(), self.network.get()) else {
                return ().into_any();
            };
            let traffic = if self.model.get().allocation.assigns_spokes() { None } else { self.traffic.get() };
            let clusters = match traffic {
                Some(traffic) => traffic.clusters(&instance, &network),
                None => instance.clusters(&network),
            };
            let savings = savings.get();
            let saving = |slot: usize| match savings.as_ref()?.get(slot) {
                Some(Some(saving)) => {
                    Some(with_unit(&short_amount(*saving), &instance.units().of_objective(self.model.get().objective)))
                }
                Some(None) => Some("essential".into()),
                None if has_failed.get() => Some("failed".into()),
                None => Some("…".into()),
            };
            let has_essential_hub = savings.as_ref().is_some_and(|savings| savings.contains(&None));
            let rows = clusters
                .iter()
                .take(MOST_HUBS)
                .enumerate()
                .map(|(slot, &cluster)| self.hub_row(&instance, cluster, saving(slot)));
            let load = if instance.capacities().is_some() { "Capacity used" } else { "Share of all flow" };
            view! {
                <table aria-label="Hubs">
                    <thead>
                        <tr>
                            <th scope="col" class="text strong">
                                {counted(clusters.len(), "hub")}
                            </th>
                            <th scope="col">
                                {if self.model.get().allocation.assigns_spokes() {
                                    "Nodes served"
                                } else {
                                    "Nodes using it"
                                }}
                            </th>
                            <th scope="col">{load}</th>
                            {savings
                                .is_some()
                                .then(|| view! { <th scope="col">{term("Saving")}</th> })}
                        </tr>
                    </thead>
                    <tbody>{all(rows)}</tbody>
                </table>
                {has_essential_hub
                    .then(|| hint(
                        "A hub is essential if the other hubs of this network cannot do without it.",
                    ))}
                {(clusters.len() > MOST_HUBS)
                    .then(|| hint(
                        &format!(
                            "Only the first {MOST_HUBS} hubs are listed. The files under Share have them all.",
                        ),
                    ))}
            }
            .into_any()
        })
    }
}
