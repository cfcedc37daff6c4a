//! When a module's object gets machine code, and when that is loaded.
//!
//! Machine code changes only how long loading takes. So whatever goes wrong here is no error: the
//! evaluator runs the module instead.

use super::{Digest, Objects, object};
use crate::loader::Loader;
use crate::modules::Location;
use mdsl_image::ImageId;
use mdsl_runtime::Result;
use mdsl_stager::Machine;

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
pub struct Idle {
    pub location: Location,
    /// Of its entry in the cache.
    pub name: Digest,
    pub image: ImageId,
    pub object: Vec<u8>,
    /// Whether it is the user's, and has just been loaded from its source.
    pub is_edited: bool,
}

impl Objects {
    /// A host that has no machine code keeps to the evaluator.
    pub fn allow(&mut self, generate: Generate) {
        self.generate = if mdsl_compiler::is_supported() { generate } else { Generate::Never };
    }

    fn is_due(&self, module: &Idle, text_bytes: usize) -> bool {
        let size = module.object.len();
        let waits = module.is_edited && size > SMALL_BYTES && self.generate != Generate::Always;
        mdsl_baseline::has_code(&module.object)
            || size <= text_bytes / REPAYING_RATIO
            || !(waits || self.has_failed_to_write)
    }
}

impl Loader {
    /// Loads the machine code of the modules so far, which are about to read `text_bytes` of text.
    pub fn load_routines(&mut self, machine: &mut Machine, text_bytes: usize) {
        if self.objects.generate == Generate::Never {
            return;
        }
        for module in std::mem::take(&mut self.objects.idle) {
            if !self.objects.is_due(&module, text_bytes) {
                self.objects.idle.push(module);
                continue;
            }
            let object = match mdsl_baseline::has_code(&module.object) {
                true => Ok(module.object),
                false => self.generate_routines(machine, &module),
            };
            object.and_then(|object| mdsl_baseline::install(machine, &object)).ok();
        }
    }

    /// Sees to the imports of a first file that was reused, and so has asked for none of them. Its
    /// `own` image needs no routines, as a program is compiled as a whole.
    pub fn finish_routines(&mut self, machine: &mut Machine, own: Option<ImageId>) {
        self.objects.idle.retain(|module| Some(module.image) != own);
        if self.objects.generate == Generate::Always {
            self.load_routines(machine, 0);
        }
    }

    /// The module's object with machine code, which takes the place of that in the cache.
    fn generate_routines(&mut self, machine: &mut Machine, module: &Idle) -> Result<Vec<u8>> {
        let what = format!("machine code for {}", module.location.path.display());
        let _compiling = self.report.compiling(&what);
        let objects = self.objects.images.objects(machine, module.image)?;
        let plans = mdsl_baseline::plans(machine, objects);
        let object = object::with_code(&module.object, &plans)?;
        let failure = self.objects.store(module.name, &object);
        self.report.generated(what, failure);
        Ok(object)
    }
}
