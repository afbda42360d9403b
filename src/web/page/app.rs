//! Ties the views to the address, the keyboard, and files that are dropped or pasted.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};

use super::address::{Address, Tab};
use super::data::Data;
use super::experiment::Experiment;
use super::export::Export;
use super::learn::Learn;
use super::parts::controls::live;
use super::player::Player;
use super::problem::Problem;
use super::shell::{effect, shell};
use super::solve::Solve;
use super::trade_offs::TradeOffsView;
use crate::error::Result;

#[derive(Clone, Copy)]
pub(super) struct App {
    solve: Solve,
    trade_offs: TradeOffsView,
    experiment: Experiment,
    learn: Learn,
    data: Data,
}

impl App {
    pub fn new() -> Self {
        shell();
        let solve = Solve::new();
        Self {
            solve,
            trade_offs: TradeOffsView::new(),
            experiment: Experiment::new(),
            learn: Learn::new(),
            data: Data::new(solve.problem),
        }
    }

    pub fn address(self, tab: Tab) -> Address {
        match tab {
            Tab::Solve => self.solve.address(),
            Tab::TradeOffs => self.trade_offs.address(),
            Tab::Experiment => self.experiment.address(),
            Tab::Learn => self.learn.address(),
            Tab::Data => self.data.address(),
        }
    }

    /// The instance of the view that is showing.
    pub fn problem(self) -> Option<Problem> {
        match shell().tab.get() {
            Tab::Solve => Some(self.solve.problem),
            Tab::TradeOffs => Some(self.trade_offs.problem),
            Tab::Data => Some(self.data.problem),
            Tab::Experiment | Tab::Learn => None,
        }
    }

    pub fn exports(self) -> Vec<Export> {
        match shell().tab.get() {
            Tab::Solve => self.solve.exports(),
            Tab::TradeOffs => self.trade_offs.exports(),
            Tab::Experiment => self.experiment.exports(),
            Tab::Learn => Vec::new(),
            Tab::Data => self.data.exports(),
        }
    }

    fn open(self, mut address: Address) -> Result<()> {
        if let Some(presenting) = address.take_switch("present") {
            shell().presenting.set(presenting);
        }
        let tab = address.tab;
        let opened = match tab {
            _ if address.is_bare() || address == self.address(tab) => Ok(()),
            Tab::Solve => self.solve.open(address),
            Tab::TradeOffs => self.trade_offs.open(address),
            Tab::Experiment => self.experiment.open(address),
            Tab::Learn => self.learn.open(address),
            Tab::Data => self.data.open(address),
        };
        shell().tab.set(tab);
        opened
    }

    fn follow_address(self) {
        shell().notice.set(None);
        let hash = window().location().hash().unwrap_or_default();
        if let Err(error) = untrack(|| Address::parse(&hash).and_then(|address| self.open(address))) {
            shell().warn(format!("This link cannot be opened: {error}."));
        }
    }

    fn player(self) -> Option<Player> {
        match shell().tab.get_untracked() {
            Tab::Solve => Some(self.solve.player),
            Tab::TradeOffs => Some(self.trade_offs.player),
            _ => None,
        }
    }

    fn keyed(self, event: &web_sys::KeyboardEvent) {
        if event.ctrl_key() || event.meta_key() || event.alt_key() || is_in(event, "input[type=text], select, textarea")
        {
            return;
        }
        match (event.key().to_lowercase().as_str(), self.player()) {
            ("p", _) => shell().presenting.update(|presenting| *presenting = !*presenting),
            // Space belongs to a button that has the focus.
            (" ", Some(player)) if !is_in(event, "button, summary, input[type=checkbox], input[type=file]") => {
                player.toggle()
            }
            ("s", Some(player)) => player.step(),
            ("r", Some(player)) => player.reset(false),
            _ => return,
        }
        event.prevent_default();
    }

    fn listen(self) {
        window_event_listener(ev::hashchange, move |_| self.follow_address());
        window_event_listener(ev::keydown, move |event| self.keyed(&event));
        window_event_listener(ev::dragover, |event| event.prevent_default());
        window_event_listener(ev::drop, move |event| {
            if let Some(files) =
                event.data_transfer().and_then(|transfer| transfer.files()).filter(|files| files.length() > 0)
            {
                event.prevent_default();
                self.data.open_files(&files);
            }
        });
        window_event_listener(ev::paste, move |event| {
            let text = event
                .unchecked_ref::<web_sys::ClipboardEvent>()
                .clipboard_data()
                .and_then(|data| data.get_data("text/plain").ok());
            if let Some(text) = text.filter(|text| text.trim().contains('\n') && !is_in(&event, "input, textarea")) {
                self.data.paste(text);
            }
        });
    }

    pub fn view(self) -> AnyView {
        self.follow_address();
        self.listen();
        let tab = Memo::new(move |_| shell().tab.get());
        effect(move || {
            let link = self.address(tab.get()).link();
            document().set_title(&format!("{} · Hublab", tab.get().title()));
            // A link stays as it came until its instance has loaded.
            if self.problem().is_none_or(|problem| !problem.loading.get() && !problem.failed.get()) {
                let _ = window()
                    .history()
                    .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&link)));
            }
        });
        effect(move || {
            document()
                .document_element()
                .map(|root| root.set_class_name(if shell().presenting.get() { "presenting" } else { "" }))
        });
        let open_files = Callback::new(move |files| self.data.open_files(&files));
        let stage = live(move || {
            let tab = tab.get();
            untrack(|| match tab {
                Tab::Solve => self.solve.view(open_files),
                Tab::TradeOffs => self.trade_offs.view(open_files),
                Tab::Experiment => self.experiment.view(),
                Tab::Learn => ().into_any(),
                Tab::Data => self.data.view(open_files),
            })
        });
        // A lesson keeps its state in its own parts, so once opened it stays in the page.
        let has_learnt = Memo::new(move |before: Option<&bool>| tab.get() == Tab::Learn || before == Some(&true));
        let lessons = live(move || if has_learnt.get() { untrack(|| self.learn.view()) } else { ().into_any() });
        view! { {self.header()}<main>{stage}<div class="lessons" hidden=move || tab.get() != Tab::Learn>{lessons}</div></main> }.into_any()
    }
}

fn is_in(event: &web_sys::Event, selector: &str) -> bool {
    event
        .target()
        .and_then(|target| target.dyn_into::<web_sys::Element>().ok())
        .is_some_and(|target| target.matches(selector).unwrap_or(false))
}
