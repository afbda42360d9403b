//! Instances by name: from the catalogue, from a link, or the user's own, which the browser keeps.

mod own;
mod saving;
mod shelves;

use std::sync::Arc;

use super::browser::site;
use super::client::{Client, unexpected};
use crate::catalog::Named;
use crate::error::{Error, Result};
use crate::formats::SourceFile;
use crate::model::{Instance, Problem};
use crate::state::{OWN, PACKED, Source};
use crate::web::protocol::{Form, Request, Response, Task};
pub(super) use own::{Own, Standing};

const NO_AP_FILES: &str = "This copy of Hublab was built without the AP files. To add them, run scripts/build where it \
    can download them, or with HUBLAB_AP_DIR set to a folder that has them. Or drop the files on this page";

/// Turns texts into instances and back, in a worker that no search holds up.
#[derive(Clone, Copy)]
pub(super) struct Scribe(Client);

impl Scribe {
    async fn instance(self, request: &Request) -> Result<Arc<Instance>> {
        let Response::Instance(sent) = self.0.ask(request).await? else { return Err(unexpected()) };
        Ok(Arc::new(sent.0))
    }

    /// The instance in the text of an instance file.
    pub async fn read(self, name: &str, text: String) -> Result<Arc<Instance>> {
        self.instance(&Request::Stored(name.into(), text)).await
    }

    /// `None` for an instance that is too large for a link.
    pub async fn write(self, instance: &Arc<Instance>, form: Form) -> Result<Option<String>> {
        let answer = self.0.work(&Problem::of(instance.clone(), None), Task::Write(form));
        let Response::Text(text) = answer.await? else { return Err(unexpected()) };
        Ok(text)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Library {
    pub own: Own,
    pub scribe: Scribe,
}

impl Library {
    pub fn new() -> Self {
        let scribe = Scribe(Client::solver());
        Self { own: Own::new(scribe), scribe }
    }

    pub async fn load(self, name: &str) -> Result<(Source, Arc<Instance>)> {
        if let Some(name) = name.strip_prefix(OWN) {
            let handle = self.own.find(name).await?;
            return Ok((Source::Own(handle), self.own.load(handle).await?));
        }
        if let Some(data) = name.strip_prefix(PACKED) {
            return Ok((Source::Packed(data.into()), self.scribe.instance(&Request::Unpack(data.into())).await?));
        }
        let named = Named::parse(name)?;
        let instance = self.scribe.instance(&Request::Named(name.into(), ap_files(&named).await?)).await?;
        Ok((Source::Catalogue(named), instance))
    }
}

async fn ap_files(named: &Named) -> Result<Vec<SourceFile>> {
    let mut files = Vec::new();
    for name in named.files() {
        if !site::has_ap_files() {
            return Err(Error::invalid(NO_AP_FILES));
        }
        let path = format!("ap/{name}");
        let Some(bytes) = site::bytes(&path).await else {
            return Err(Error::file(path, "it could not be fetched. Check the connection, and try again"));
        };
        files.push(SourceFile::new(&name, bytes));
    }
    Ok(files)
}
