//! Instances by name: from the catalogue, from a link, or the user's own, which the browser keeps.

pub(super) mod ap_files;
pub(super) mod backup;
mod own;
mod saving;
mod store;

use std::sync::{Arc, OnceLock};

use super::jobs::Codec;
use crate::catalog::Named;
use crate::error::Result;
use crate::model::Instance;
use crate::state::{OWN, PACKED, Source};
use crate::web::protocol::codec::{BuildNamed, Unpack};
pub(super) use own::{Own, Standing};

#[derive(Clone, Copy)]
pub(super) struct Library {
    pub own: Own,
    pub codec: Codec,
}

/// The page's one library.
pub(super) fn library() -> Library {
    static LIBRARY: OnceLock<Library> = OnceLock::new();
    *LIBRARY.get_or_init(Library::new)
}

impl Library {
    fn new() -> Self {
        let codec = Codec::new();
        Self { own: Own::new(codec), codec }
    }

    pub async fn load(self, name: &str) -> Result<(Source, Arc<Instance>)> {
        if let Some(name) = name.strip_prefix(OWN) {
            let handle = self.own.find(name).await?;
            return Ok((Source::Own(handle), self.own.load(handle).await?));
        }
        if let Some(data) = name.strip_prefix(PACKED) {
            return Ok((Source::Packed(data.into()), self.codec.instance(Unpack(data.into())).await?));
        }
        let named = Named::parse(name)?;
        let instance = match named.build_if_cab() {
            Some(instance) => Arc::new(instance?),
            None => self.codec.instance(BuildNamed { name: name.into(), files: ap_files::of(&named).await? }).await?,
        };
        Ok((Source::Catalogue(named), instance))
    }
}
