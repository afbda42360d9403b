//! Ties the views to the address, the keyboard, and what is dropped or pasted.

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;

use super::browser::address_bar::{AddressBar, Arrival};
use super::browser::files;
use super::data::Data;
use super::experiment::Experiment;
use super::export::Export;
use super::export::exhibits;
use super::homework::{HomeworkView, WorkStore};
use super::jobs::workers;
use super::landscape::LandscapeView;
use super::learn::Learn;
use super::library::backup;
use super::library::library;
use super::problem::Subject;
use super::race::Race;
use super::scripts::scripts;
use super::shell::{effect, shell};
use super::solve::Solve;
use super::trade_offs::TradeOffsView;
use super::widgets::controls::{case, soon, when};
use super::widgets::table::arrow_step;
use super::workshop::Workshop;
use super::workspace::workspace;
use crate::error::{Error, Result};
use crate::state::player::Command;
use crate::state::storage::backup::Backup;
use crate::state::{Address, Tab};
use crate::web::page::browser::is_in;

#[derive(Clone, Copy)]
pub(super) struct App {
    pub solve: Solve,
    race: Race,
    trade_offs: TradeOffsView,
    workshop: Workshop,
    experiment: Experiment,
    landscape: LandscapeView,
    learn: Learn,
    pub homework: HomeworkView,
    pub data: Data,
    address_bar: AddressBar,
}

impl App {
    pub fn new() -> Self {
        // What all views share is made here, so that the page's root owns its signals, and no view takes them along.
        let _ = (shell(), workers(), library(), scripts(), exhibits());
        workspace().follow_library();
        let solve = Solve::new();
        Self {
            solve,
            race: Race::new(),
            trade_offs: TradeOffsView::new(),
            workshop: Workshop::new(),
            experiment: Experiment::new(),
            landscape: LandscapeView::new(),
            learn: Learn::new(),
            homework: HomeworkView::new(),
            data: Data::new(Callback::new(move |search| solve.show_answer(search))),
            address_bar: AddressBar::new(),
        }
    }

    pub fn address(self, tab: Tab) -> Address {
        match tab {
            Tab::Solve => self.solve.address(),
            Tab::Race => self.race.address(),
            Tab::TradeOffs => self.trade_offs.address(),
            Tab::Workshop => self.workshop.address(),
            Tab::Landscape => self.landscape.address(),
            Tab::Homework => self.homework.address(),
            Tab::Experiment => self.experiment.address(),
            Tab::Learn => self.learn.address(),
            Tab::Data => self.data.subject.address(),
        }
    }

    /// `None` for a view that has problems of its own.
    pub fn subject(self, tab: Tab) -> Option<Subject> {
        match tab {
            Tab::Solve => Some(self.solve.subject),
            Tab::Race => Some(self.race.subject),
            Tab::TradeOffs => Some(self.trade_offs.subject),
            Tab::Workshop => Some(self.workshop.subject()),
            Tab::Landscape => Some(self.landscape.subject),
            Tab::Homework => self.homework.subject(),
            Tab::Data => Some(self.data.subject),
            Tab::Experiment | Tab::Learn => None,
        }
    }

    pub fn exports(self) -> Vec<Export> {
        match shell().tab.get() {
            Tab::Solve => self.solve.exports(),
            Tab::Race => self.race.exports(),
            Tab::TradeOffs => self.trade_offs.exports(),
            Tab::Workshop => self.workshop.exports(),
            Tab::Landscape => self.landscape.exports(),
            Tab::Homework => self.homework.exports(),
            Tab::Experiment => self.experiment.exports(),
            Tab::Learn => Vec::new(),
            Tab::Data => self.data.exports(),
        }
    }

    /// What a slide says of the problem and the seed.
    pub fn context(self) -> String {
        match shell().tab.get() {
            Tab::Solve => self.solve.context(),
            Tab::Race => self.race.context(),
            Tab::TradeOffs => self.trade_offs.context(),
            Tab::Workshop => self.workshop.context(),
            Tab::Landscape => self.landscape.context(),
            Tab::Homework => self.homework.context(),
            Tab::Experiment => self.experiment.context(),
            Tab::Learn => self.learn.context(),
            Tab::Data => self.data.context(),
        }
    }

    fn open(self, arrival: &Arrival) -> Result<()> {
        let mut address = Address::parse(&arrival.hash)?;
        if let Some(presenting) = address.take_switch("present") {
            shell().presenting.set(presenting);
        }
        if let Some(embedded) = address.take_switch("embed") {
            shell().embedded.set(embedded);
        }
        if arrival.is_example {
            address.take("instance");
        }
        let was_shown = shell().tab.get_untracked() == address.tab;
        workspace().show_in(address.tab);
        self.follow_scripts();
        // The Workshop shows a script in its editor, and holds it back there.
        let is_reviewed = address.tab != Tab::Workshop && !arrival.is_change_of_view;
        let arrived = if is_reviewed { address.clone().take_scripts()? } else { Vec::new() };
        let is_change_of_view = arrival.is_change_of_view;
        scripts().after_review(arrived, move || {
            untrack(|| self.open_view(address.clone(), was_shown, is_change_of_view)).unwrap_or_else(refuse_link)
        });
        Ok(())
    }

    /// The views that use a script take in what has been done to it in the Workshop.
    fn follow_scripts(self) {
        for (old, new) in scripts().take_changes() {
            self.solve.replace_script(&old, &new);
            self.race.replace_script(&old, &new);
            self.trade_offs.replace_script(&old, &new);
            self.experiment.replace_script(&old, &new);
        }
    }

    fn open_view(self, address: Address, was_shown: bool, is_change_of_view: bool) -> Result<()> {
        match address.tab {
            Tab::TradeOffs if is_change_of_view => {
                self.trade_offs.return_to(&address);
                Ok(())
            }
            _ if is_change_of_view => Ok(()),
            // From another view, a bare address finds a view as it was left. From a student's page, it leads to setting.
            Tab::Homework if was_shown => self.homework.open(address),
            // Learn's bare address is that of its outline.
            Tab::Learn => self.learn.open(address),
            _ if address.is_bare() => Ok(()),
            Tab::Solve => self.solve.open(address),
            Tab::Race => self.race.open(address),
            Tab::TradeOffs => self.trade_offs.open(address),
            Tab::Workshop => self.workshop.open(address),
            Tab::Landscape => self.landscape.open(address),
            Tab::Homework => self.homework.open(address),
            Tab::Experiment => self.experiment.open(address),
            Tab::Data => self.data.open(address),
        }
    }

    /// Opens the address that the browser has, and from then on keeps it up to date.
    fn follow_address(self) {
        let arrived = Trigger::new();
        let arrive = move || {
            let Some(arrival) = self.address_bar.arrival() else { return };
            untrack(|| self.open(&arrival)).unwrap_or_else(refuse_link);
            arrived.notify();
        };
        arrive();
        window_event_listener(ev::hashchange, move |_| arrive());
        effect(move || {
            arrived.track();
            let (tab, workspace) = (shell().tab.get(), workspace());
            document().set_title(&format!("{} · Hublab", tab.title()));
            let has_subject = self.subject(tab).is_some();
            // A link stays as it came until its instance has loaded, and names no instance before that is stored.
            let is_unsettled =
                workspace.is_loading.get() || workspace.has_failed.get() || library().own.is_writing.get();
            if !(has_subject && is_unsettled || scripts().is_reviewing()) {
                let address = self.address(tab).with_if(shell().embedded.get(), "embed", true);
                self.address_bar.show(address, has_subject && workspace.chosen.read().is_none());
            }
        });
    }

    fn obey(self, command: Command) {
        match shell().tab.get_untracked() {
            Tab::Solve => self.solve.player.obey(command),
            Tab::Race => self.race.player.obey(command),
            Tab::TradeOffs => self.trade_offs.obey(command),
            Tab::Landscape if matches!(command, Command::Toggle) => self.landscape.toggle(),
            Tab::Workshop | Tab::Landscape | Tab::Experiment | Tab::Learn | Tab::Homework | Tab::Data => {}
        }
    }

    fn keyed(self, event: &web_sys::KeyboardEvent) {
        let has_modifier = event.ctrl_key() || event.meta_key() || event.alt_key();
        if has_modifier || event.default_prevented() || is_in(event, "input[type=text], select, textarea, dialog *") {
            return;
        }
        let tab = shell().tab.get_untracked();
        let has_player = matches!(tab, Tab::Solve | Tab::Race | Tab::TradeOffs | Tab::Landscape);
        match event.key().to_lowercase().as_str() {
            "escape" if shell().term.read_untracked().is_some() => shell().term.set(None),
            "escape" if shell().notice.read_untracked().is_some() => shell().notice.set(None),
            "escape" => return shell().presenting.set(false),
            "p" => shell().presenting.update(|presenting| *presenting = !*presenting),
            // Space belongs to a button that has the focus.
            " " if has_player && !is_in(event, "button, summary, input[type=checkbox], input[type=file]") => {
                self.obey(Command::Toggle)
            }
            "s" if has_player => self.obey(Command::Step),
            "r" if has_player => self.obey(Command::Reset),
            "arrowleft" | "arrowright" if tab == Tab::TradeOffs && !is_in(event, "input, .scroll") => {
                self.trade_offs.walk(arrow_step(event).unwrap_or(0));
            }
            _ => return,
        }
        event.prevent_default();
    }

    /// A link opens wherever it is pasted. Cells are read unless they go into a field.
    fn pasted(self, event: &web_sys::ClipboardEvent) {
        let Some(text) = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()) else { return };
        if let Some(link) = Address::pasted(&text) {
            event.prevent_default();
            let _ = window().location().set_hash(&link);
        } else if text.trim().contains('\n') && !is_in(event, "input[type=text], textarea") {
            self.data.paste(text);
        }
    }

    /// A backup counts only by itself, since one among a class's files is a student's and not the lecturer's.
    async fn route(self, list: web_sys::FileList) {
        if let Some(file) = list.get(0).filter(|_| list.length() == 1)
            && Backup::starts(&files::start_of(&file).await)
        {
            shell().report(backup::restore(&file).await);
            self.homework.read_kept();
        } else if Workshop::takes(&list) {
            self.workshop.open_files(&list).await;
        } else if Experiment::takes(&list).await {
            self.experiment.import_files(&list);
        } else if self.homework.takes(&list).await {
            self.homework.open_files(&list).await;
        } else {
            self.data.open_files(&list);
        }
    }

    fn open_files(self, list: &web_sys::FileList) {
        spawn_local(self.route(files::lasting(list)));
    }

    fn listen(self) {
        window_event_listener(ev::keydown, move |event| self.keyed(&event));
        window_event_listener(ev::dragover, |event| event.prevent_default());
        window_event_listener(ev::drop, move |event| {
            if let Some(files) =
                event.data_transfer().and_then(|transfer| transfer.files()).filter(|files| files.length() > 0)
            {
                event.prevent_default();
                self.open_files(&files);
            }
        });
        window_event_listener(ev::paste, move |event| self.pasted(event.unchecked_ref()));
    }

    pub fn view(self) -> AnyView {
        self.follow_address();
        self.listen();
        let tab = Memo::new(move |_| shell().tab.get());
        effect(move || {
            tab.track();
            untrack(|| self.follow_scripts());
        });
        effect(move || {
            if let Some(root) = document().document_element() {
                let classes = root.class_list();
                let _ = classes.toggle_with_force("presenting", shell().presenting.get());
                // Embedded homework loses the header, but a student needs all the rest.
                let _ = classes.toggle_with_force("embed", shell().embedded.get() && tab.get() != Tab::Homework);
            }
        });
        let open_files = Callback::new(move |files| self.open_files(&files));
        let view_of = move |tab: Tab| match tab {
            Tab::Solve => self.solve.view(open_files),
            Tab::Race => self.race.view(open_files),
            Tab::TradeOffs => self.trade_offs.view(open_files),
            Tab::Workshop => self.workshop.view(open_files, WorkStore::link_to_work_of),
            Tab::Landscape => self.landscape.view(open_files),
            Tab::Homework => self.homework.view(open_files),
            Tab::Experiment => self.experiment.view(),
            Tab::Learn => ().into_any(),
            Tab::Data => self.data.view(open_files),
        };
        let stage = move || case(move || tab.get(), view_of);
        // A lesson keeps its state in its own parts, so once opened it stays in the page.
        let has_learnt = Memo::new(move |before: Option<&bool>| tab.get() == Tab::Learn || before == Some(&true));
        let lessons = when(move || has_learnt.get(), move || self.learn.view());
        view! {
            {soon(move || self.header())}
            <main>
                {soon(stage)}<div class="lessons" hidden=move || tab.get() != Tab::Learn>
                    {lessons}
                </div>
            </main>
            {self.embed_footer()}
        }
        .into_any()
    }
}

fn refuse_link(error: Error) {
    shell().warn(format!("This link cannot be opened: {error}."));
}
