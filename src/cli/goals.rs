//! `coax goals` and `coax shrink`: each prints a goal file.

use super::arguments::{Goals, Shrink};
use super::fuzz::quietly;
use super::records::Record;
use super::{Outcome, Run};

impl Run<'_> {
    pub(super) fn goals(&mut self, Goals { file, name }: &Goals) -> Outcome {
        let Some(source) = self.read(file) else { return Ok(()) };
        match crate::goals(&source, name.as_deref(), &self.options) {
            Ok(text) => self.document("goals", &text),
            Err(errors) => self.console.diagnose(&source, &errors),
        }
        Ok(())
    }

    pub(super) fn shrink(&mut self, Shrink { file, name, against }: &Shrink) -> Outcome {
        let rival = against.as_deref().map(|name| self.solver_named(name)).transpose()?;
        let Some(source) = self.read(file) else { return Ok(()) };
        match quietly(|| crate::shrink::shrink(&source, name.as_deref(), &self.options, rival)) {
            Ok(shrunk) => {
                self.console.print(&shrunk.text);
                self.console.record(&Record::fault(&shrunk, None));
            }
            Err(errors) => self.console.diagnose(&source, &errors),
        }
        Ok(())
    }
}
