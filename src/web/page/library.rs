//! Instances by name: from the catalogue, from a link, or the user's own, which the browser keeps.

use std::collections::BTreeMap;
use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::browser;
use super::client::unexpected;
use super::shell::shell;
use super::storage::Shelf;
use crate::catalog::Named;
use crate::error::{Error, Result};
use crate::formats::SourceFile;
use crate::model::{Changes, Instance};
use crate::text::quoted;
use crate::web::protocol::{Form, Request, Response, Task};

/// What the name of a user's own instance starts with, and that of one inside a link.
pub(super) const OWN: &str = "my:";
pub(super) const PACKED: &str = "link:";

pub(super) const NO_AP_FILES: &str = "This copy of Hublab was built without the AP files. To add them, run scripts/build where it can download them, \
    or with HUBLAB_AP_DIR set to a folder that has them. Or drop the files on this page";

#[derive(Clone, Copy)]
pub(super) struct Library {
    /// The user's instances; `None` for one that is stored but not yet read.
    own: RwSignal<BTreeMap<String, Option<Arc<Instance>>>>,
    /// The old name and the new one of the instance that was last renamed.
    renamed: RwSignal<Option<[String; 2]>>,
}

impl Library {
    pub fn new() -> Self {
        let own = RwSignal::new(BTreeMap::new());
        spawn_local(async move {
            for name in Shelf::Instances.keys().await.unwrap_or_default() {
                own.write().entry(name).or_insert(None);
            }
        });
        Self { own, renamed: RwSignal::new(None) }
    }

    pub fn names(self) -> Vec<String> {
        self.own.read().keys().cloned().collect()
    }

    /// The user's instance of this name as it now is, where it has been read.
    pub fn current(self, name: &str) -> Option<Arc<Instance>> {
        self.own.read().get(name.strip_prefix(OWN)?).cloned()?
    }

    /// The wanted name or, where that is taken, one with a number. Commas would split it in a study's link.
    pub fn free_name(self, wanted: &str) -> String {
        let wanted =
            Some(wanted.trim().replace(',', " ")).filter(|name| !name.is_empty()).unwrap_or("My network".into());
        let numbered = (1..).map(|number| if number == 1 { wanted.clone() } else { format!("{wanted} {number}") });
        numbered.into_iter().find(|name| !self.own.read_untracked().contains_key(name)).unwrap_or_default()
    }

    /// Keeps the instance under its name, in place of any other of that name.
    pub fn keep(self, instance: Arc<Instance>) {
        self.own.write().insert(instance.name().into(), Some(instance.clone()));
        spawn_local(async move {
            let is_latest = || {
                self.own
                    .read_untracked()
                    .get(instance.name())
                    .is_some_and(|own| own.as_ref().is_some_and(|own| Arc::ptr_eq(own, &instance)))
            };
            browser::sleep(instance.size() as f64 / 1000.0).await;
            let Some(text) = (if is_latest() { write(&instance, Form::Json).await.transpose() } else { None }) else {
                return;
            };
            if is_latest()
                && (text.is_err() || Shelf::Instances.put(instance.name(), text.ok().as_deref()).await.is_none())
            {
                shell().warn("The browser's storage is full or blocked, so this instance will be gone after a reload. You can go on working: save it as a file under Export.");
            }
        });
    }

    pub fn remove(self, name: String) {
        self.own.write().remove(&name);
        spawn_local(async move { Shelf::Instances.put(&name, None).await.unwrap_or(()) });
    }

    /// Drops an instance that is to be kept under another name.
    pub fn rename(self, old: String, new: &str) {
        self.renamed.set(Some([&old, new].map(|name| format!("{OWN}{name}"))));
        self.remove(old);
    }

    /// What an instance is called now, where it has just been renamed.
    pub fn new_name(self, name: &str) -> Option<String> {
        self.renamed.get().filter(|[old, _]| old == name).map(|[_, new]| new)
    }

    pub async fn load(self, name: &str) -> Result<Arc<Instance>> {
        if let Some(instance) = untrack(|| self.current(name)) {
            return Ok(instance);
        }
        if let Some(own) = name.strip_prefix(OWN) {
            let missing = || {
                Error::invalid(format!(
                    "this browser holds no instance called {}. Ask for its file, or for a link made with Share",
                    quoted(own)
                ))
            };
            return read(own, Shelf::Instances.get(own).await.ok_or_else(missing)?).await;
        }
        let request = match name.strip_prefix(PACKED) {
            Some(text) => Request::Unpack(text.into()),
            None => Request::Named(name.into(), ap_files(&Named::parse(name)?).await?),
        };
        let Response::Instance(sent) = shell().helper.ask(&request).await? else { return Err(unexpected()) };
        Ok(Arc::new(sent.0))
    }
}

async fn ap_files(named: &Named) -> Result<Vec<SourceFile>> {
    let mut files = Vec::new();
    for name in named.files() {
        if !browser::has_ap_files() {
            return Err(Error::invalid(NO_AP_FILES));
        }
        let bytes = browser::fetch(&format!("ap/{name}")).await;
        files.push(SourceFile::new(
            &name,
            bytes.ok_or_else(|| {
                Error::file(
                    format!("ap/{name}"),
                    "it could not be fetched. An AP instance needs the network the first time it is used",
                )
            })?,
        ));
    }
    Ok(files)
}

/// The instance in the text of an instance file.
pub(super) async fn read(name: &str, text: String) -> Result<Arc<Instance>> {
    let Response::Instance(sent) = shell().helper.ask(&Request::Stored(name.into(), text)).await? else {
        return Err(unexpected());
    };
    Ok(Arc::new(sent.0))
}

/// `None` for an instance that is too large for a link.
pub(super) async fn write(instance: &Arc<Instance>, form: Form) -> Result<Option<String>> {
    let Response::Text(text) = shell().helper.work(instance, &Changes::default(), Task::Write(form)).await? else {
        return Err(unexpected());
    };
    Ok(text)
}
