//! What was understood of the user's files, shown before anything is replaced.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::formats::{Answer, Found, Halt, Log, ReadOptions, Role, SourceFile, warnings};
use crate::model::{Changes, Instance, MAX_VALUE};
use crate::plot::HeatMap;
use crate::run::keys;
use crate::text::{amount, counted, listed, sentence, shortened, trimmed};
use crate::web::page::browser;
use crate::web::page::client::{Client, unexpected};
use crate::web::page::parts::canvas::Plot;
use crate::web::page::parts::controls::{
    all, button, card, group, heading, hint, live, paragraph, primary, select, text, when,
};
use crate::web::page::parts::network::NetworkView;
use crate::web::page::shell::{Shared, shell};
use crate::web::protocol::{Request, Response};

#[derive(Clone, Copy)]
pub(super) struct Import {
    files: RwSignal<Arc<Vec<SourceFile>>>,
    options: RwSignal<ReadOptions>,
    log: RwSignal<Log>,
    /// `None` while the files are being read.
    outcome: RwSignal<Option<Result<Shared<Instance>, Halt>>>,
    /// The name and the factors that the user has given it. They hold when the files are read again.
    name: RwSignal<Option<String>>,
    changes: RwSignal<Changes>,
    /// The instance as it would be used.
    pub instance: Memo<Option<Shared<Instance>>>,
    request: StoredValue<usize>,
    reader: Client,
}

/// The node count and the other main figures, in a sentence.
pub(super) fn outline(instance: &Instance) -> String {
    let (parts, factors) = (instance.parts(), instance.factors());
    let has = |list: &Option<Vec<f64>>| if list.is_some() { "with" } else { "without" };
    let [collection, transfer, distribution] =
        [factors.collection, factors.transfer, factors.distribution].map(trimmed);
    let (nodes, flow) = (counted(instance.size(), "node"), amount(instance.total_flow()));
    format!(
        "{nodes} and a total flow of {flow}; {} hub costs and {} capacities; χ = {collection}, α = {transfer}, δ = {distribution}.",
        has(&parts.fixed_cost),
        has(&parts.capacity)
    )
}

pub(super) fn warning_list(instance: &Instance) -> AnyView {
    all(warnings(instance).into_iter().map(|warning| paragraph("warning", warning.into())))
}

impl Import {
    pub fn new() -> Self {
        let outcome = RwSignal::new(None::<Result<Shared<Instance>, Halt>>);
        let name = RwSignal::new(None::<String>);
        let changes = RwSignal::new(Changes::default());
        let instance = Memo::new(move |_| {
            let read = outcome.get()?.ok()?.changed(&changes.read()).ok()?;
            Some(Shared::new(name.get().map(|name| read.renamed(&name)).unwrap_or(read)))
        });
        Self {
            files: RwSignal::default(),
            options: RwSignal::default(),
            log: RwSignal::default(),
            outcome,
            name,
            changes,
            instance,
            request: StoredValue::new(0),
            reader: Client::reader(),
        }
    }

    pub fn rename(self, name: &str) {
        self.name.set((!name.is_empty()).then(|| name.into()));
    }

    pub fn set_factor(self, key: &str, value: f64) {
        keys::set(&mut *self.changes.write(), key, &value.min(MAX_VALUE).to_string());
    }

    pub fn is_open(self) -> bool {
        !self.files.read().is_empty()
    }

    pub fn open(self, list: &web_sys::FileList) {
        let files = browser::read_files(list);
        spawn_local(async move { shell().report(files.await).into_iter().for_each(|files| self.add(files)) });
    }

    pub fn paste(self, text: String) {
        let number = self.files.read_untracked().iter().filter(|file| file.name.starts_with("pasted")).count() + 1;
        self.add(vec![SourceFile::new(format!("pasted {number}"), text)]);
    }

    /// New files join those that are waiting for something, and replace those that gave an instance or an error.
    fn add(self, new: Vec<SourceFile>) {
        let is_waiting = match &*self.outcome.read_untracked() {
            Some(Ok(instance)) => {
                instance.parts().fixed_cost.is_none()
                    || new
                        .iter()
                        .all(|file| file.name.starts_with("pasted") || file.name.to_lowercase().starts_with("cap"))
            }
            Some(Err(Halt::Error(_))) => false,
            Some(Err(Halt::Incomplete(_) | Halt::Ask(_))) | None => true,
        };
        let kept = self
            .files
            .read_untracked()
            .iter()
            .filter(|old| is_waiting && new.iter().all(|file| file.name != old.name))
            .cloned()
            .collect::<Vec<_>>();
        if kept.is_empty() {
            self.options.set(ReadOptions::default());
            self.name.set(None);
            self.changes.set(Changes::default());
        }
        self.files.set(Arc::new([kept, new].concat()));
        self.read();
    }

    pub fn close(self) {
        *self.request.write_value() += 1;
        self.files.set(Arc::default());
        self.outcome.set(None);
        self.reader.stop();
    }

    fn answer(self, answer: &Answer) {
        self.options.write().take(answer);
        self.read();
    }

    fn read(self) {
        *self.request.write_value() += 1;
        let (request, files) = (self.request.get_value(), self.files.get_untracked());
        self.reader.hurry();
        self.outcome.set(None);
        let answer = self.reader.ask(&Request::Read(files.to_vec(), self.options.get_untracked().into()));
        spawn_local(async move {
            let (log, outcome) = match answer.await {
                Ok(Response::Reading(reading)) => (reading.log, reading.outcome.map(|sent| Shared::new(sent.0))),
                other => (Log::default(), Err(other.err().unwrap_or_else(unexpected).into())),
            };
            if self.request.get_value() == request {
                self.log.set(log);
                self.outcome.set(Some(outcome));
            }
        });
    }

    fn answer_button(self, answer: Answer) -> AnyView {
        button(&answer.label(), move || self.answer(&answer))
    }

    fn role_row(self, Found { name, shape, role, roles }: Found) -> AnyView {
        let options: Vec<(String, String)> =
            roles.iter().map(|role| (role.name().into(), role.title().into())).collect();
        let table = name.clone();
        let choose = move |role: String| {
            Role::named(&role).into_iter().for_each(|role| self.answer(&Answer::Role(table.clone(), role)))
        };
        let choice = select(&format!("Role of {name}"), options.into(), role.name().to_owned().into(), choose);
        view! {
            <tr>
                <th scope="row" class="text">
                    {name}
                </th>
                <td class="text">{shape}</td>
                <td class="text">{choice}</td>
            </tr>
        }
        .into_any()
    }

    fn understood(self) -> AnyView {
        let Log { notes, tables, networks } = self.log.get();
        let picker = (!networks.is_empty() && self.options.read().pick.is_some()).then(|| {
            let options: Vec<(String, String)> = networks.into_iter().map(|name| (name.clone(), name)).collect();
            select("Network", options.into(), text(move || self.options.get().pick.unwrap_or_default()), move |name| {
                self.answer(&Answer::Pick(name))
            })
        });
        let notes = notes.into_iter().map(|note| {
            group(
                "row",
                std::iter::once(hint(&note.text)).chain(note.offer.map(|offer| self.answer_button(offer))).collect(),
            )
        });
        let rows = (!tables.is_empty()).then(|| {
            let rows = all(tables.into_iter().take(100).map(|found| self.role_row(found)));
            all([
                heading("Tables"),
                view! {
                    <table class="roles" aria-label="Each table's role">
                        <tbody>{rows}</tbody>
                    </table>
                }
                .into_any(),
            ])
        });
        all(picker.into_iter().chain(notes).chain(rows))
    }

    /// `accept` is told whether the instance is to be solved at once.
    pub fn view(self, accept: Callback<bool>) -> AnyView {
        let instance = self.instance;
        let status = live(move || match self.outcome.get() {
            None => paragraph("verdict", "Reading…".to_owned().into()),
            Some(Ok(_)) => all(instance.get().map(|instance| {
                all([
                    view! {
                        <p class="verdict" data-testid="understood">
                            {outline(&instance)}
                        </p>
                    }
                    .into_any(),
                    warning_list(&instance),
                ])
            })),
            Some(Err(Halt::Error(error) | Halt::Incomplete(error))) => view! {
                <p class="error" role="alert">
                    {sentence(&error)}
                    " Nothing was replaced."
                </p>
            }
            .into_any(),
            Some(Err(Halt::Ask(question))) => {
                let answers =
                    group("row", question.answers.into_iter().map(|answer| self.answer_button(answer)).collect());
                all([
                    view! {
                        <p class="verdict" role="alert">
                            {format!("{}: {}", question.place, question.text)}
                        </p>
                    }
                    .into_any(),
                    answers,
                ])
            }
        });
        let is_read = move || instance.read().is_some();
        // These stay in the page while a factor changes, which the very press on one of them can bring about.
        let uses = when(is_read, move || {
            all([primary("Use and solve", move || accept.run(true)), button("Use and edit", move || accept.run(false))])
        });
        let title = text(move || shortened(&listed(self.files.read().iter().map(|file| &file.name), "and"), 90));
        let shown = NetworkView::new(instance, || None);
        let pictures = when(is_read, move || {
            let heat = Plot::new("Heat map of the flows", move || Some(HeatMap::new(&*instance.get()?)))
                .exhibited("Flows", "The flows")
                .view();
            group(
                "tiles",
                vec![
                    card(
                        "tile",
                        "Nodes",
                        Vec::new(),
                        vec![shown.plot(move || shown.map()).exhibited("Map", "The nodes").view()],
                    ),
                    card("tile", "Flows", Vec::new(), vec![heat]),
                ],
            )
        });
        all([
            card(
                "",
                title,
                vec![uses, button("Cancel", move || self.close())],
                vec![status, live(move || self.understood())],
            ),
            pictures,
        ])
    }
}
