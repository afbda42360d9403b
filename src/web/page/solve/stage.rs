//! The Solve view's stage: the map, or whichever picture the user has asked for instead.

use leptos::prelude::*;

use super::{Solve, View};
use crate::report::Table;
use crate::report::network::Report;
use crate::state::solve::pinned::{self, Search};
use crate::web::page::shell::effect;
use crate::web::page::widgets::controls::{all, button, card, case, group, hint, live, paragraph};
use crate::web::page::widgets::table::table;
use crate::web::page::workspace::workspace;

impl Solve {
    fn lanes(self) -> AnyView {
        let lanes = Memo::new(move |_| {
            let problem = self.subject.problem.get();
            let network = self.shown.network.get();
            problem.zip(network).map(|(problem, network)| Report::new(&problem, &network).lanes()).unwrap_or_default()
        });
        group("listing", vec![table("Traffic between the hubs", lanes, None)])
    }

    fn nodes(self) -> AnyView {
        let nodes = Memo::new(move |_| {
            let (Some(problem), Some(network)) = (self.subject.problem.get(), self.shown.network.get()) else {
                return Table::default();
            };
            let has_names = problem.instance().parts().node_names.is_some();
            let [node, hub] = if has_names { ["name", "hub_name"] } else { ["node", "hub"] };
            Report::new(&problem, &network).nodes().with_only(&[node, hub, "outflow", "share_percent", "distance"])
        });
        group("listing tall", vec![table("Each node's hub and distance", nodes, None)])
    }

    fn differences(self) -> AnyView {
        let body = live(move || {
            let search = self.search();
            let now = self.shown.traffic.get().filter(|_| search != Search::NotStarted);
            let Some((before, now)) = self.pin.shown.traffic.get().zip(now) else {
                return hint("After a run, this table compares its result with the pinned network.");
            };
            let figures = pinned::figures(&before, &now, &self.subject.units());
            let headings = figures.iter().map(|&(name, _)| view! { <th scope="col">{name}</th> });
            let row = |(place, name): (usize, &'static str)| {
                view! {
                    <tr>
                        <th scope="row" class="text">
                            {name}
                        </th>
                        {figures
                            .iter()
                            .map(|(_, cells)| view! { <td>{cells[place].clone()}</td> })
                            .collect_view()}
                    </tr>
                }
            };
            let first = if self.pin.is_today() { "Today" } else { "Pinned" };
            view! {
                <div
                    class="scroll"
                    tabindex="0"
                    role="region"
                    aria-label="Both networks in figures"
                >
                    <table aria-label="Differences">
                        <thead>
                            <tr>
                                <td></td>
                                {headings.collect_view()}
                            </tr>
                        </thead>
                        <tbody>
                            {[first, search.title(), "Difference", "In per cent"]
                                .into_iter()
                                .enumerate()
                                .map(row)
                                .collect_view()}
                        </tbody>
                    </table>
                </div>
            }
            .into_any()
        });
        group("differences", vec![body])
    }

    /// Another picture than the map, with the way back.
    fn detour(self, title: impl Into<Signal<String>>, tools: AnyView, body: Vec<AnyView>) -> AnyView {
        card("detour", title, vec![tools, button("Back to the map", move || self.back_to_map())], body)
    }

    fn picture(self, view: View, draws_today: bool) -> AnyView {
        let none = ().into_any();
        match view {
            View::Network => self.map_view(view),
            View::Lanes => self.detour("Traffic between the hubs", none, vec![self.map_view(view), self.lanes()]),
            View::Nodes => self.detour("Each node's hub and distance", none, vec![self.map_view(view), self.nodes()]),
            View::Scenarios => self.detour("Scenarios and checks", none, vec![self.scenarios_view()]),
            View::Compare => {
                self.detour("The two networks side by side", none, vec![self.map_view(view), self.differences()])
            }
            View::Convergence => self.detour(self.convergence_title(), none, vec![self.convergence_plot(false).view()]),
            View::Sweep => self.detour(
                "How the best network changes with one parameter",
                self.sweep.tools(),
                vec![self.sweep.view()],
            ),
            View::Design => self.design(draws_today),
        }
    }

    pub(super) fn stage(self) -> AnyView {
        effect(move || {
            let needs_one_network =
                matches!(self.view.get(), View::Design | View::Sweep | View::Lanes | View::Nodes | View::Scenarios);
            if self.pin.pinned.read().is_none() && self.view.get() == View::Compare
                || needs_one_network && self.has_plan()
            {
                self.view.set(View::Network);
            }
        });
        let note = move || self.note_on_start().filter(|_| !workspace().is_loading.get());
        all([
            self.obstacle.view(),
            self.player.failure(),
            case(note, |note| all(note.map(|note| paragraph("warning", note.into())))),
            case(move || (self.view.get(), self.draws_today.get()), move |(view, today)| self.picture(view, today)),
            self.today.dialog(Callback::new(move |()| self.start_designing(true))),
            self.brief.dialog(),
        ])
    }
}
