//! Session files on disk. A file is always either as it was or wholly new.

use std::fs::{self, File, Permissions};
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, ErrorKind, Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::decode::decode;
use super::encode::encode;
use super::{FileError, Session, decode_text};

/// Keeps a device or a stray disk image from filling the memory.
const MOST_BYTES: u64 = 1 << 30;

/// Tells one content of a file from another, within one process.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp(u64);

impl Stamp {
    fn of(bytes: &[u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(bytes);
        Self(hasher.finish())
    }
}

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
    match read_if_present(&resolved(path)?)?.filter(|bytes| !bytes.is_empty()) {
        Some(bytes) => Ok((decode(&decode_text(&bytes)?)?, Some(Stamp::of(&bytes)))),
        None => Ok(Default::default()),
    }
}

/// Writes a session, unless that would replace anything but the content that `seen` came from.
pub(crate) fn save(
    path: &Path,
    session: &Session,
    seen: Option<Stamp>,
) -> Result<Stamp, FileError> {
    let text = encode(session)?;
    let path = resolved(path)?;
    fs::create_dir_all(folder_of(&path))?;
    // Another instance must not save between the comparison and the renaming. Where the file
    // system has no locks, the comparison alone has to do.
    let folder = File::open(folder_of(&path));
    let _ = folder.as_ref().map(File::lock);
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

/// Fails if `to` exists.
pub(crate) fn rename(from: &Path, to: &Path) -> Result<(), FileError> {
    let folder = File::open(folder_of(to))?;
    let _ = folder.lock();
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

/// Writes and syncs a file beside the target, and then renames it.
pub(super) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = resolved(path)?;
    fs::create_dir_all(folder_of(&path))?;
    let old = fs::metadata(&path).ok().map(|metadata| metadata.permissions());
    if old.as_ref().is_some_and(Permissions::readonly) {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let mut builder = tempfile::Builder::new();
    builder.prefix(".bsato-").suffix(".tmp").permissions(Permissions::from_mode(0o666));
    // The temporary name would only puzzle the reader of a message.
    let mut file =
        builder.tempfile_in(folder_of(&path)).map_err(|error| io::Error::from(error.kind()))?;
    if let Some(permissions) = old {
        // Some file systems have no permissions to keep.
        let _ = file.as_file().set_permissions(permissions);
    }
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(&path)?;
    sync_folder(&path)
}

/// The file behind any symbolic links.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    match fs::metadata(path) {
        Ok(metadata) if metadata.is_file() => fs::canonicalize(path),
        Ok(_) => Err(io::Error::other("this is not a regular file")),
        Err(_) => Ok(path.to_owned()),
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn sync_folder(path: &Path) -> io::Result<()> {
    match File::open(folder_of(path)).and_then(|folder| folder.sync_all()) {
        // Not every file system can sync a folder.
        Err(error) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => {
            Ok(())
        }
        synced => synced,
    }
}
