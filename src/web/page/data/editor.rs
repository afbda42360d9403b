//! The map editor, and the Data view's settings.

use leptos::prelude::*;

use super::Data;
use super::import::{outline, warning_list};
use crate::formats::gravity_flows;
use crate::formats::saved_csv::TEMPLATE;
use crate::model::{Changes, Factors, Instance, Matrix, Parts, Positions};
use crate::plot::{HeatMap, NetworkMap, Xy};
use crate::run::Settings;
use crate::web::page::address::{Address, Tab};
use crate::web::page::browser;
use crate::web::page::library::OWN;
use crate::web::page::parts::canvas::{Gesture, Plot};
use crate::web::page::parts::controls::{
    all, button, button_if, card, checkbox, field, group, heading, hint, live, paragraph, primary, tabs, text,
    typed_amount,
};
use crate::web::page::parts::network::NetworkView;
use crate::web::page::parts::picker::{file_input, picker};
use crate::web::page::problem::Problem;
use crate::web::page::shell::shell;

pub(super) fn solve_link(problem: Problem) -> String {
    untrack(|| problem.written_into(Address::of(Tab::Solve), &Settings::classic()).with("run", "max").link())
}

/// One node, since an instance cannot have none.
fn blank() -> Parts {
    let zero = Matrix::new(1, vec![0.0]);
    let factors = Factors { transfer: 0.6, ..Factors::ONES };
    Parts {
        factors,
        fixed_cost: Some(vec![2000.0]),
        positions: Some(Positions::planar(vec![[50.0, 50.0]])),
        ..Parts::new("My network", zero.clone(), zero)
    }
}

impl Data {
    fn change(self, change: impl FnOnce(&Instance) -> Parts) {
        shell().report(self.edit(|instance| Ok(change(instance))));
    }

    fn add_node(self, at: Xy) {
        self.change(|instance| instance.with_node_added(at));
        self.node.set(Some(self.problem.size() - 1));
    }

    fn factor(self, label: &'static str, help: &str, factor: fn(&mut Factors) -> &mut f64) -> AnyView {
        let value = text(move || {
            self.problem.instance.get().map(|instance| factor(&mut instance.factors()).to_string()).unwrap_or_default()
        });
        field(label, help, value, move |typed| {
            self.edit(|instance| {
                let mut parts = instance.parts().clone();
                *factor(&mut parts.factors) = typed_amount(&typed)?;
                Ok(parts)
            })
        })
    }

    pub(super) fn side(self, open_files: Callback<web_sys::FileList>) -> Vec<AnyView> {
        let name = text(move || self.problem.instance.get().map(|instance| instance.name().into()).unwrap_or_default());
        let has_capacities =
            Signal::derive(move || self.problem.instance.get().is_some_and(|instance| instance.capacities().is_some()));
        let limit = move |on: bool| {
            self.change(|instance| Parts {
                capacity: on.then(|| instance.simple_capacities()),
                ..instance.parts().clone()
            })
        };
        let gravity = move || {
            self.change(|instance| Parts {
                flow: gravity_flows(instance.distance(), None),
                name: format!("{} (gravity-model flows)", instance.name()),
                ..instance.parts().clone()
            })
        };
        let delete = move || {
            let name = self.problem.name.get_untracked();
            if let Some(own) = name.strip_prefix(OWN).filter(|own| {
                window().confirm_with_message(&format!("Delete “{own}” from this browser?")).unwrap_or(false)
            }) {
                shell().library.remove(own.into());
                self.problem.choose("cab25-a0.4-f100".into(), Changes::default());
            }
        };
        let pasted = move |event| {
            let area: web_sys::HtmlTextAreaElement = event_target(&event);
            Some(area.value())
                .filter(|text| text.trim().contains('\n'))
                .into_iter()
                .for_each(|text| (area.set_value(""), self.import.paste(text)).1);
        };
        vec![
            heading("Bring your own"),
            file_input(open_files),
            view! { <textarea rows="2" aria-label="Paste cells from a spreadsheet" placeholder="Or paste cells from a spreadsheet here" on:input=pasted></textarea> }.into_any(),
            group("row", vec![button("Get a template", || browser::download("template.csv", TEMPLATE)), button("Start from nothing", move || (self.import.close(), self.adopt(blank())).1)]),
            heading("Or edit, or generate"),
            picker(self.problem),
            heading("This instance"),
            group("wide", vec![field("Name", "Edits are kept in this browser under it.", name, move |typed| self.edit(|instance| Ok(Parts { name: typed.trim().into(), ..instance.parts().clone() })))]),
            self.factor("Collection χ", "From a node to its hub.", |factors| &mut factors.collection),
            self.factor("Transfer α", "From hub to hub.", |factors| &mut factors.transfer),
            self.factor("Distribution δ", "From a hub to a node.", |factors| &mut factors.distribution),
            checkbox("Hubs have capacities", "", has_capacities, limit),
            group("row", vec![button("Gravity-model flows", gravity), button_if("Delete", move || self.problem.name.read().starts_with(OWN), delete)]),
        ]
    }

    pub(super) fn editor(self) -> AnyView {
        let (instance, dragged, mode) = (self.problem.instance, RwSignal::new(None), RwSignal::new(0));
        let shown = NetworkView::new(instance, || None);
        let map = move || {
            Some(NetworkMap {
                marked: self.node.get().into_iter().collect(),
                dragged: dragged.get(),
                extent: self.extent.get(),
                ..shown.map()?
            })
        };
        let react = move |gesture| match gesture {
            Gesture::Hover(node) => shown.lit.set(node),
            Gesture::Click(None, at) if mode.get_untracked() == 1 || self.problem.size() == 1 => {
                (mode.set(1), self.add_node(at)).1
            }
            Gesture::Click(node, _) => self.node.set(node),
            Gesture::Drag(node, to) => dragged.set(Some((node, to))),
            Gesture::Drop(node, to, _) => {
                dragged.set(None);
                self.change(|instance| instance.with_node_moved(node, to));
                self.node.set(Some(node));
            }
        };
        let add_somewhere = move || {
            let ([low, high], turn) = (self.extent.get_untracked().unwrap_or_default(), self.problem.size() as f64);
            self.add_node(
                [0, 1].map(|axis| low[axis] + (turn * [0.618, 0.415][axis]).fract() * (high[axis] - low[axis])),
            );
        };
        let remove = move || {
            self.node
                .get_untracked()
                .into_iter()
                .for_each(|node| (self.change(|instance| instance.without_node(node)), self.node.set(None)).1)
        };
        let tools = vec![
            tabs("A click on empty space", &["Select", "Place nodes"], mode),
            button("Add a node", add_somewhere),
            button_if("Remove", move || self.node.get().is_some() && self.problem.size() > 1, remove),
            button_if("Undo", move || !self.undo.read().is_empty(), move || self.go(self.undo, self.redo)),
            button_if("Redo", move || !self.redo.read().is_empty(), move || self.go(self.redo, self.undo)),
        ];
        let help = hint("Drag a node to move it; its distances then follow its position. Rename it in the table.");
        let solve = primary("Solve it", move || window().location().set_hash(&solve_link(self.problem)).unwrap_or(()));
        let facts = live(move || {
            all(instance.get().map(|instance| all([paragraph("", outline(&instance).into()), warning_list(&instance)])))
        });
        let heat = Plot::new("Heat map of the flows", move || Some(HeatMap::new(&*instance.get()?))).view();
        let cards = vec![
            card("tile", "Nodes", tools, vec![shown.plot(map).on(react).draggable(true.into()).view(), help]),
            card("tile", "Flows", vec![solve], vec![heat, facts]),
        ];
        all([group("tiles editor", cards), self.grid(shown.lit)])
    }
}
