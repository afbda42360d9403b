//! A baseline's current network, beside its best one.

use leptos::prelude::*;

use super::controls::group;
use super::network::NetworkView;
use crate::baselines::State;
use crate::plot::{Entry, Ink, NetworkMap, Shape, Sign};
use crate::run::Current;

#[derive(Clone, Copy)]
pub struct CurrentView {
    current: Memo<Option<Current>>,
    pub shown: NetworkView,
}

impl CurrentView {
    /// It lights the same node as the `best` network, and zooms with it.
    pub fn new(
        problem: Signal<Option<crate::Problem>>,
        best: NetworkView,
        current: impl Fn() -> Option<Current> + Send + Sync + 'static,
    ) -> Self {
        let current = Memo::new(move |_| current());
        let shown = NetworkView::in_period(problem, best.period, move || Some(current.get()?.solution.network));
        Self { current, shown: shown.sharing(best.lit, best.view) }
    }

    /// Rings mark the nodes on a tabu list.
    pub fn map(self) -> Option<NetworkMap> {
        let (size, period) = (self.shown.instance.get()?.size(), self.shown.period.get());
        let marked = match self.current.get()?.state {
            State::Tabu { tabu_nodes, .. } => {
                tabu_nodes.into_iter().filter(|node| node / size == period).map(|node| node % size).collect()
            }
            State::Random | State::Script | State::Descent { .. } | State::Annealing { .. } => Vec::new(),
        };
        Some(NetworkMap { marked, labels_all: false, ..self.shown.map()? })
    }

    pub fn tabu_key() -> Entry {
        Sign::Hollow(Shape::Circle, Ink::Text).means("On the tabu list")
    }

    /// `map` draws the current network, and `best` is the plot of the best one.
    pub fn beside(self, map: impl Fn() -> Option<NetworkMap> + Send + Sync + 'static, best: AnyView) -> AnyView {
        let current = self.shown.plot(map).lighting(self.shown.lit).view();
        let title = Signal::derive(move || format!("Current: {}", self.shown.total()));
        two_maps([(title, current), ("Best so far".into(), best)])
    }
}

/// Two maps side by side, each under its title.
pub fn two_maps(maps: [(Signal<String>, AnyView); 2]) -> AnyView {
    let half = |(title, plot): (Signal<String>, AnyView)| {
        view! {
            <figure>
                <figcaption>{title}</figcaption>
                {plot}
            </figure>
        }
        .into_any()
    };
    group("two-maps", maps.map(half).into())
}
