use std::path::PathBuf;

use crate::args::Reading;
use crate::render::visible_xml;
use crate::run::{Answer, Output, Setting, Stop};

/// Write a whole document as current TEI, leaving every other byte as it was
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  teifs convert old.xml -o new.xml
  teifs convert --expand text.xml -o text.xml")]
pub struct Convert {
    /// The document, or - for standard input
    file: PathBuf,
    /// Replace pointers by the values that they lead to
    #[arg(long, conflicts_with = "factor")]
    expand: bool,
    /// Move repeated features into a library and point to them
    #[arg(long)]
    factor: bool,
    /// Write to this file, atomically; it may be the input [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Convert {
    pub fn run(&self, options: &Reading, output: &mut Output) -> Result<Answer, Stop> {
        let document = Setting::new(options, output)?.open(&self.file, output)?;
        let mut editor = document.edit();
        editor.upgrade();
        if self.expand {
            editor.expand()?;
        }
        if self.factor {
            editor.factor()?;
        }
        match self.output.as_ref().filter(|path| path.as_os_str() != "-") {
            Some(path) => editor.save(path)?,
            None if output.is_terminal() => {
                output.print(&*visible_xml(&editor.to_text().replace("\r\n", "\n")))?
            }
            None => output.print(editor.to_bytes()?)?,
        }
        Ok(Answer::Yes)
    }
}
