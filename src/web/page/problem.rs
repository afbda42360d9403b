//! The instance that a view works on: its name, the changes to it, and its loading.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::address::Address;
use super::browser;
use super::library::PACKED;
use super::shell::{Shared, effect, shell};
use crate::catalog::Named;
use crate::model::{Changes, Geometry, Instance, Parts};
use crate::plot::{Design, NetworkMap, Outline};
use crate::run::Settings;

#[derive(Clone, Copy)]
pub(super) struct Problem {
    /// As the library knows it.
    pub name: RwSignal<String>,
    pub changes: RwSignal<Changes>,
    /// Before the changes, and after them.
    pub base: RwSignal<Option<Shared<Instance>>>,
    pub instance: Memo<Option<Shared<Instance>>>,
    pub loading: RwSignal<bool>,
    /// Why the instance that was last chosen did not load.
    pub failed: RwSignal<bool>,
    request: StoredValue<usize>,
}

/// CAB's name holds α and the hub cost, so changes to those go into the name.
fn folded(name: &str, changes: &Changes) -> (String, Changes) {
    match Named::parse(name) {
        Ok(Named::Cab { size, transfer, fixed_cost }) => {
            let named = Named::Cab {
                size,
                transfer: changes.transfer.unwrap_or(transfer),
                fixed_cost: changes.fixed_cost.unwrap_or(fixed_cost),
            };
            (named.to_string(), Changes { transfer: None, fixed_cost: None, ..changes.clone() })
        }
        Ok(named) => (named.to_string(), changes.clone()),
        Err(_) => (name.into(), changes.clone()),
    }
}

impl Problem {
    /// Loads nothing yet.
    pub fn new(name: &str) -> Self {
        let (name, changes, base) = (
            RwSignal::new(name.to_owned()),
            RwSignal::new(Changes::default()),
            RwSignal::new(None::<Shared<Instance>>),
        );
        let instance = Memo::new(move |_| {
            let (base, changes) = (base.get()?, changes.get());
            if changes == Changes::default() {
                return Some(base);
            }
            let changed = shell().report(base.changed(&changes))?;
            let name = if name.read_untracked().starts_with("cab") {
                folded(base.name(), &changes).0
            } else {
                base.name().into()
            };
            Parts { name, ..changed.parts().clone() }.check().ok().map(Shared::new)
        });
        let problem = Self {
            name,
            changes,
            base,
            instance,
            loading: RwSignal::new(false),
            failed: RwSignal::new(false),
            request: StoredValue::new(0),
        };
        // A new name or an edit in the Data view reaches every view that uses the instance.
        effect(move || shell().library.new_name(&name.get_untracked()).map(|new| name.set(new)));
        effect(move || {
            if let Some(edited) = shell()
                .library
                .current(&name.read())
                .map(Shared)
                .filter(|edited| base.read_untracked().as_ref().is_some_and(|base| base != edited))
            {
                base.set(Some(edited));
            }
        });
        problem
    }

    pub fn loaded(name: &str) -> Self {
        let problem = Self::new(name);
        problem.choose(name.into(), Changes::default());
        problem
    }

    pub fn choose(self, name: String, changes: Changes) {
        self.choose_then(name, changes, || {});
    }

    /// Keeps what it has where the new instance cannot be loaded.
    pub fn choose_then(self, name: String, changes: Changes, then: impl FnOnce() + 'static) {
        self.load(name, changes, Box::new(then));
    }

    fn load(self, name: String, changes: Changes, then: Box<dyn FnOnce()>) {
        *self.request.write_value() += 1;
        let request = self.request.get_value();
        self.loading.set(true);
        spawn_local(async move {
            let loaded = shell().library.load(&name).await;
            if self.request.try_get_value() != Some(request) {
                return;
            }
            self.loading.set(false);
            self.failed.set(loaded.is_err());
            match shell().report(loaded) {
                Some(instance) => {
                    self.name.set(name);
                    self.changes.set(changes);
                    self.base.set(Some(Shared(instance)));
                    then();
                }
                // Setting the name again puts the picker back.
                None if self.base.read_untracked().is_some() => self.name.notify(),
                None if name != self.name.get_untracked() => {
                    self.choose_then(self.name.get_untracked(), Changes::default(), move || self.failed.set(true))
                }
                None => {}
            }
        });
    }

    /// Loads the instance that it was made with, unless it has one.
    pub fn ensure_loaded(self) {
        if self.base.read_untracked().is_none() && !self.loading.get_untracked() {
            self.choose(self.name.get_untracked(), Changes::default());
        }
    }

    pub fn named(self) -> Option<Named> {
        Named::parse(&folded(&self.name.read(), &self.changes.read()).0).ok()
    }

    pub fn size(self) -> usize {
        self.base.read().as_ref().map_or(0, |base| base.size())
    }

    pub fn written_into(self, address: Address, settings: &Settings) -> Address {
        let (name, changes) = folded(&self.name.read(), &self.changes.read());
        match name.strip_prefix(PACKED) {
            Some(data) => address.with_all(&changes, settings).with("data", data),
            None => address.with("instance", name).with_all(&changes, settings),
        }
    }

    /// The name of the instance in a link.
    pub fn name_in(address: &mut Address) -> Option<String> {
        let name = address.take("instance");
        address.take("data").map(|data| format!("{PACKED}{data}")).or(name)
    }
}

/// A map with the land behind it. The world's outline is fetched when it is first needed.
pub(super) fn map(instance: &Shared<Instance>, design: Arc<Design>) -> NetworkMap {
    thread_local! {
        static WORLD: ArcRwSignal<Option<Arc<Outline>>> = {
            let world = ArcRwSignal::new(None);
            let target = world.clone();
            wasm_bindgen_futures::spawn_local(async move {
                let bytes = browser::fetch(&browser::asset("world-outline.txt")).await;
                target.set(bytes.map(|bytes| Arc::new(Outline::parse(&String::from_utf8_lossy(&bytes)))));
            });
            world
        };
    }
    let mut map = NetworkMap::new(instance.0.clone(), design);
    if map.outline.is_none()
        && instance.parts().positions.as_ref().is_some_and(|positions| positions.geometry == Geometry::Geographic)
    {
        map.outline = WORLD.with(Get::get);
    }
    map
}
