//! Writing a file whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// A file that is being written. It takes the place of the old one at [`commit`](Self::commit),
/// and leaves no trace if it is dropped before.
///
/// A read-only file is refused. A symbolic link is written through, even if it dangles. The
/// permissions stay, and so does the owner where the user may keep it. Another hard link to the old
/// file keeps the old content. A device, a pipe or an open descriptor such as `/dev/stdout` cannot
/// be replaced, so it is appended to as the bytes come.
#[derive(Debug)]
pub struct OutputFile(Destination);

#[derive(Debug)]
enum Destination {
    Replacement { file: NamedTempFile, path: PathBuf },
    Stream(File),
    StandardOutput,
    StandardError,
}

impl OutputFile {
    /// Begins the file. It is not buffered.
    ///
    /// # Errors
    /// If the old file is read-only, or no file can be made in its folder.
    pub fn create(path: impl AsRef<Path>) -> io::Result<Self> {
        let mut path = path.as_ref().to_owned();
        for _ in 0..MAX_LINKS {
            if let Some(descriptor) = descriptor(&path) {
                return Ok(Self(match descriptor {
                    // Opened anew, the file would get a position of its own, and the shell's next
                    // write would land on top of ours.
                    1 => Destination::StandardOutput,
                    2 => Destination::StandardError,
                    _ => stream(&path)?,
                }));
            }
            match fs::read_link(&path) {
                Ok(target) => path = folder_of(&path).join(target),
                Err(_) => return file_at(path).map(Self),
            }
        }
        Err(io::Error::other("its symbolic links form a loop"))
    }

    /// Ends the file and puts it in place.
    ///
    /// # Errors
    /// If the bytes cannot be stored, or the file cannot be replaced. The old one then stays.
    pub fn commit(mut self) -> io::Result<()> {
        self.flush()?;
        if let Destination::Replacement { file, path } = self.0 {
            file.as_file().sync_all()?;
            file.persist(path).map_err(|failure| failure.error)?;
        }
        Ok(())
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.0 {
            Destination::Replacement { file, .. } => file.as_file().write(bytes),
            Destination::Stream(file) => file.write(bytes),
            Destination::StandardOutput => io::stdout().write(bytes),
            Destination::StandardError => io::stderr().write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self.0 {
            Destination::StandardOutput => io::stdout().flush(),
            _ => Ok(()),
        }
    }
}

/// The number of the open descriptor that a path such as `/dev/fd/1` names.
fn descriptor(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = folder_of(path).canonicalize().ok()?;
    // On Linux this is a link into `/proc`.
    let descriptors = Path::new("/dev/fd").canonicalize().ok()?;
    (folder == descriptors).then_some(number)
}

fn stream(path: &Path) -> io::Result<Destination> {
    let file = OpenOptions::new().append(true).open(path)?;
    Ok(Destination::Stream(file))
}

/// Prepares to write at a path that is no symbolic link.
fn file_at(path: PathBuf) -> io::Result<Destination> {
    let old = fs::metadata(&path).ok();
    if let Some(old) = &old {
        if !old.is_file() {
            return stream(&path);
        }
        // Renaming asks only for the right to write in the folder, so the file's own is tried here.
        if old.permissions().readonly() {
            let cause = "the file is read-only";
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, cause));
        }
        OpenOptions::new().write(true).open(&path)?;
    }

    // The crate's own way of making a file would let only its owner read it.
    let create = |path: &Path| File::create_new(path);
    let file = tempfile::Builder::new().make_in(folder_of(&path), create)?;
    if let Some(old) = &old {
        keep_owner(file.as_file(), old);
        file.as_file().set_permissions(old.permissions())?;
    }
    Ok(Destination::Replacement { file, path })
}

fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

/// Only root may give a file away, but a member of its group may keep that.
#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    if fchown(file, Some(old.uid()), Some(old.gid())).is_err() {
        let _ = fchown(file, None, Some(old.gid()));
    }
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &fs::Metadata) {}
