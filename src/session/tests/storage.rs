use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::path::Path;
use std::sync::Arc;

use tempfile::tempdir;

use super::{full_run, with_notes};
use crate::bfunction::Strategy;
use crate::session::*;

fn save(path: &Path, session: &Session, seen: Option<Stamp>) -> Result<Stamp, FileError> {
    crate::session::save(path, &Transcript::of(session)?, seen, |_| true)
}

fn names_in(folder: &Path) -> Vec<std::ffi::OsString> {
    let mut names: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name()).collect();
    names.sort();
    names
}

fn notes_in(path: &Path) -> String {
    load(path).unwrap().0.notes
}

#[test]
fn two_instances_do_not_overwrite_each_other() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("new/a.ron");
    let seen = save(&path, &with_notes("first"), None).unwrap();
    assert_eq!(load(&path).unwrap().1, seen);
    save(&path, &with_notes("theirs"), Some(seen)).unwrap();

    assert!(matches!(save(&path, &with_notes("mine"), None), Err(FileError::Conflict(_))));
    let Err(FileError::Conflict(found)) = save(&path, &with_notes("mine"), Some(seen)) else {
        panic!()
    };
    assert_eq!(notes_in(&path), "theirs");
    save(&path, &with_notes("mine"), Some(found)).unwrap();
    assert_eq!(notes_in(&path), "mine");
    assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
}

#[test]
fn saving_keeps_links_and_permissions() {
    let folder = tempdir().unwrap();
    let (path, link) = (folder.path().join("a.ron"), folder.path().join("link.ron"));
    let seen = save(&path, &with_notes("old"), None).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o600)).unwrap();
    symlink(&path, &link).unwrap();
    let seen = save(&link, &with_notes("new"), Some(seen)).unwrap();
    assert!(link.is_symlink() && notes_in(&path) == "new");
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o600);

    fs::set_permissions(&path, fs::Permissions::from_mode(0o400)).unwrap();
    assert!(save(&path, &with_notes("newer"), Some(seen)).is_err());
    assert!(save(folder.path(), &with_notes("newer"), None).is_err());
}

#[test]
fn saving_through_a_dangling_link_makes_its_target() {
    let folder = tempdir().unwrap();
    let at = |name| folder.path().join(name);
    for (link, target) in [("a", "b"), ("b", "c.ron"), ("far", "absent/c.ron"), ("round", "round")]
    {
        symlink(target, at(link)).unwrap();
    }
    save(&at("a"), &with_notes("new"), None).unwrap();
    assert_eq!(notes_in(&at("c.ron")), "new");
    assert!(["far", "round"].iter().all(|link| save(&at(link), &with_notes("new"), None).is_err()));
    assert!(["a", "b", "far", "round"].iter().all(|link| at(link).is_symlink()));
}

#[test]
fn saving_keeps_the_owner_the_group_and_other_names() {
    let folder = tempdir().unwrap();
    let (path, other) = (folder.path().join("a.ron"), folder.path().join("b.ron"));
    let mut seen = save(&path, &with_notes("old"), None).unwrap();
    // Only root can give a file away; others test with a group of their own.
    let group = rustix::process::getgroups().unwrap().pop().map(|group| group.as_raw());
    chown(&path, Some(4321), Some(1234)).or_else(|_| chown(&path, None, group)).unwrap();
    let owners = || fs::metadata(&path).map(|found| (found.uid(), found.gid())).unwrap();
    let before = owners();
    seen = save(&path, &with_notes("new"), Some(seen)).unwrap();
    assert_eq!(owners(), before);

    fs::hard_link(&path, &other).unwrap();
    for notes in ["a longer text", "short"] {
        seen = save(&path, &with_notes(notes), Some(seen)).unwrap();
        assert_eq!(notes_in(&other), notes);
    }
    assert_eq!(names_in(folder.path()), ["a.ron", "b.ron"]);
}

#[test]
fn a_save_removes_what_a_killed_one_left_but_not_what_a_live_one_holds() {
    let folder = tempdir().unwrap();
    let [_, live] = [".bsato-dead.tmp", ".bsato-live.tmp"]
        .map(|name| fs::File::create(folder.path().join(name)).unwrap());
    live.lock().unwrap();
    save(&folder.path().join("a.ron"), &with_notes("a"), None).unwrap();
    assert_eq!(names_in(folder.path()), [".bsato-live.tmp", "a.ron"]);
}

#[test]
fn an_autosave_writes_only_the_runs_that_changed() {
    let folder = tempdir().unwrap();
    let (path, recovery) = (folder.path().join("a.ron"), folder.path().join("recovery"));
    let runs = ["x^2", "x^3", "x^4"].map(|f| Arc::new(full_run(f, ""))).to_vec();
    save(&path, &Session { runs, ..Session::default() }, None).unwrap();
    let (mut session, mut autosave) = (load(&path).unwrap().0, Autosave::new(&recovery));
    autosave.write(&session, None).unwrap();
    let parts = list(&recovery).unwrap()[0].path.with_extension("runs");
    let first = || fs::metadata(parts.join("0.ron")).unwrap().ino();
    let untouched = first();
    assert_eq!(fs::read(parts.join("0.ron")).unwrap(), fs::read(&path).unwrap());

    for (notes, part) in [("one", "1.ron"), ("two", "2.ron")] {
        Arc::make_mut(&mut session.runs[1]).stopped = Some(notes.into());
        autosave.write(&session, None).unwrap();
        session.notes = notes.into();
        autosave.write(&session, None).unwrap();
        assert_eq!(names_in(&parts), ["0.ron", part]);
        assert_eq!((first(), load(&parts.join(part)).unwrap().0.runs.len()), (untouched, 1));
    }
    drop(autosave);
    let back = Orphan::all(&recovery)[0].load().unwrap();
    assert_eq!(
        (back.runs, back.notes, back.playback),
        (session.runs, session.notes, session.playback)
    );
}

#[test]
fn an_autosave_of_the_first_release_is_offered_too() {
    let folder = tempdir().unwrap();
    fs::copy("tests/data/format-1.ron", folder.path().join("autosave-old.ron")).unwrap();
    assert!(Orphan::all(folder.path())[0].load().unwrap().runs[0].answer.is_some());
}

#[test]
fn sessions_are_listed_renamed_and_deleted() {
    let folder = tempdir().unwrap();
    let [a, b, c] = ["a.ron", "b.ron", "c.ron"].map(|name| folder.path().join(name));
    save(&a, &with_notes("a"), None).unwrap();
    save(&b, &with_notes("b"), None).unwrap();
    fs::write(folder.path().join("other.txt"), "").unwrap();
    assert!(rename(&a, &b).is_err() && notes_in(&b) == "b");
    rename(&a, &c).unwrap();
    delete(&b).unwrap();
    assert_eq!(
        list(folder.path()).unwrap().into_iter().map(|entry| entry.path).collect::<Vec<_>>(),
        [c]
    );
    assert_eq!(list(&folder.path().join("missing")).unwrap(), []);
}

#[test]
fn an_autosave_is_offered_once_its_instance_has_gone() {
    let folder = tempdir().unwrap();
    let mut autosave = Autosave::new(folder.path());
    autosave.write(&with_notes("unsaved"), Some(Path::new("/somewhere/a.ron"))).unwrap();
    assert!(Orphan::all(folder.path()).is_empty());

    drop(autosave);
    let orphan = Orphan::all(folder.path()).pop().unwrap();
    assert_eq!(orphan.load().unwrap().notes, "unsaved");
    assert_eq!(orphan.origin.as_deref(), Some(Path::new("/somewhere/a.ron")));
    assert!(Orphan::all(folder.path()).is_empty(), "it is offered to one instance at a time");
    orphan.discard();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn preferences_come_back_and_a_damaged_file_is_kept() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("config/preferences.ron");
    assert_eq!(Preferences::load(&path).unwrap(), Preferences::default());
    let chosen =
        Preferences { strategy: Strategy::Mora, history: vec!["x²".into()], ..Default::default() };
    chosen.save(&path).unwrap();
    assert_eq!(Preferences::load(&path).unwrap(), chosen);

    fs::write(&path, "(speed: -1, novel: true)").unwrap();
    assert_eq!(Preferences::load(&path).unwrap(), Preferences::default());
    fs::write(&path, "(speed: ").unwrap();
    assert!(chosen.save(&path).is_err());
    assert_eq!(fs::read_to_string(&path).unwrap(), "(speed: ");
}
