//! An autosave that costs what has changed.
//!
//! `NAME.ron` holds all that is typed, and says where the runs are. Those lie in `NAME.runs/`, in
//! *parts*: session files that are written once, and removed when none of their runs is left.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Weak};

use serde::{Deserialize, Serialize};

use super::decode::decode;
use super::encode::encode;
use super::replace::replace;
use super::{FileError, Playback, Run, Session, Transcript, files, format, ron_text};

#[derive(Serialize, Deserialize)]
struct Index {
    version: u64,
    /// The text of the session without its runs.
    session: String,
    playback: (usize, Option<usize>),
    runs: Vec<Stretch>,
}

/// Runs that follow each other in one part.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Stretch {
    part: usize,
    first: usize,
    count: usize,
}

#[derive(Debug, Default)]
pub struct Journal {
    /// The part and the index of each run on the disk, by its address, which the reference holds.
    places: HashMap<usize, (usize, usize, Weak<Run>)>,
    parts: BTreeSet<usize>,
    next_part: usize,
}

impl Journal {
    pub fn write(&mut self, path: &Path, session: &Session) -> Result<(), FileError> {
        let folder = parts_folder(path);
        fs::create_dir_all(&folder)?;
        let wanted: HashSet<usize> = session.runs.iter().map(address).collect();
        for transcript in &session.transcripts {
            let mut addresses = transcript.runs.iter().map(|run| run.as_ptr().addr());
            if addresses.any(|run| wanted.contains(&run) && !self.places.contains_key(&run)) {
                self.add_part(&folder, transcript)?;
            }
        }
        let new = session.runs.iter().filter(|run| !self.places.contains_key(&address(run)));
        let new = Session { runs: new.cloned().collect(), ..Session::default() };
        if !new.runs.is_empty() {
            self.add_part(&folder, &Transcript::of(&new)?)?;
        }

        let typed = Session { runs: Vec::new(), playback: Playback::default(), ..session.clone() };
        let index = Index {
            version: format::VERSION,
            session: encode(&typed)?,
            playback: (session.playback.run, session.playback.step),
            runs: self.stretches(session),
        };
        replace(path, ron_text::to_ron(&index)?.as_bytes())?;

        self.places.retain(|run, _| wanted.contains(run));
        let used = index.runs.iter().map(|stretch| stretch.part).collect();
        for part in self.parts.difference(&used) {
            // It goes with the folder at the latest.
            let _ = fs::remove_file(part_path(&folder, *part));
        }
        self.parts = used;
        Ok(())
    }

    fn add_part(&mut self, folder: &Path, transcript: &Transcript) -> Result<(), FileError> {
        let part = self.next_part;
        replace(&part_path(folder, part), transcript.text.as_bytes())?;
        self.next_part += 1;
        self.parts.insert(part);
        for (index, run) in transcript.runs.iter().enumerate() {
            self.places.insert(run.as_ptr().addr(), (part, index, run.clone()));
        }
        Ok(())
    }

    fn stretches(&self, session: &Session) -> Vec<Stretch> {
        let mut stretches: Vec<Stretch> = Vec::new();
        for run in &session.runs {
            let (part, index, _) = self.places[&address(run)];
            match stretches.last_mut() {
                Some(last) if (last.part, last.first + last.count) == (part, index) => {
                    last.count += 1
                }
                _ => stretches.push(Stretch { part, first: index, count: 1 }),
            }
        }
        stretches
    }
}

/// Reads an autosave. One without parts is a plain session, as the first release wrote them.
pub fn load(path: &Path) -> Result<Session, FileError> {
    let folder = parts_folder(path);
    if !folder.exists() {
        return Ok(files::load(path)?.0);
    }
    let index: Index = ron_text::from_ron(&fs::read_to_string(path)?)?;
    let (mut session, mut parts) = (decode(&index.session)?, HashMap::new());
    for Stretch { part, first, count } in index.runs {
        let runs = match parts.entry(part) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => {
                let (read, _) = files::load(&part_path(&folder, part))?;
                session.transcripts.extend(read.transcripts);
                slot.insert(read.runs)
            }
        };
        let stretch = runs.get(first..first.saturating_add(count));
        session.runs.extend_from_slice(stretch.ok_or(FileError::damaged("", "a run is missing"))?);
    }
    let (run, step) = index.playback;
    session.playback = Playback { run: run.min(session.runs.len().saturating_sub(1)), step };
    Ok(session)
}

pub fn parts_folder(path: &Path) -> PathBuf {
    path.with_extension("runs")
}

fn part_path(folder: &Path, part: usize) -> PathBuf {
    folder.join(format!("{part}.ron"))
}

fn address(run: &Arc<Run>) -> usize {
    Arc::as_ptr(run).addr()
}
