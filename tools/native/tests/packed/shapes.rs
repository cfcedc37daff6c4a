//! Random types, and random values of them, each made twice: packed as its type says, and ordinary.

use crate::machine::{Unit, array_inlining, array_of, struct_of};
use fastrand::Rng;
use mdsl_runtime::packed::{Layout, storage};
use mdsl_runtime::{Value, tag};

pub enum Shape {
    /// Values that fit this storage.
    Scalar(u32),
    Array(&'static Layout, Box<Shape>),
    /// A struct, or a record if it has keys.
    Struct(&'static Layout, &'static [Value], Vec<Shape>),
    /// An ordinary tuple, and an ordinary map whose keys are integers from 0.
    Tuple(Box<Shape>),
    Map(Box<Shape>),
}

/// One value in both forms.
#[derive(Clone, Default)]
pub struct Twins {
    pub packed: Value,
    pub ordinary: Value,
}

impl From<Value> for Twins {
    fn from(value: Value) -> Twins {
        Twins { packed: value.clone(), ordinary: value }
    }
}

pub fn split(twins: Vec<Twins>) -> (Vec<Value>, Vec<Value>) {
    twins.into_iter().map(|twins| (twins.packed, twins.ordinary)).unzip()
}

pub struct Maker<'a> {
    pub random: Rng,
    pub unit: &'a Unit,
    pub atoms: &'static [Value],
}

impl Maker<'_> {
    fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.random.usize(..among.len())]
    }

    pub fn shape(&mut self, depth: u32) -> Shape {
        let scalars = [tag::INT, tag::FLOAT, tag::BOOL, storage::ATOM, tag::STR, storage::BOXED];
        match if depth == 0 { 0 } else { self.random.u8(..12) } {
            0 => Shape::Scalar(self.pick(&scalars)),
            1 => Shape::Tuple(self.shape(depth - 1).into()),
            2 => Shape::Map(self.shape(depth - 1).into()),
            3 => {
                let storage = self.pick(&[storage::BYTE, storage::FLAG]);
                Shape::Array(array_of(storage), Shape::Scalar(storage).into())
            }
            4 | 5 => {
                let fields =
                    (0..self.random.u8(..4)).map(|_| self.pick(&scalars[..4])).collect::<Vec<_>>();
                let (layout, keys) = self.struct_layout(&fields);
                let item =
                    Shape::Struct(layout, keys, fields.into_iter().map(Shape::Scalar).collect());
                Shape::Array(array_inlining(layout), item.into())
            }
            6..9 => {
                let item = self.shape(depth - 1);
                Shape::Array(array_of(self.storage(&item)), item.into())
            }
            _ => {
                let fields: Vec<_> =
                    (0..self.random.u8(..4)).map(|_| self.shape(depth - 1)).collect();
                let storages: Vec<_> = fields.iter().map(|field| self.storage(field)).collect();
                let (layout, keys) = self.struct_layout(&storages);
                Shape::Struct(layout, keys, fields)
            }
        }
    }

    fn struct_layout(&mut self, storages: &[u32]) -> (&'static Layout, &'static [Value]) {
        let keys = &self.atoms[..if self.random.bool() { storages.len() } else { 0 }];
        (struct_of(storages, keys, self.pick(&[0, 0, 8])), keys)
    }

    fn storage(&mut self, shape: &Shape) -> u32 {
        match shape {
            Shape::Scalar(storage) => *storage,
            _ if self.random.u8(..4) == 0 => storage::BOXED,
            Shape::Array(layout, _) | Shape::Struct(layout, ..) => layout.tag,
            Shape::Tuple(_) => tag::TUPLE,
            Shape::Map(_) => tag::MAP,
        }
    }

    fn scalar(&mut self, storage: u32) -> Value {
        let small = self.random.u8(..3);
        match storage {
            tag::INT => Value::int(i64::from(small) - 1),
            tag::FLOAT => Value::float(f64::from(small) / 2.0),
            tag::BOOL | storage::FLAG => Value::bool(small == 0),
            storage::BYTE => Value::size(127 * usize::from(small)),
            storage::ATOM => self.atoms[usize::from(small)].clone(),
            tag::STR if small == 0 => Value::NIL,
            tag::STR => Value::str(&"x".repeat(small.into())),
            _ => {
                let storage = self.pick(&[tag::INT, tag::FLOAT, tag::STR]);
                self.scalar(storage)
            }
        }
    }

    fn several(&mut self, item: &Shape) -> (Vec<Value>, Vec<Value>) {
        let most = if matches!(item, Shape::Scalar(_)) { self.pick(&[2, 4, 38]) } else { 3 };
        split((0..self.random.u8(..=most)).map(|_| self.value(item)).collect())
    }

    pub fn value(&mut self, shape: &Shape) -> Twins {
        let (packed, ordinary) = match shape {
            Shape::Scalar(storage) => return self.scalar(*storage).into(),
            Shape::Tuple(item) => {
                let (packed, ordinary) = self.several(item);
                (Value::tuple(packed), Value::tuple(ordinary))
            }
            Shape::Map(item) => {
                let (packed, ordinary) = self.several(item);
                [packed, ordinary]
                    .map(|values| Value::map((0..).map(Value::int).zip(values)))
                    .into()
            }
            Shape::Array(layout, item) => {
                let (packed, ordinary) = self.several(item);
                (self.unit.pack(layout, packed), Value::tuple(ordinary))
            }
            Shape::Struct(layout, keys, fields) => {
                let (packed, ordinary) = split(fields.iter().map(|it| self.value(it)).collect());
                let ordinary = match keys {
                    [] => Value::tuple(ordinary),
                    _ => Value::map(keys.iter().cloned().zip(ordinary)),
                };
                (self.unit.pack(layout, packed), ordinary)
            }
        };
        Twins { packed, ordinary }
    }

    /// A key, which mostly names a part of `whole`, and the shape of what may be stored there.
    pub fn key<'s>(&mut self, shape: &'s Shape, whole: &Value) -> (Value, Option<&'s Shape>) {
        let len = if whole.is_map() { whole.map_len() } else { whole.items().len() };
        let index =
            self.random.usize(..len + usize::from(len == 0 || self.random.clone().u8(..8) == 7));
        match shape {
            Shape::Array(_, item) | Shape::Tuple(item) | Shape::Map(item) => {
                (Value::size(index), Some(item))
            }
            Shape::Struct(_, [], fields) => (Value::size(index), fields.get(index)),
            Shape::Struct(_, _, fields) => {
                (Value::str(self.atoms[index].as_str().unwrap()), fields.get(index))
            }
            Shape::Scalar(_) => (Value::size(index), None),
        }
    }
}
