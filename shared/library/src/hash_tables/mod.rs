//! Hash tables, under the names of SRFI 69, MIT Scheme and Guile.

mod table;

use lisplab_runtime::{
    Arity, Control, Error, ErrorKind, Next, Primitive, Result, Runtime, State, Value,
};
pub use table::{Keys, Table};

use crate::filtering::Count;
use crate::folding::TotalLast;
use crate::lists::spine::new_list;
use crate::mapping::{ForEach, Map};
use crate::walk::{Walk, walk_lists};

pub(crate) static HASH_TABLES: &[Primitive] = &[
    Primitive::plain("make-hash-table", Arity::at_least(0), |rt, args| Ok(make(rt, args)?.value())),
    Primitive::plain("make-equal-hash-table", Arity::between(0, 1), make_equal),
    Primitive::plain("make-string-hash-table", Arity::between(0, 1), make_equal),
    Primitive::plain("make-strong-eqv-hash-table", Arity::between(0, 1), make_eqv),
    Primitive::plain("make-eqv-hash-table", Arity::between(0, 1), make_eqv),
    Primitive::plain("make-eq-hash-table", Arity::between(0, 1), make_eqv),
    Primitive::plain("alist->hash-table", Arity::at_least(1), from_alist),
    Primitive::plain("hash-table?", Arity::exactly(1), |rt, args| {
        Ok(rt.boolean(Table::of(rt, args[0]).is_some()))
    }),
    Primitive::plain("hash-table-copy", Arity::between(1, 2), |rt, args| {
        Ok(Table::expect(rt, args[0])?.copy(rt)?.value())
    }),
    Primitive::control("hash-table-ref", Arity::between(2, 4), get_or_call),
    Primitive::plain("hash-table-ref/default", Arity::exactly(3), get::<false>),
    Primitive::plain("hash-table/get", Arity::exactly(3), get::<false>),
    Primitive::plain("hash-table-contains?", Arity::exactly(2), contains),
    Primitive::plain("hash-table-exists?", Arity::exactly(2), contains),
    Primitive::plain("hash-table-set!", Arity::exactly(3), set::<false>),
    Primitive::plain("hash-table/put!", Arity::exactly(3), set::<false>),
    Primitive::control("hash-table-update!", Arity::between(3, 4), update),
    Primitive::control("hash-table-update!/default", Arity::exactly(4), |cx, args| {
        let old = Table::expect(cx.rt, args[0])?.get(cx.rt, args[1])?.unwrap_or(args[3]);
        change(cx, old, [args[0], args[1], args[2], Value::NIL])
    }),
    Primitive::plain("hash-table-delete!", Arity::exactly(2), remove::<false>),
    Primitive::plain("hash-table/remove!", Arity::exactly(2), remove::<false>),
    Primitive::plain("hash-table-clear!", Arity::exactly(1), clear),
    Primitive::plain("hash-table-merge!", Arity::exactly(2), merge),
    Primitive::plain("hash-table-size", Arity::exactly(1), size),
    Primitive::plain("hash-table/count", Arity::exactly(1), size),
    Primitive::control("hash-table-count", Arity::between(1, 2), count),
    Primitive::plain("hash-table-keys", Arity::exactly(1), |rt, args| Ok(columns(rt, args[0])?[0])),
    Primitive::plain("hash-table/key-list", Arity::exactly(1), |rt, args| {
        Ok(columns(rt, args[0])?[0])
    }),
    Primitive::plain("hash-table-values", Arity::exactly(1), |rt, args| {
        Ok(columns(rt, args[0])?[1])
    }),
    Primitive::plain("hash-table/datum-list", Arity::exactly(1), |rt, args| {
        Ok(columns(rt, args[0])?[1])
    }),
    Primitive::plain("hash-table->alist", Arity::exactly(1), to_alist),
    Primitive::control("hash-table-walk", Arity::exactly(2), for_each),
    Primitive::control("hash-table-for-each", Arity::exactly(2), for_each),
    Primitive::control("hash-table-fold", Arity::exactly(3), fold),
    Primitive::plain("hash", Arity::between(1, 2), |rt, args| {
        bounded(rt, rt.equal_hash(args[0]), args)
    }),
    Primitive::plain("string-hash", Arity::between(1, 2), |rt, args| {
        rt.expect_string(args[0])?;
        bounded(rt, rt.equal_hash(args[0]), args)
    }),
    // Guile's names.
    Primitive::plain("hash-ref", Arity::between(2, 3), get::<false>),
    Primitive::plain("hashq-ref", Arity::between(2, 3), get::<true>),
    Primitive::plain("hashv-ref", Arity::between(2, 3), get::<true>),
    Primitive::plain("hash-set!", Arity::exactly(3), set::<false>),
    Primitive::plain("hashq-set!", Arity::exactly(3), set::<true>),
    Primitive::plain("hashv-set!", Arity::exactly(3), set::<true>),
    Primitive::plain("hash-remove!", Arity::exactly(2), remove::<false>),
    Primitive::plain("hashq-remove!", Arity::exactly(2), remove::<true>),
    Primitive::plain("hashv-remove!", Arity::exactly(2), remove::<true>),
    Primitive::plain("hash-clear!", Arity::exactly(1), clear),
    Primitive::control("hash-count", Arity::between(1, 2), count),
    Primitive::control("hash-for-each", Arity::exactly(2), for_each),
    Primitive::control("hash-map->list", Arity::exactly(2), |cx, args| {
        walk::<Map>(cx, args[0], args[1], Value::NIL)
    }),
    Primitive::control("hash-fold", Arity::exactly(3), fold),
];

/// The options may be an equivalence, a hash function and a size. Only the first matters.
fn make(rt: &mut Runtime, options: &[Value]) -> Result<Table> {
    let Some(&same) = options.first().filter(|option| !option.is_number()) else {
        return Ok(Table::create(rt, Keys::Equal));
    };
    let keys = match rt.as_primitive(rt.designated_function(same)?).map(|primitive| primitive.name)
    {
        Some("equal?" | "equal" | "string=?") => Keys::Equal,
        Some("eq?" | "eqv?" | "eq" | "eql" | "char=?" | "symbol=?") => Keys::Eqv,
        Some("=") => Keys::Numbers,
        Some("string-ci=?") => Keys::CaselessStrings,
        _ => {
            return Err(
                rt.type_error("one of eq?, eqv?, equal?, =, string=? and string-ci=?", same)
            );
        }
    };
    Ok(Table::create(rt, keys))
}

fn make_equal(rt: &mut Runtime, _: &[Value]) -> Result<Value> {
    Ok(Table::create(rt, Keys::Equal).value())
}

fn make_eqv(rt: &mut Runtime, _: &[Value]) -> Result<Value> {
    Ok(Table::create(rt, Keys::Eqv).value())
}

fn from_alist(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let table = make(rt, &args[1..])?;
    for entry in rt.expect_list(args[0])? {
        let (key, value) = rt.expect_pair(entry)?;
        rt.meter.breathe()?;
        if table.get(rt, key)?.is_none() {
            table.set(rt, key, value)?;
        }
    }
    Ok(table.value())
}

fn to_alist(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let entries: Vec<_> = Table::expect(rt, args[0])?.entries(rt).collect();
    let pairs: Vec<_> = entries.into_iter().map(|(key, value)| rt.heap.cons(key, value)).collect();
    new_list(rt, &pairs)
}

#[inline]
fn table<const BY_IDENTITY: bool>(rt: &Runtime, value: Value) -> Result<Table> {
    Table::expect(rt, value).map(|table| if BY_IDENTITY { table.by_identity() } else { table })
}

fn get<const BY_IDENTITY: bool>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let found = table::<BY_IDENTITY>(rt, args[0])?.get(rt, args[1])?;
    Ok(found.or(args.get(2).copied()).unwrap_or(rt.boolean(false)))
}

fn set<const BY_IDENTITY: bool>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    table::<BY_IDENTITY>(rt, args[0])?.set(rt, args[1], args[2]).map(|()| Value::UNSPECIFIED)
}

fn remove<const BY_IDENTITY: bool>(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    table::<BY_IDENTITY>(rt, args[0])?.remove(rt, args[1]).map(|_| Value::UNSPECIFIED)
}

fn contains(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    Ok(rt.boolean(Table::expect(rt, args[0])?.get(rt, args[1])?.is_some()))
}

fn size(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    Ok(Value::count(Table::expect(rt, args[0])?.count(rt)))
}

fn clear(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    Table::expect(rt, args[0])?.clear(rt);
    Ok(Value::UNSPECIFIED)
}

fn merge(rt: &mut Runtime, args: &[Value]) -> Result<Value> {
    let target = Table::expect(rt, args[0])?;
    let entries: Vec<_> = Table::expect(rt, args[1])?.entries(rt).collect();
    entries.into_iter().try_for_each(|(key, value)| target.set(rt, key, value))?;
    Ok(args[0])
}

/// A hash below the bound that may follow the value.
fn bounded(rt: &Runtime, hash: u64, args: &[Value]) -> Result<Value> {
    let bound = args.get(1).map_or(Ok(usize::MAX), |&bound| rt.expect_count(bound))?;
    let index = ((hash >> 32) as usize).checked_rem(bound);
    index.map(Value::count).ok_or_else(|| rt.integer_error("a bound of 1 or more", Value::ZERO))
}

/// `(hash-table-ref table key [if-missing [if-found]])`
fn get_or_call(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    match (Table::expect(cx.rt, args[0])?.get(cx.rt, args[1])?, &args[2..]) {
        (Some(value), &[_, if_found]) => cx.call(if_found, &[value]),
        (Some(value), _) => Ok(Next::Return(value)),
        (None, &[if_missing, ..]) => cx.call(if_missing, &[]),
        (None, []) => {
            let message = format!("the table has no key {}", cx.rt.show(args[1]));
            Err(Error::new(ErrorKind::Range, message)
                .with_help("the procedures whose names end in /default take a value for this case"))
        }
    }
}

/// `(hash-table-update! table key procedure [if-missing])`
fn update(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    cx.then(change, [args[0], args[1], args[2]]);
    match *args {
        [table, key, _, if_missing] => get_or_call(cx, &[table, key, if_missing]),
        _ => get_or_call(cx, &args[..2]),
    }
}

fn change(cx: &mut Control<'_>, old: Value, [table, key, procedure, _]: State) -> Result<Next> {
    cx.then(
        |cx, new, [table, key, ..]| set::<false>(cx.rt, &[table, key, new]).map(Next::Return),
        [table, key],
    );
    cx.call(procedure, &[old])
}

/// A list of the keys, and a list of their values.
fn columns(rt: &mut Runtime, table: Value) -> Result<[Value; 2]> {
    let (keys, values): (Vec<_>, Vec<_>) = Table::expect(rt, table)?.entries(rt).unzip();
    Ok([new_list(rt, &keys)?, new_list(rt, &values)?])
}

/// Walks the entries as they are now. Schemes disagree on whether the table or the procedure comes
/// first, so either may.
fn walk<W: Walk>(cx: &mut Control<'_>, a: Value, b: Value, carried: Value) -> Result<Next> {
    let (procedure, table) =
        if Table::of(cx.rt, a).is_some() || b.is_procedure() { (b, a) } else { (a, b) };
    let columns = columns(cx.rt, table)?;
    walk_lists::<W>(cx, procedure, &columns, carried)
}

fn for_each(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    walk::<ForEach>(cx, args[0], args[1], Value::UNSPECIFIED)
}

fn count(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    match *args {
        [a, b] => walk::<Count>(cx, a, b, Value::ZERO),
        _ => size(cx.rt, args).map(Next::Return),
    }
}

/// `(hash-table-fold table procedure initial)`, or with the table last.
fn fold(cx: &mut Control<'_>, args: &[Value]) -> Result<Next> {
    match Table::of(cx.rt, args[0]) {
        Some(_) => walk::<TotalLast>(cx, args[0], args[1], args[2]),
        None => walk::<TotalLast>(cx, args[0], args[2], args[1]),
    }
}
