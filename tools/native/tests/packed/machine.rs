//! Stands in for machine code: a unit whose one function runs a Rust closure, which reaches the
//! runtime only through its context, as generated code does.

use mdsl_native::Intrinsic;
use mdsl_native::abi::{self, Context, Descriptor, FAILED, Helpers, NONE, Pair};
use mdsl_native::image::{Image, step};
use mdsl_runtime::packed::{Field, Layout, storage};
use mdsl_runtime::{PrimId, Value, tag};
use std::cell::Cell;
use std::ptr::{null, null_mut};

pub struct Machine(*mut Context);

/// What the function does.
type Body<'a> = &'a dyn Fn(&Machine) -> Pair;

thread_local! {
    static BODY: Cell<*const u8> = const { Cell::new(null()) };
}

/// # Safety
/// [`BODY`] must point to a [`Body`], and the words must be a closure.
unsafe extern "C" fn enter(context: *mut Context, _: *const u8, tag: u64, bits: u64) -> Pair {
    // SAFETY: the caller's promise.
    unsafe {
        drop(Value::from_raw(tag, bits));
        (*BODY.get().cast::<Body>())(&Machine(context))
    }
}

pub struct Unit {
    pub constants: &'static [Value],
}

impl Unit {
    /// Builds an image whose first constant is the function, and whose others `steps` make.
    pub fn new(text: &'static str, layouts: *const Layout, steps: &[(u32, &[u32])]) -> Unit {
        let mut words = Vec::new();
        for (index, (step, operands)) in
            [(step::FUNCTION, &[0][..])].iter().chain(steps).enumerate()
        {
            words.extend([*step, index as u32, operands.len() as u32].iter().chain(*operands));
        }
        let constants = vec![Value::NIL; steps.len() + 1].leak();
        let descriptor = Descriptor {
            code: null(),
            name: null(),
            shape: abi::shape(1, true),
            parameters: 1,
            pack: NONE,
            direct: true,
            hides_continuation: true,
        };
        let image = Image {
            enter,
            constants: constants.as_mut_ptr(),
            descriptors: Box::leak(Box::new(descriptor)),
            steps: words.as_ptr(),
            text: text.as_ptr(),
            steps_len: words.len(),
            value: 0,
            atoms: vec![0_u64; 256 * abi::ATOM_SIZE / 8].leak().as_mut_ptr().cast(),
            layouts,
        };
        // SAFETY: the image is whole, and all that outlives building it is leaked.
        unsafe { image.build(&[]).unwrap() };
        Unit { constants }
    }

    /// The results of `body` as a tuple, or its error's message and help.
    pub fn call(&self, body: impl Fn(&Machine) -> Pair) -> Result<Value, String> {
        let body: Body = &body;
        BODY.set((&raw const body).cast());
        let outcome =
            mdsl_native::call(self.constants[0].clone(), vec![Value::prim(prim("return"))]);
        outcome.map(|(_, results)| Value::tuple(results)).map_err(|error| error.to_string())
    }

    /// What [`Helpers::run`] gives for operands that it takes over.
    pub fn run(&self, routine: impl Routine, operands: Vec<Value>) -> Result<Value, String> {
        let operands = Cell::new(operands);
        let results = self.call(|machine| machine.run(routine, operands.take()))?;
        Ok(results.items()[0].clone())
    }

    /// As [`Unit::run`], through [`Helpers::direct`] if the primitive is there.
    pub fn run_directly(&self, name: &'static str, operands: Vec<Value>) -> Result<Value, String> {
        let Some(index) = mdsl_native::DIRECT.iter().position(|&it| it == (name, operands.len()))
        else {
            return self.run(name, operands);
        };
        let mut operands = operands.into_iter();
        let [first, second, third] =
            [(); 3].map(|()| Pair::from(operands.next().unwrap_or_default()));
        // SAFETY: it is given as many values as it takes.
        let results =
            self.call(|machine| unsafe { machine.helpers().direct[index](first, second, third) })?;
        Ok(results.items()[0].clone())
    }

    /// What [`Helpers::own`] or [`Helpers::grow`] makes of `whole`.
    pub fn renew(&self, whole: Value, helper: fn(&Helpers) -> Renew) -> Value {
        let (tag, bits) = whole.into_raw();
        // SAFETY: the helper takes over the value, and gives back one with the same tag.
        let renew = |machine: &Machine| unsafe { helper(machine.helpers())(tag, bits) };
        self.call(|machine| Pair { tag, bits: renew(machine) }).unwrap().items()[0].clone()
    }

    pub fn pack(&self, layout: &'static Layout, parts: Vec<Value>) -> Value {
        self.run(Intrinsic::Pack, [address(layout)].into_iter().chain(parts).collect()).unwrap()
    }
}

type Renew = unsafe extern "C" fn(u64, u64) -> u64;

impl Machine {
    pub fn helpers(&self) -> &Helpers {
        // SAFETY: the context is valid while the function runs.
        unsafe { &(*self.0).helpers }
    }

    pub fn run(&self, routine: impl Routine, operands: Vec<Value>) -> Pair {
        let request = abi::request(routine.number(), operands.len(), 0);
        // SAFETY: the context is valid while the function runs, and holds the operands.
        unsafe {
            for (index, operand) in operands.into_iter().enumerate() {
                (*self.0).arguments[index] = operand.into();
            }
            (self.helpers().run)(request)
        }
    }

    pub fn fail(&self) -> Pair {
        let outcome = self.run("/", vec![Value::int(1), Value::int(0)]);
        assert_eq!(outcome.tag, FAILED);
        outcome
    }
}

pub trait Routine: Copy {
    fn number(self) -> u16;
}

impl Routine for &str {
    fn number(self) -> u16 {
        prim(self).0
    }
}

impl Routine for Intrinsic {
    fn number(self) -> u16 {
        abi::INTRINSIC + self as u16
    }
}

pub fn prim(name: &str) -> PrimId {
    PrimId::named(name).unwrap()
}

pub fn address(layout: &'static Layout) -> Value {
    Value::size(std::ptr::from_ref(layout) as usize)
}

fn size_of_storage(storage: u32) -> u32 {
    match storage {
        storage::BOXED => 16,
        storage::BYTE | storage::FLAG => 1,
        _ => 8,
    }
}

fn layout(tag: u32, size: u32, fields: Vec<Field>, item: *const Layout) -> &'static Layout {
    let (len, is_flat) = (fields.len() as u32, !fields.iter().any(Field::is_counted));
    let fields = if len == 0 { null_mut() } else { fields.leak().as_mut_ptr() };
    Box::leak(Box::new(Layout { size, len, keys: 0, fields, item, tag, is_flat }))
}

pub fn array_of(storage: u32) -> &'static Layout {
    layout(
        tag::ARRAY,
        size_of_storage(storage),
        vec![Field { key: null(), offset: 0, storage }],
        null(),
    )
}

pub fn array_inlining(item: &'static Layout) -> &'static Layout {
    layout(tag::ARRAY, item.size - 16, Vec::new(), item)
}

/// A record if there are keys. Its fields lie in reverse, with a gap of this many bytes before
/// each.
pub fn struct_of(storages: &[u32], keys: &'static [Value], gap: u32) -> &'static Layout {
    let (mut fields, mut size) = (Vec::new(), 16);
    for (index, &storage) in storages.iter().enumerate().rev() {
        let key = keys.get(index).map_or(null(), std::ptr::from_ref);
        fields.insert(0, Field { key, offset: size + gap, storage });
        size += gap + size_of_storage(storage);
    }
    layout(if keys.is_empty() { tag::STRUCT } else { tag::RECORD }, size, fields, null())
}
