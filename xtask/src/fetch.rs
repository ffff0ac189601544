//! `cargo xtask fetch`: a shallow, sparse clone of one TEI release.

use std::path::Path;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};

use crate::pins::{Pins, Release};

#[derive(clap::Args)]
pub struct Options {
    /// A release in schemas/releases.toml [default: the pinned one]
    release: Option<String>,
    /// Clone this repository in place of TEI's own
    #[arg(long, value_name = "GIT-URL")]
    from: Option<String>,
}

impl Options {
    pub fn run(self) -> Result<ExitCode> {
        let pins = Pins::read()?;
        let version = self.release.map_or_else(|| pins.pinned(), Ok)?;
        let (release, url) = (
            pins.release(&version)?,
            self.from.map_or_else(|| pins.repository(), Ok)?,
        );
        let cloned = fetch(
            &url,
            &release,
            &crate::workspace().join("target/tei").join(&version),
        )?;
        say!(
            "TEI {version} {} target/tei/{version}, at {}",
            if cloned { "is now in" } else { "is already in" },
            release.commit
        );
        Ok(ExitCode::SUCCESS)
    }
}

/// Tells whether it had to clone. A clone reaches `destination` only once its commit is verified.
fn fetch(url: &str, release: &Release, destination: &Path) -> Result<bool> {
    if destination.exists() {
        let is_right = destination.join(".git").exists()
            && git(destination, &["rev-parse", "HEAD"])? == release.commit;
        ensure!(
            is_right,
            "{} is not a clone at {}; remove it and fetch again",
            destination.display(),
            release.commit
        );
        return Ok(false);
    }
    let parent = destination
        .parent()
        .context("the destination has no parent")?;
    std::fs::create_dir_all(parent).with_context(|| format!("cannot make {}", parent.display()))?;
    let staging = tempfile::tempdir_in(parent)?;
    let clone = staging.path().join("clone");
    let path = clone
        .to_str()
        .context("the path of the workspace is not UTF-8")?;
    // Without --no-local, git ignores the depth when the repository is a folder.
    let shallow = [
        "clone",
        "--quiet",
        "--no-local",
        "--depth=1",
        "--filter=blob:none",
        "--no-checkout",
    ];
    git(
        Path::new("."),
        &[&shallow[..], &["--branch", &release.tag, "--", url, path]].concat(),
    )?;
    let commit = git(&clone, &["rev-parse", "HEAD"])?;
    ensure!(
        commit == release.commit,
        "the tag {} of {url} is the commit {commit}, but {} is pinned",
        release.tag,
        release.commit
    );
    let folders = release.folders.iter().map(String::as_str);
    git(
        &clone,
        &["sparse-checkout", "set", "--cone", "--"]
            .into_iter()
            .chain(folders)
            .collect::<Vec<_>>(),
    )?;
    git(&clone, &["checkout", "--quiet", &commit])?;
    std::fs::rename(&clone, destination)
        .with_context(|| format!("cannot make {}", destination.display()))?;
    Ok(true)
}

fn git(folder: &Path, arguments: &[&str]) -> Result<String> {
    let mut git = Command::new("git");
    // In a git hook these would turn every command on the project's own repository.
    git.env_remove("GIT_DIR")
        .env_remove("GIT_WORK_TREE")
        .env_remove("GIT_INDEX_FILE");
    let output = git
        .args(arguments)
        .current_dir(folder)
        .output()
        .context("cannot run git")?;
    ensure!(
        output.status.success(),
        "git {} failed: {}",
        arguments[0],
        String::from_utf8_lossy(&output.stderr).trim()
    );
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A repository of two commits whose second has the tag `v1`.
    fn repository(folder: &Path) -> Release {
        let run = |arguments: &[&str]| {
            let settings = [
                "-c",
                "user.name=test",
                "-c",
                "user.email=test@example.invalid",
                "-c",
                "commit.gpgsign=false",
            ];
            git(folder, &[&settings, arguments].concat()).unwrap()
        };
        run(&["init", "--quiet"]);
        for file in ["P5/Source/guidelines-en.xml", "P5/Test/large.xml"] {
            std::fs::create_dir_all(folder.join(file).parent().unwrap()).unwrap();
            std::fs::write(folder.join(file), "<TEI/>").unwrap();
            run(&["add", "."]);
            run(&["commit", "--quiet", "-m", file]);
        }
        run(&["update-ref", "refs/tags/v1", "HEAD"]);
        Release {
            tag: "v1".into(),
            commit: run(&["rev-parse", "HEAD"]),
            folders: vec!["P5/Source".into()],
        }
    }

    #[test]
    #[ignore = "needs git"]
    fn the_clone_is_shallow_and_sparse_and_made_once() {
        let (origin, target) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
        let (release, url, destination) = (
            repository(origin.path()),
            origin.path().to_str().unwrap(),
            target.path().join("1.0"),
        );
        assert!(fetch(url, &release, &destination).unwrap());
        assert!(destination.join("P5/Source/guidelines-en.xml").is_file());
        assert!(!destination.join("P5/Test").exists());
        assert_eq!(
            git(&destination, &["rev-list", "--count", "HEAD"]).unwrap(),
            "1"
        );
        assert!(!fetch(url, &release, &destination).unwrap());
    }

    #[test]
    #[ignore = "needs git"]
    fn another_commit_is_refused_and_leaves_nothing() {
        let (origin, target) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
        let release = Release {
            commit: "0".repeat(40),
            ..repository(origin.path())
        };
        let error = fetch(
            origin.path().to_str().unwrap(),
            &release,
            &target.path().join("1.0"),
        )
        .unwrap_err();
        assert!(
            error
                .to_string()
                .ends_with(&format!("but {} is pinned", release.commit)),
            "{error}"
        );
        assert_eq!(target.path().read_dir().unwrap().count(), 0);
    }
}
