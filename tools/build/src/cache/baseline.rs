//! When a module's object gets baseline code, and when that is loaded.
//!
//! *Baseline code* is the evaluator's bytecode for a module's functions, compiled to machine code
//! with no optimisation. It changes only how long loading takes. So whatever goes wrong here is no
//! error: the evaluator runs the module instead.

use super::{Digest, Objects, object};
use crate::report::Event;
use mdsl_image::ImageId;
use mdsl_loader::Location;
use mdsl_runtime::Result;
use mdsl_stager::Machine;
use std::borrow::Cow;

/// Making the code of an object up to this size hardly delays the result of an edit.
const SMALL_BYTES: usize = 24 << 10;

/// Reading so many bytes of text with a module's machine code repays making it, for each byte of
/// the module's object.
const REPAYING_RATIO: usize = 16;

/// Which of the imported modules are given machine code, if their objects have none.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Generate {
    /// None, and none is loaded either: the evaluator runs everything.
    #[default]
    Never,
    /// All but the large ones that have just been edited, and so may well be again.
    UnlessEdited,
    Always,
}

/// A module whose machine code, if it has any, has not been loaded.
pub struct Pending {
    pub location: Location,
    /// Of its entry in the cache.
    pub name: Digest,
    pub image: ImageId,
    pub object: Cow<'static, [u8]>,
    /// Whether it is the user's, and has just been loaded from its source.
    pub is_edited: bool,
}

impl Objects {
    /// A host that has no machine code keeps to the evaluator.
    pub fn allow(&mut self, generate: Generate) {
        self.generate = if mdsl_compiler::is_supported() { generate } else { Generate::Never };
    }

    fn is_due(&self, module: &Pending, text_bytes: usize) -> bool {
        let size = module.object.len();
        let waits = module.is_edited && size > SMALL_BYTES && self.generate != Generate::Always;
        mdsl_baseline::has_code(&module.object)
            || size <= text_bytes / REPAYING_RATIO
            || !(waits || self.has_failed_to_write)
    }

    /// Loads the machine code of the modules so far, which are about to read `text_bytes` of text.
    pub fn load_baseline(&mut self, machine: &mut Machine, text_bytes: usize) {
        if self.generate == Generate::Never {
            return;
        }
        for module in std::mem::take(&mut self.pending) {
            if !self.is_due(&module, text_bytes) {
                self.pending.push(module);
                continue;
            }
            let object = match mdsl_baseline::has_code(&module.object) {
                true => Ok(module.object),
                false => self.generate_baseline(machine, &module).map(Cow::from),
            };
            object.and_then(|object| mdsl_baseline::install(machine, &object)).ok();
        }
    }

    /// Sees to the imports of a first file that was reused, and so has asked for none of them. Its
    /// `own` image needs no baseline code, as a program is compiled as a whole.
    pub fn finish_baseline(&mut self, machine: &mut Machine, own: Option<ImageId>) {
        self.pending.retain(|module| Some(module.image) != own);
        if self.generate == Generate::Always {
            self.load_baseline(machine, 0);
        }
    }

    /// The module's object with machine code, which takes the place of that in the cache.
    fn generate_baseline(&mut self, machine: &mut Machine, module: &Pending) -> Result<Vec<u8>> {
        let file = module.location.path.clone();
        let _compiling = self.report.compiling(format_args!("machine code for {}", file.display()));
        let objects = self.images.objects(machine, module.image)?;
        let plans = mdsl_baseline::plans(machine, objects);
        let object = object::with_code(&module.object, &plans)?;
        let uncached = self.store(module.name, &object);
        self.report.emit(Event::BaselineGenerated { file, uncached });
        Ok(object)
    }
}
