//! Saves all that the browser keeps for the user as one file, and restores it.

use leptos::prelude::*;

use crate::error::{Error, Result};
use crate::formats::check_bytes;
use crate::state::storage::backup::{Backup, Entries};
use crate::state::{Address, Tab};
use crate::web::page::browser::news::{self, News};
use crate::web::page::browser::storage::{self, Store, Stored, Transaction};
use crate::web::page::browser::{self, local, persistence};
use crate::web::page::download;
use crate::web::page::library::library;
use crate::web::page::scripts::scripts;
use crate::web::page::shell::shell;

fn entries_of(backup: &mut Backup, store: Store) -> &mut Entries {
    match store {
        Store::Instances => &mut backup.instances,
        Store::Labels => &mut backup.labels,
        Store::Problems => &mut backup.problems,
        Store::Headings => &mut backup.headings,
        Store::Plans => &mut backup.plans,
        Store::Runs => &mut backup.runs,
        Store::ApFiles => &mut backup.ap,
        Store::Papers => &mut backup.papers,
        Store::FirstStudy => &mut backup.study,
    }
}

async fn all_that_is_kept(transaction: &Transaction) -> Stored<Backup> {
    let mut backup = Backup { local: local::entries(Backup::takes_local), ..Backup::default() };
    for store in Store::ALL {
        *entries_of(&mut backup, store) = transaction.entries(store, "").await?;
    }
    Ok(backup)
}

pub async fn save() {
    let own = library().own;
    own.caught_up().await;
    let Ok(backup) = storage::read(&Store::ALL, all_that_is_kept).await else {
        return shell().warn("The browser's storage could not be read, so no backup was saved.");
    };
    let caution = match own.is_all_saved() {
        true => "",
        false => {
            " The latest changes to one instance could not be stored. Open it in Data, and download it under Share."
        }
    };
    let Some(contents) = backup.in_words() else {
        return shell()
            .tell(format!("You have no stored work in this browser yet, so there is nothing to back up.{caution}"));
    };
    let text = backup.write();
    drop(backup);
    if check_bytes("", text.len() as u64).is_err() {
        return shell().warn(
            "Your work is too large for one backup. Open the largest instances in Data, and download each under Share.",
        );
    }
    download::text(&format!("hublab-backup-{}.json", browser::today()), &text);
    shell()
        .tell_saved(format!("The backup holds {contents}. To restore your work, drop the file on this page.{caution}"));
}

/// Stores what the browser lacks of a backup, and gives that. Says too whether one of its problems was passed over.
async fn store(backup: Backup) -> Stored<(Backup, bool)> {
    let added = storage::write(&Store::ALL, async move |transaction| {
        let present = all_that_is_kept(transaction).await?;
        let mut new = backup.additions_to(&present);
        for store in Store::ALL {
            for (key, text) in entries_of(&mut new, store).iter() {
                transaction.put(store, key, text).await?;
            }
        }
        Ok((new, backup.has_other_problems_than(&present)))
    });
    added.await
}

/// Stores the backup's short texts, such as homework. Says whether all of them will outlive the tab.
fn store_locally(added: &Backup) -> bool {
    let mut all_last = true;
    for (key, text) in &added.local {
        all_last &= local::set(key, text);
        persistence::ask();
    }
    all_last
}

pub async fn restore(file: &web_sys::File) -> Result<()> {
    let name = file.name();
    check_bytes(&name, file.size() as u64)?;
    let bytes = browser::bytes_of(file).await.ok_or_else(|| Error::file(&name, "it could not be read"))?;
    let backup = Backup::read(&name, &String::from_utf8_lossy(&bytes))?;
    drop(bytes);
    let other_answers: Vec<String> = backup
        .answers()
        .filter(|(key, link)| local::get(key).is_some_and(|kept| kept != **link))
        .map(|(_, link)| link.clone())
        .collect();
    library().own.caught_up().await;
    let added = store(backup).await;
    let (added, has_other_problems) =
        added.map_err(|_| Error::file(name, "nothing was restored, because the browser's storage is full"))?;
    let all_last = store_locally(&added);
    scripts().read_again();
    news::tell_all(&News::Instances);
    news::tell_all(&News::Studies);

    let mut text = match added.in_words() {
        Some(words) => format!("Restored from the backup: {words}. Nothing was replaced."),
        None if other_answers.is_empty() && !has_other_problems => {
            "This browser already has everything that the backup holds.".into()
        }
        None => "Nothing was restored.".into(),
    };
    if !all_last {
        text += " The browser could not store all of it, so some will be lost when you close this tab. Keep the file.";
    }
    if has_other_problems {
        text += " One instance has different problem settings in this browser, and those were kept.";
    }
    if !other_answers.is_empty() {
        text += " For one homework, the answer in the backup differs from the one in this browser.";
    }
    let link = other_answers.first().or(added.answers().next().map(|(_, link)| link)).cloned();
    match link.filter(|link| Address::parse(link).is_ok_and(|address| address.tab == Tab::Homework)) {
        Some(link) => shell().offer(text, "Open the homework", move || _ = window().location().set_hash(&link)),
        None => shell().tell(text),
    }
    Ok(())
}
