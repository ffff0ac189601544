//! `schemas/releases.toml`: the TEI releases, by tag and commit.

use anyhow::{Context, Result};
use toml::{Table, Value};

const FILE: &str = "schemas/releases.toml";

pub struct Pins(Table);

pub struct Release {
    pub tag: String,
    pub commit: String,
    pub folders: Vec<String>,
}

impl Pins {
    pub fn read() -> Result<Self> {
        let text = std::fs::read_to_string(crate::workspace().join(FILE)).context(FILE)?;
        Ok(Self(text.parse().context(FILE)?))
    }

    pub fn repository(&self) -> Result<String> {
        text(self.0.get("repository"), "repository")
    }

    /// The release that the committed code is generated from.
    pub fn pinned(&self) -> Result<String> {
        text(self.0.get("pinned"), "pinned")
    }

    pub fn release(&self, version: &str) -> Result<Release> {
        let releases = self
            .0
            .get("releases")
            .and_then(Value::as_table)
            .with_context(|| format!("{FILE} has no releases"))?;
        let known = || {
            releases
                .keys()
                .map(String::as_str)
                .collect::<Vec<_>>()
                .join(", ")
        };
        let release = releases
            .get(version)
            .with_context(|| format!("{FILE} has no release {version}, only {}", known()))?;
        let folders = release
            .get("folders")
            .and_then(Value::as_array)
            .with_context(|| format!("{FILE} has no `folders` for {version}"))?;
        Ok(Release {
            tag: text(release.get("tag"), "tag")?,
            commit: text(release.get("commit"), "commit")?,
            folders: folders
                .iter()
                .map(|folder| text(Some(folder), "folders"))
                .collect::<Result<_>>()?,
        })
    }
}

fn text(value: Option<&Value>, key: &str) -> Result<String> {
    value
        .and_then(Value::as_str)
        .map(str::to_owned)
        .with_context(|| format!("{FILE} needs a string for `{key}`"))
}
