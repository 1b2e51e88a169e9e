//! Session files on disk.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use super::decode::decode;
use super::replace::{folder_of, open_if_writable, replace, resolved, sync_folder};
use super::{FileError, Session, Stamp, Transcript, decode_text};

/// Keeps a device or a stray disk image from filling the memory.
const MOST_BYTES: u64 = 1 << 30;
/// How often a lock that another process holds is tried.
const LOCK_INTERVAL: Duration = Duration::from_millis(10);

/// A session file in a folder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub path: PathBuf,
    pub modified: SystemTime,
    pub bytes: u64,
}

/// Reads a session. Nothing is computed, and its results are marked as not checked.
pub(crate) fn load(path: &Path) -> Result<(Session, Stamp), FileError> {
    let bytes = read_all(File::open(path)?)?;
    Ok((decode(&decode_text(&bytes)?)?, Stamp::of(&bytes)))
}

/// As [`load`], for a file that will be saved again. If it is missing or empty, so is the session.
pub(crate) fn load_for_saving(path: &Path) -> Result<(Session, Option<Stamp>), FileError> {
    let path = resolved(path)?;
    open_if_writable(&path)?;
    match read_if_present(&path)?.filter(|bytes| !bytes.is_empty()) {
        Some(bytes) => Ok((decode(&decode_text(&bytes)?)?, Some(Stamp::of(&bytes)))),
        None => Ok(Default::default()),
    }
}

/// Writes a session, unless that would replace anything but the content that `seen` came from.
/// While another process holds the lock, `keeps_waiting` is asked, with the time waited so far.
pub(crate) fn save(
    path: &Path,
    transcript: &Transcript,
    seen: Option<Stamp>,
    keeps_waiting: impl FnMut(Duration) -> bool,
) -> Result<Stamp, FileError> {
    let (path, text) = (resolved(path)?, &transcript.text);
    fs::create_dir_all(folder_of(&path))?;
    // Another instance must not save between the comparison and the renaming.
    let _lock = lock_folder(&path, keeps_waiting)?;
    let present = read_if_present(&path)?.filter(|bytes| !bytes.is_empty());
    if let Some(found) = present.map(|bytes| Stamp::of(&bytes)).filter(|&found| Some(found) != seen)
    {
        return Err(FileError::Conflict(found));
    }
    replace(&path, text.as_bytes())?;
    Ok(Stamp::of(text.as_bytes()))
}

/// The `.ron` files of a folder, newest first. A missing folder has none.
pub(crate) fn list(folder: &Path) -> io::Result<Vec<Entry>> {
    let entry = |found: io::Result<fs::DirEntry>| {
        let path = found.ok()?.path();
        let metadata = fs::metadata(&path).ok().filter(fs::Metadata::is_file)?;
        let is_session = path.extension()?.eq_ignore_ascii_case("ron");
        is_session.then_some(Entry {
            modified: metadata.modified().ok()?,
            bytes: metadata.len(),
            path,
        })
    };
    let mut entries: Vec<_> = match fs::read_dir(folder) {
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        found => found?.filter_map(entry).collect(),
    };
    entries.sort_by(|a, b| b.modified.cmp(&a.modified).then_with(|| a.path.cmp(&b.path)));
    Ok(entries)
}

/// Fails if `to` exists, or if another instance is saving there.
pub(crate) fn rename(from: &Path, to: &Path) -> Result<(), FileError> {
    let _lock = lock_folder(to, |_| false)?;
    if fs::symlink_metadata(to).is_ok() {
        return Err(io::Error::new(ErrorKind::AlreadyExists, "a file of that name exists").into());
    }
    fs::rename(from, to)?;
    Ok(sync_folder(to)?)
}

pub(crate) fn delete(path: &Path) -> Result<(), FileError> {
    Ok(fs::remove_file(path)?)
}

/// All that a file or a pipe holds.
pub(crate) fn read_all(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if source.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_BYTES {
        return Err(io::Error::new(
            ErrorKind::FileTooLarge,
            "this passes the limit of 1 GiB for a file",
        ));
    }
    Ok(bytes)
}

pub(super) fn read_if_present(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match File::open(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        file => read_all(file?).map(Some),
    }
}

/// Keeps other instances from saving in the folder of `path`. Where the file system has no locks,
/// there is none to hold.
fn lock_folder(
    path: &Path,
    mut keeps_waiting: impl FnMut(Duration) -> bool,
) -> Result<Option<File>, FileError> {
    let Ok(folder) = File::open(folder_of(path)) else { return Ok(None) };
    let start = Instant::now();
    while let Err(TryLockError::WouldBlock) = folder.try_lock() {
        if !keeps_waiting(start.elapsed()) {
            return Err(FileError::Locked);
        }
        std::thread::sleep(LOCK_INTERVAL);
    }
    Ok(Some(folder))
}
