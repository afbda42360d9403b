//! A network made by hand, and how it compares with the best.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::canvas::Gesture;
use super::controls::{button, group, live, paragraph, select, switch, text, when};
use super::network::NetworkView;
use crate::model::{Changes, Instance, Network, clearly_less};
use crate::plot::{NetworkMap, Xy};
use crate::run::{Method, Settings, Snapshot, Stop};
use crate::text::{amount, counted, percent};
use crate::web::page::client::Client;
use crate::web::page::shell::{Shared, effect, shell};
use crate::web::protocol::{Response, Task};

/// The best network that a few seconds can find: proven, on a small instance.
pub async fn best_of(
    client: Client,
    instance: &Shared<Instance>,
    changes: &Changes,
    hubs: Option<usize>,
) -> crate::Result<Snapshot> {
    let method = if instance.size() <= 50 { Method::Exact } else { Method::Memetic };
    let settings = Settings {
        method,
        hubs,
        time_limit: Some(3.0),
        stall: (method == Method::Memetic).then_some(60),
        ..Settings::default()
    };
    let Response::Snapshot(snapshot) = client.work(&instance.0, changes, Task::Solve(settings)).await? else {
        return Err(crate::web::page::client::unexpected());
    };
    Ok(snapshot)
}

#[derive(Clone, Copy)]
pub struct Designer {
    pub own: RwSignal<Option<Network>>,
    /// The user's network, or the best while that is looked at.
    pub shown: NetworkView,
    pub best: RwSignal<Option<Snapshot>>,
    showing_best: RwSignal<bool>,
    dragged: RwSignal<Option<(usize, Xy)>>,
}

impl Designer {
    pub fn new(instance: Memo<Option<Shared<Instance>>>) -> Self {
        let (own, best, showing_best) =
            (RwSignal::new(None::<Network>), RwSignal::new(None::<Snapshot>), RwSignal::new(false));
        let shown = NetworkView::new(instance, move || {
            best.get().filter(|_| showing_best.get()).and_then(|best| Some(best.best?.network)).or_else(|| own.get())
        });
        effect(move || {
            let size = instance.get()?.size();
            best.set(None);
            own.get_untracked()
                .is_none_or(|own| own.allocation().len() != size)
                .then(|| own.set(Some(Network::built(vec![0; size]))))
        });
        Self { own, shown, best, showing_best, dragged: RwSignal::new(None) }
    }

    fn change(self, change: impl FnOnce(&Instance, &Network) -> Network) {
        if let Some((instance, own)) = self.shown.instance.get_untracked().zip(self.own.get_untracked()) {
            self.showing_best.set(false);
            self.own.set(Some(change(&instance, &own)));
        }
    }

    fn differences(self) -> Option<Vec<usize>> {
        let (own, best) = (self.own.get()?, self.best.get()?.best?.network);
        (own.allocation().len() == best.allocation().len()).then(|| own.differences(&best))
    }

    pub fn plot(self) -> AnyView {
        self.any_plot(false)
    }

    pub fn numbered_plot(self) -> AnyView {
        self.any_plot(true)
    }

    fn any_plot(self, numbered: bool) -> AnyView {
        let map = move || {
            Some(NetworkMap {
                numbered,
                marked: self.differences().unwrap_or_default(),
                dragged: self.dragged.get(),
                ..self.shown.map()?
            })
        };
        let react = move |gesture| match gesture {
            Gesture::Hover(node) => self.shown.lit.set(node),
            Gesture::Click(node, _) => {
                node.into_iter().for_each(|node| self.change(|instance, own| instance.with_hub_toggled(own, node)))
            }
            Gesture::Drag(node, to) => self.dragged.set(Some((node, to))),
            Gesture::Drop(node, _, onto) => {
                self.dragged.set(None);
                onto.inspect(|&onto| self.change(|_, own| own.with_spoke_sent(node, onto)));
            }
        };
        self.shown.plot(map).on(react).draggable(true.into()).view()
    }

    /// Sends a spoke to a hub without dragging.
    pub fn form(self) -> AnyView {
        let spoke = RwSignal::new(None::<usize>);
        let options = move |hubs: bool| {
            Signal::derive(move || {
                let Some((instance, own)) = self
                    .shown
                    .instance
                    .get()
                    .zip(self.own.get())
                    .filter(|(instance, own)| instance.size() == own.allocation().len())
                else {
                    return Vec::new();
                };
                let nodes = (0..instance.size().min(300))
                    .filter(|&node| own.is_hub(node) == hubs)
                    .map(|node| (node.to_string(), instance.describe(node)));
                std::iter::once((String::new(), if hubs { "to hub…" } else { "Send spoke…" }.into()))
                    .chain(nodes)
                    .collect()
            })
        };
        let hub = text(move || {
            spoke
                .get()
                .zip(self.own.get())
                .and_then(|(spoke, own)| own.allocation().get(spoke).map(usize::to_string))
                .unwrap_or_default()
        });
        let send = move |hub: String| {
            spoke.get_untracked().zip(hub.parse().ok()).into_iter().for_each(|(spoke, hub)| {
                self.change(|_, own| own.with_spoke_sent(spoke.min(own.allocation().len() - 1), hub))
            })
        };
        let chosen = text(move || spoke.get().map(|spoke| spoke.to_string()).unwrap_or_default());
        group(
            "row",
            vec![
                select("Spoke", options(false), chosen, move |node| spoke.set(node.parse().ok())),
                select("Its hub", options(true), hub, send),
            ],
        )
    }

    fn verdict(self) -> Option<String> {
        let (instance, own, snapshot) = (self.shown.instance.get()?, self.own.get()?, self.best.get()?);
        let (best, cost) = (snapshot.best?.cost, instance.evaluate(&own).ok()?.total());
        let title = if snapshot.progress.stop == Some(Stop::Proven) { "the optimum" } else { "the best network found" };
        let differences = counted(self.differences()?.len(), "node");
        Some(match () {
            () if !instance.is_feasible(&own) => format!(
                "Your design overloads a hub. It differs from {title}, {}, at {differences}, ringed on the map.",
                amount(best)
            ),
            () if clearly_less(best, cost) => {
                format!(
                    "Your design is {} above {title}, {}. They differ at {differences}, ringed on the map.",
                    percent((cost - best) / best.max(1e-300), 2),
                    amount(best)
                )
            }
            () => format!("Your design is as good as {title}."),
        })
    }

    pub fn comparison(self) -> AnyView {
        let searching = RwSignal::new(false);
        let compare = move || {
            let Some(instance) = self.shown.instance.get_untracked() else { return };
            searching.set(true);
            spawn_local(async move {
                let best = shell().report(best_of(shell().helper, &instance, &Changes::default(), None).await);
                searching.try_set(false);
                if self.shown.instance.try_get_untracked().flatten() == Some(instance) {
                    self.best.set(best);
                }
            });
        };
        let verdict = text(move || {
            self.verdict().unwrap_or_else(|| if searching.get() { "Searching…".into() } else { String::new() })
        });
        let known = move || self.best.read().is_some();
        group(
            "stack",
            vec![
                when(move || !known(), move || button("Compare with the best", compare)),
                paragraph("verdict", verdict),
                live(move || when(known, move || switch("Show the best network", "", self.showing_best))),
            ],
        )
    }
}
