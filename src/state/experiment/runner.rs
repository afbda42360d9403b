//! The study that a tab shows, and what the tab does about it next.
//!
//! A tab works on a study only while it holds that study's lock, and else watches the records that another tab stores.

use std::collections::HashSet;

use super::Heading;
use crate::state::{Phase, Shared};
use crate::study::{Plan, Record};

/// The time that is left is estimated once so many runs have finished.
const RUNS_FOR_AN_ESTIMATE: usize = 3;

/// What the tab is to do next.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Next {
    /// Ask for the lock, read the stored records, and report both to `claimed`.
    Claim,
    /// The same, after a pause.
    Watch,
    /// Keep the lock, and make the runs that have no record.
    Work,
    Rest,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
enum Role {
    #[default]
    Resting,
    /// Since this time in seconds, when so many runs were finished.
    Working {
        since: f64,
        finished: usize,
    },
    Watching,
}

#[derive(Default)]
pub(crate) struct Runner {
    /// Its identity in the browser's storage, and its plan.
    study: Option<(String, Shared<Plan>)>,
    records: Vec<Record>,
    phase: Phase,
    role: Role,
    has_warned: bool,
}

impl Runner {
    pub fn id(&self) -> Option<&str> {
        self.study.as_ref().map(|(id, _)| id.as_str())
    }

    pub fn plan(&self) -> Option<Shared<Plan>> {
        self.study.as_ref().map(|(_, plan)| plan.clone())
    }

    pub fn records(&self) -> &[Record] {
        &self.records
    }

    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// Whether another tab is working on the study.
    pub fn is_elsewhere(&self) -> bool {
        self.role == Role::Watching
    }

    fn is_complete(&self) -> bool {
        self.plan().is_some_and(|plan| self.records.len() >= plan.len())
    }

    /// Shows another study or none, as yet without records.
    pub fn select(&mut self, study: Option<(String, Plan)>) {
        let study = study.map(|(id, plan)| (id, Shared::new(plan)));
        *self = Self { study, phase: self.phase, ..Self::default() };
    }

    /// Shows a new study that has made these runs already.
    pub fn adopt(&mut self, id: String, plan: Plan, records: Vec<Record>) {
        self.select(Some((id, plan)));
        self.records = records;
        self.stop();
    }

    /// The tab no longer works or watches, and shows this phase until it knows better.
    pub fn interrupt(&mut self, phase: Phase) {
        self.phase = phase;
        self.role = Role::Resting;
    }

    pub fn stop(&mut self) {
        self.interrupt(match self.study {
            None => Phase::Idle,
            Some(_) if self.is_complete() => Phase::Finished,
            Some(_) => Phase::Paused,
        });
    }

    /// Another tab has begun to work on the study. Where there are no locks, this one may be working on it too.
    pub fn give_way(&mut self) -> Next {
        self.stop();
        self.role = Role::Watching;
        Next::Watch
    }

    fn add_stored(&mut self, stored: Vec<Record>) {
        let known: HashSet<usize> = self.records.iter().map(|record| record.job).collect();
        self.records.extend(stored.into_iter().filter(|record| !known.contains(&record.job)));
    }

    /// A stored study has been read. It goes on where that is asked for, or where it was left running.
    pub fn loaded(&mut self, heading: &Heading, stored: Vec<Record>, is_to_run: bool) -> Next {
        self.add_stored(stored);
        if (is_to_run || heading.is_running) && !self.is_complete() {
            return Next::Claim;
        }
        self.stop();
        Next::Rest
    }

    /// `is_taken` says whether another tab holds the lock. A tab that has watched does not take over when the other
    /// stops, since the user has stopped it there. `now` is in seconds.
    pub fn claimed(&mut self, is_taken: bool, stored: Vec<Record>, now: f64) -> Next {
        let has_watched = self.is_elsewhere();
        self.add_stored(stored);
        self.stop();
        if self.phase != Phase::Paused {
            Next::Rest
        } else if is_taken {
            self.role = Role::Watching;
            Next::Watch
        } else if has_watched {
            Next::Rest
        } else {
            self.phase = Phase::Running;
            self.role = Role::Working { since: now, finished: self.records.len() };
            Next::Work
        }
    }

    /// Takes the record of one of this tab's runs.
    pub fn add(&mut self, record: Record) {
        self.records.push(record);
    }

    /// The storage has refused something of this study. Says whether that is news to the user.
    pub fn note_refusal(&mut self) -> bool {
        !std::mem::replace(&mut self.has_warned, true)
    }

    /// By the pace since this tab last began to work. `now` is in seconds.
    pub fn seconds_left(&self, now: f64) -> Option<f64> {
        let Role::Working { since, finished } = self.role else { return None };
        let (made, left) = (self.records.len() - finished, self.plan()?.len().saturating_sub(self.records.len()));
        (made >= RUNS_FOR_AN_ESTIMATE).then(|| (now - since) / made as f64 * left as f64)
    }

    /// Half a second, and a millisecond more for each record, since more records take longer to draw.
    pub fn seconds_between_redraws(&self) -> f64 {
        0.5 + self.records.len() as f64 / 1000.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::pending_jobs;

    const RUNS: usize = 100;
    const FREE: bool = false;
    const TAKEN: bool = true;

    fn plan() -> Plan {
        Plan { instances: vec!["us10".into()], algorithms: vec!["bcrc".into()], runs: RUNS, ..Plan::default() }
    }

    fn tab() -> Runner {
        let mut runner = Runner::default();
        runner.select(Some(("1".into(), plan())));
        runner
    }

    fn records(jobs: impl IntoIterator<Item = usize>) -> Vec<Record> {
        jobs.into_iter().map(|job| Record { job, ..Record::default() }).collect()
    }

    #[test]
    fn a_stored_study_goes_on_where_it_was_left_running_or_is_asked_to_unless_it_is_complete() {
        let open = |is_running: bool, is_to_run: bool, finished: usize| {
            let heading = Heading { title: String::new(), runs: RUNS, started: None, is_running };
            let mut tab = tab();
            (tab.loaded(&heading, records(0..finished), is_to_run), tab.phase())
        };
        assert_eq!(open(false, false, 3), (Next::Rest, Phase::Paused));
        assert_eq!(open(true, false, 3).0, Next::Claim);
        assert_eq!(open(false, true, 3).0, Next::Claim);
        assert_eq!(open(true, true, RUNS), (Next::Rest, Phase::Finished));
    }

    #[test]
    fn every_run_is_made_once_however_the_work_is_shared_between_tabs() {
        let mut tab = tab();
        assert_eq!(tab.claimed(FREE, Vec::new(), 0.0), Next::Work);
        // Workers finish out of order, and the storage has refused run 4.
        records([4, 0, 2]).into_iter().for_each(|record| tab.add(record));
        tab.stop();
        assert_eq!(tab.phase(), Phase::Paused);
        assert_eq!(tab.claimed(FREE, records([0, 1, 2, 6]), 0.0), Next::Work);
        let pending = pending_jobs(&plan(), tab.records());
        assert_eq!(pending[..4], [3, 5, 7, 8]);
        records(pending).into_iter().for_each(|record| tab.add(record));
        tab.stop();
        let mut jobs: Vec<usize> = tab.records().iter().map(|record| record.job).collect();
        jobs.sort();
        assert!(jobs.into_iter().eq(0..RUNS));
        assert_eq!(tab.phase(), Phase::Finished);
    }

    #[test]
    fn a_tab_without_the_lock_watches_and_does_not_take_over_when_the_other_stops() {
        let mut tab = tab();
        assert_eq!(tab.claimed(TAKEN, records(0..2), 0.0), Next::Watch);
        assert_eq!(tab.claimed(TAKEN, records(0..5), 0.0), Next::Watch);
        assert_eq!((tab.is_elsewhere(), tab.phase(), tab.records().len()), (true, Phase::Paused, 5));
        assert_eq!(tab.claimed(FREE, records(0..6), 0.0), Next::Rest);
        assert_eq!((tab.is_elsewhere(), tab.phase(), tab.records().len()), (false, Phase::Paused, 6));
        // The user presses "Go on".
        assert_eq!(tab.claimed(FREE, records(0..6), 0.0), Next::Work);
    }

    #[test]
    fn a_study_that_another_tab_has_completed_is_finished_whoever_has_the_lock() {
        for is_taken in [FREE, TAKEN] {
            let mut tab = tab();
            assert_eq!(tab.claimed(is_taken, records(0..RUNS), 0.0), Next::Rest);
            assert_eq!((tab.is_elsewhere(), tab.phase()), (false, Phase::Finished));
        }
    }

    #[test]
    fn without_locks_a_working_tab_gives_way_and_does_not_take_the_study_back() {
        let mut tab = tab();
        tab.claimed(FREE, Vec::new(), 0.0);
        assert_eq!((tab.give_way(), tab.phase()), (Next::Watch, Phase::Paused));
        assert_eq!(tab.claimed(FREE, records(0..3), 0.0), Next::Rest);
    }

    #[test]
    fn the_time_left_follows_from_the_runs_since_the_work_was_taken_up() {
        let mut tab = tab();
        tab.claimed(FREE, records(0..40), 1000.0);
        tab.add(records([40]).remove(0));
        assert_eq!(tab.seconds_left(1002.0), None);
        records(41..70).into_iter().for_each(|record| tab.add(record));
        assert_eq!(tab.seconds_left(1060.0), Some(60.0));
        tab.stop();
        assert_eq!(tab.seconds_left(1060.0), None);
    }

    #[test]
    fn the_user_hears_of_a_full_storage_once_for_each_study() {
        let mut tab = tab();
        assert_eq!([tab.note_refusal(), tab.note_refusal()], [true, false]);
        tab.select(Some(("2".into(), plan())));
        assert!(tab.note_refusal());
        tab.select(None);
        tab.stop();
        assert_eq!(tab.phase(), Phase::Idle);
    }
}
