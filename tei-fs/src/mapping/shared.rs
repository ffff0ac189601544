//! Structure sharing, as a smart pointer.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::{DeclareFs, Declarer, Decoder, Encoder, FromFs, MappingError, ToFs};
use crate::value::Value;

/// A value that several features have in common.
///
/// Clones are one allocation. Within one outermost structure they are written once, under a
/// `vLabel`, and are read back as one allocation. Comparisons look at the content;
/// [`Shared::ptr_eq`] looks at the identity.
///
/// ```
/// use tei_fs::Shared;
/// use tei_fs::mapping::{from_value, to_value};
///
/// let person = Shared::new(3);
/// let value = to_value(&(person.clone(), person))?;
/// assert_eq!(value.to_string(), "<#1 3, #1>");
///
/// let (subject, verb): (Shared<u8>, Shared<u8>) = from_value(&value)?;
/// assert!(Shared::ptr_eq(&subject, &verb));
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Shared<T> {
    content: Arc<T>,
    serial: Serial,
}

/// Tells allocations apart, which addresses cannot once one is freed. All compare as equal,
/// so that what `Shared` derives looks at the content alone.
#[derive(Clone, Copy, Eq)]
struct Serial {
    number: u64,
}

impl PartialEq for Serial {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Ord for Serial {
    fn cmp(&self, _: &Self) -> std::cmp::Ordering {
        std::cmp::Ordering::Equal
    }
}

impl PartialOrd for Serial {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Serial {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<T> Shared<T> {
    /// A value that nothing shares yet.
    pub fn new(content: T) -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self {
            content: Arc::new(content),
            serial: Serial {
                number: NEXT.fetch_add(1, Ordering::Relaxed),
            },
        }
    }

    /// Whether both are one allocation.
    pub fn ptr_eq(this: &Self, other: &Self) -> bool {
        Arc::ptr_eq(&this.content, &other.content)
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self {
            content: Arc::clone(&self.content),
            serial: self.serial,
        }
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.content
    }
}

impl<T> From<T> for Shared<T> {
    fn from(content: T) -> Self {
        Self::new(content)
    }
}

impl<T: Default> Default for Shared<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: fmt::Debug> fmt::Debug for Shared<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Shared").field(&self.content).finish()
    }
}

impl<T: ToFs> ToFs for Shared<T> {
    fn to_fs(&self, encoder: &mut Encoder) -> Result<Value, MappingError> {
        encoder.share(self.serial.number, &*self.content)
    }
}

impl<T: FromFs + 'static> FromFs for Shared<T> {
    fn from_fs(value: &Value, decoder: &mut Decoder<'_>) -> Result<Self, MappingError> {
        decoder.read_once(value, |decoder| T::from_fs(value, decoder).map(Self::new))
    }

    fn recognizes(value: &Value, decoder: &Decoder<'_>) -> bool {
        T::recognizes(value, decoder)
    }
}

impl<T: DeclareFs> DeclareFs for Shared<T> {
    fn range(declarer: &mut Declarer) -> Value {
        declarer.range::<T>()
    }
}
