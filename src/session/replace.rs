//! Giving a file new content, so that it is always either as it was or wholly new, and stays the
//! same file to its users: the same links, owner, group and permissions.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{FileExt, MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fsetxattr};
use tempfile::{Builder, NamedTempFile};

const PREFIX: &str = ".bsato-";
const SUFFIX: &str = ".tmp";
/// As many as Linux follows.
const MOST_LINKS: usize = 40;
/// Linux's limit on one extended attribute, and on the list of their names.
const ATTRIBUTE_BYTES: usize = 64 << 10;

/// Writes and syncs a file beside the target, and then renames it.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = resolved(path)?;
    let (folder, old) = (folder_of(&path), open_if_writable(&path)?);
    fs::create_dir_all(folder)?;
    remove_leftovers(folder);
    let mut is_alike = true;
    let written = write_beside(folder, |mut new| {
        is_alike = old.as_ref().is_none_or(|old| take_after(new, old));
        new.write_all(bytes).and_then(|()| new.sync_all())
    });
    match (written, old) {
        // The new file stays until the old one is whole again.
        (Ok(_spare), Some(old)) if !is_alike => overwrite(&old, bytes),
        (Ok(new), _) => {
            new.persist(&path).map_err(io::Error::from).and_then(|_| sync_folder(&path))
        }
        (Err(error), Some(old)) if error.kind() == ErrorKind::PermissionDenied => {
            overwrite(&old, bytes)
        }
        (Err(error), _) => Err(error),
    }
}

/// The file behind any symbolic links, which need not exist yet.
pub fn resolved(path: &Path) -> io::Result<PathBuf> {
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        return Err(io::Error::other("this is not a regular file"));
    }
    let mut path = path.to_owned();
    for links in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path = folder_of(&path).join(target),
            // It may be on a disk that is not mounted, so it is not for a save to make it.
            Err(_) if links > 0 && !folder_of(&path).is_dir() => {
                return Err(io::Error::other("this is a link into a folder that does not exist"));
            }
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("the symbolic links go round in a circle"))
}

/// Renaming asks only for the right to the folder, so the right to the file is tried here.
pub fn open_if_writable(path: &Path) -> io::Result<Option<File>> {
    match File::options().write(true).open(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Ok(file) if file.metadata()?.permissions().readonly() => {
            Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"))
        }
        file => file.map(Some),
    }
}

/// Makes `new` like `old`. False if renaming it would still take the file from someone.
fn take_after(new: &File, old: &File) -> bool {
    let Ok(wanted) = old.metadata() else { return false };
    // Some file systems have none of these to keep.
    let _ = fchown(new, Some(wanted.uid()), Some(wanted.gid()));
    let _ = new.set_permissions(wanted.permissions());
    // Access control lists are among the attributes.
    let (mut names, mut value) = (vec![0u8; ATTRIBUTE_BYTES], vec![0u8; ATTRIBUTE_BYTES]);
    let listed = flistxattr(old, &mut names[..]).unwrap_or(0);
    for name in names[..listed].split(|&byte| byte == 0).filter(|name| !name.is_empty()) {
        let _ = fgetxattr(old, name, &mut value[..])
            .and_then(|length| fsetxattr(new, name, &value[..length], XattrFlags::empty()));
    }
    wanted.nlink() <= 1
        && new.metadata().is_ok_and(|new| (new.uid(), new.gid()) == (wanted.uid(), wanted.gid()))
}

/// For a file that cannot be renamed over. The end goes first, so that a full disk shows while the
/// old content is still whole.
fn overwrite(file: &File, bytes: &[u8]) -> io::Result<()> {
    let old_length = file.metadata()?.len();
    let (head, tail) = bytes.split_at(bytes.len().min(old_length as usize));
    if let Err(error) = file.write_all_at(tail, old_length) {
        return file.set_len(old_length).and(Err(error));
    }
    file.write_all_at(head, 0)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

/// A temporary file, filled. It is locked, by which a later save knows it from a leftover.
fn write_beside(
    folder: &Path,
    mut fill: impl FnMut(&File) -> io::Result<()>,
) -> io::Result<NamedTempFile> {
    let mut builder = Builder::new();
    builder.prefix(PREFIX).suffix(SUFFIX).permissions(Permissions::from_mode(0o666));
    // A file that gets its name only when it is whole leaves nothing behind after a kill.
    #[cfg(target_os = "linux")]
    {
        use std::os::fd::AsRawFd;

        use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        if let Ok(file) = open(folder, flags, Mode::from(0o666)).map(File::from) {
            let _ = file.try_lock();
            fill(&file)?;
            let unnamed = format!("/proc/self/fd/{}", file.as_raw_fd());
            let link = |name: &Path| {
                linkat(CWD, &unnamed, CWD, name, AtFlags::SYMLINK_FOLLOW)?;
                file.try_clone()
            };
            if let Ok(named) = builder.make_in(folder, link) {
                return Ok(named);
            }
        }
    }
    // The temporary name would only puzzle the reader of a message.
    let file = builder.tempfile_in(folder).map_err(|error| io::Error::from(error.kind()))?;
    let _ = file.as_file().try_lock();
    fill(file.as_file()).map(|()| file)
}

/// Removes the temporary files of saves that were killed.
fn remove_leftovers(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let is_ours =
            name.to_str().is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(SUFFIX));
        if is_ours
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && File::open(entry.path()).is_ok_and(|file| file.try_lock().is_ok())
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn sync_folder(path: &Path) -> io::Result<()> {
    use ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    match File::open(folder_of(path)).and_then(|folder| folder.sync_all()) {
        // Not every file system can sync a folder, and not every folder may be read.
        Err(error) if matches!(error.kind(), InvalidInput | Unsupported | PermissionDenied) => {
            Ok(())
        }
        synced => synced,
    }
}
