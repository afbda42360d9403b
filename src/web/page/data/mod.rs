//! The Data view: reading the user's files, and editing any instance.

mod editor;
mod grid;
mod import;

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::address::{Address, Tab};
use super::export::Export;
use super::library::{self, OWN};
use super::parts::controls::{layout, live};
use super::problem::Problem;
use super::shell::{Shared, effect, shell};
use crate::error::Result;
use crate::formats::saved_csv::TEMPLATE;
use crate::model::{Changes, Instance, Parts};
use crate::plot::Xy;
use crate::run::Settings;
use crate::web::protocol::Form;
use import::Import;

/// About how many bytes the steps to undo may hold.
const UNDO_BYTES: usize = 200_000_000;

#[derive(Clone, Copy)]
pub(super) struct Data {
    pub problem: Problem,
    /// That of the Solve view, which this one opens on.
    solving: Problem,
    import: Import,
    undo: RwSignal<Vec<Shared<Instance>>>,
    redo: RwSignal<Vec<Shared<Instance>>>,
    /// The instance that the last edit made. Any other is a new start.
    edited: StoredValue<Option<Shared<Instance>>>,
    node: RwSignal<Option<usize>>,
    /// What the map shows, which stays put while nodes move.
    extent: RwSignal<Option<[Xy; 2]>>,
    tab: RwSignal<usize>,
}

impl Data {
    pub fn new(solving: Problem) -> Self {
        let data = Self {
            problem: Problem::new("cab25-a0.4-f100"),
            solving,
            import: Import::new(),
            undo: RwSignal::new(Vec::new()),
            redo: RwSignal::new(Vec::new()),
            edited: StoredValue::new(None),
            node: RwSignal::new(None),
            extent: RwSignal::new(None),
            tab: RwSignal::new(0),
        };
        effect(move || {
            let instance =
                data.problem.instance.get().filter(|instance| data.edited.read_value().as_ref() != Some(instance))?;
            let map = crate::plot::NetworkMap::new(instance.0.clone(), Arc::default());
            let [low, high] = map.extent();
            data.extent.set(Some(if low == high {
                [low.map(|side| side - 50.0), high.map(|side| side + 50.0)]
            } else {
                [low, high]
            }));
            data.undo.set(Vec::new());
            data.redo.set(Vec::new());
            data.node.set(None);
            Some(())
        });
        data
    }

    /// Makes the instance the one in hand, and keeps it among the user's own.
    fn take(self, instance: Shared<Instance>) {
        shell().library.keep(instance.0.clone());
        self.problem.name.set(format!("{OWN}{}", instance.name()));
        self.problem.changes.set(Changes::default());
        self.problem.failed.set(false);
        self.problem.base.set(Some(instance));
    }

    /// Adds a new instance to the user's own, under a name that none of them has.
    fn adopt(self, parts: Parts) {
        let name = shell().library.free_name(&parts.name);
        shell()
            .report(Parts { name, ..parts }.check())
            .into_iter()
            .for_each(|instance| self.take(Shared::new(instance)));
    }

    /// A benchmark is copied by its first edit. A new name replaces the old.
    fn show_edit(self, parts: Parts) -> Result<()> {
        let own = self.problem.name.get_untracked().strip_prefix(OWN).map(String::from);
        let name = match &own {
            Some(own) if *own == parts.name => parts.name.clone(),
            Some(_) => shell().library.free_name(&parts.name),
            None if self.problem.instance.get_untracked().is_some_and(|old| old.name() == parts.name) => {
                shell().library.free_name(&format!("{} (edited)", parts.name))
            }
            None => shell().library.free_name(&parts.name),
        };
        let instance = Shared::new(Parts { name, ..parts }.check()?);
        own.filter(|own| own != instance.name())
            .into_iter()
            .for_each(|old| shell().library.rename(old, instance.name()));
        self.edited.set_value(Some(instance.clone()));
        self.node.set(self.node.get_untracked().filter(|&node| node < instance.size()));
        self.take(instance);
        Ok(())
    }

    fn edit(self, change: impl FnOnce(&Instance) -> Result<Parts>) -> Result<()> {
        let Some(before) = self.problem.instance.get_untracked() else { return Ok(()) };
        self.show_edit(change(&before)?)?;
        self.redo.set(Vec::new());
        let most = (UNDO_BYTES / (16 * before.size() * before.size())).clamp(1, 200);
        self.undo.update(|undo| {
            *undo = undo.iter().cloned().chain([before]).skip((undo.len() + 1).saturating_sub(most)).collect()
        });
        Ok(())
    }

    /// Undoes, or redoes. The instance keeps its present name.
    fn go(self, from: RwSignal<Vec<Shared<Instance>>>, to: RwSignal<Vec<Shared<Instance>>>) {
        let (then, now) = (from.write().pop(), self.problem.instance.get_untracked());
        if let Some((then, now)) = then.zip(now) {
            shell().report(self.show_edit(Parts { name: now.name().into(), ..then.parts().clone() }));
            to.write().push(now);
        }
    }

    pub fn open_files(self, files: &web_sys::FileList) {
        shell().tab.set(Tab::Data);
        self.import.open(files);
    }

    pub fn paste(self, text: String) {
        shell().tab.set(Tab::Data);
        self.import.paste(text);
    }

    pub fn address(self) -> Address {
        let is_open = self.problem.base.read().is_some();
        if is_open {
            self.problem.written_into(Address::of(Tab::Data), &Settings::classic())
        } else {
            Address::of(Tab::Data)
        }
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let name = Problem::name_in(&mut address).unwrap_or_else(|| self.problem.name.get_untracked());
        address
            .into_settings(Changes::default(), Settings::classic())
            .map(|(changes, _)| self.problem.choose(name, changes))
    }

    pub fn exports(self) -> Vec<Export> {
        let save = move |form: Form, ending: &'static str| {
            let Some(instance) = self.problem.instance.get_untracked() else { return };
            spawn_local(async move {
                let text = shell().report(library::write(&instance.0, form).await).flatten();
                text.inspect(|text| super::browser::download(&format!("{}.{ending}", instance.name()), text));
            });
        };
        vec![
            Export::new("Instance as JSON", move || save(Form::Json, "json")),
            Export::new("Instance as CSV", move || save(Form::Csv, "csv")),
            Export::text("Template to fill in", "template.csv", || Some(TEMPLATE.into())),
        ]
    }

    pub fn view(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        if self.problem.base.read_untracked().is_none() && !self.problem.loading.get_untracked() {
            self.problem.choose(self.solving.name.get_untracked(), self.solving.changes.get_untracked());
        }
        let is_importing = Memo::new(move |_| self.import.is_open());
        let stage = live(move || {
            if is_importing.get() {
                untrack(|| self.import.view(Callback::new(move |parts| self.adopt(parts)), self.problem))
            } else {
                untrack(|| self.editor())
            }
        });
        layout("data", self.side(open_files), vec![stage])
    }
}
