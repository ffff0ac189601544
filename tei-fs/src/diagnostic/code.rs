use std::fmt;

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing, but no fault.
    Note,
    /// Probably not what the author meant.
    Warning,
    /// A breach of the standard or of the declaration.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident $doc:literal;)*) => {
        /// The kind of a finding or an error. Its name never changes.
        ///
        /// ```
        /// use tei_fs::Code;
        /// assert_eq!(Code::from_name("out-of-range"), Some(Code::OutOfRange));
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $doc] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &'static [Self] = &[$(Self::$variant,)*];

            /// The stable name, such as `dangling-pointer`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The severity of findings with this code.
            pub fn severity(self) -> Severity {
                match self {
                    $(Self::$variant => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    MalformedXml "malformed-xml" Error "The bytes are not well-formed XML in their encoding.";
    LimitExceeded "limit-exceeded" Error "The input is deeper, larger or harder than a stated limit.";
    DuplicateId "duplicate-id" Error "Two elements of one file have the same `xml:id`.";
    UnexpectedElement "unexpected-element" Error "The schema allows no such element here.";
    UnexpectedText "unexpected-text" Error "The schema allows no text here.";
    MissingElement "missing-element" Error "A required child is absent.";
    SeveralValues "several-values" Error "One `f` holds more than one value.";
    UnknownAttribute "unknown-attribute" Error "The element has no attribute of this name.";
    MissingAttribute "missing-attribute" Error "A required attribute is absent.";
    InvalidAttribute "invalid-attribute" Error "An attribute's value does not fit its datatype.";
    InvalidNumber "invalid-number" Error "A `numeric` fits the schema but names no number.";
    DanglingPointer "dangling-pointer" Error "A pointer names an id that does not exist.";
    WrongTarget "wrong-target" Error "A pointer leads to the wrong kind of element.";
    PointerCycle "pointer-cycle" Error "Pointers form a loop with no `fs` in it.";
    FeatureClash "feature-clash" Error "Two values that must be unified cannot be.";
    UndeclaredType "undeclared-type" Error "A type has no `fsDecl`.";
    UndeclaredFeature "undeclared-feature" Error "A feature is not declared for its structure's type.";
    OutOfRange "out-of-range" Error "A value is outside its feature's declared range.";
    ConstraintViolated "constraint-violated" Error "A structure breaks a `cond` or `bicond`.";
    InheritanceCycle "inheritance-cycle" Error "A type is its own base type.";
    DuplicateType "duplicate-type" Error "A type is declared twice.";
    MissingFile "missing-file" Warning "A file that is pointed to or included cannot be read, or is at a web address.";
    UnsupportedPointer "unsupported-pointer" Warning "A pointer or an include uses a scheme that is not followed.";
    LegacyMarkup "legacy-markup" Warning "The file uses an older or a foreign dialect.";
    RepeatedFeature "repeated-feature" Warning "One `fs` has several features of one name.";
    ForeignAttribute "foreign-attribute" Warning "An attribute is from another namespace.";
    DanglingLink "dangling-link" Warning "A link between text and analysis leads nowhere.";
    MissingFeature "missing-feature" Warning "An obligatory feature is omitted and has no default.";
    DefaultOutOfRange "default-out-of-range" Warning "A declared default is outside its feature's range.";
    RangeIsCollection "range-is-collection" Warning "A `vColl` in a range is read as a pick list.";
    ContradictoryDeclaration "contradictory-declaration" Warning "A feature's ranges have no value in common.";
    EmptyRange "empty-range" Warning "A declared range admits no value.";
    ForeignNamespace "foreign-namespace" Note "An `fs` is in a namespace that is not read.";
    NoFeatureStructures "no-feature-structures" Note "A file holds no element of the module.";
    Io "io" Error "A file cannot be read or written.";
    InvalidNotation "invalid-notation" Error "A text is not a value in the notation.";
    TypeMismatch "type-mismatch" Error "A value does not fit the Rust type that it is read into.";
    Unwritable "unwritable" Error "A value or a text has no valid form in TEI or in XML.";
    // New codes come last, so that the others keep their order and their numbers.
    RangeIsEmptyString "range-is-empty-string" Warning "A range that is just an empty `string` is read as any string.";
    RangeOfSingleValues "range-of-single-values" Warning "A collection is checked member by member, as its range lists single values.";
    MissingText "missing-text" Warning "The text that an analysis describes cannot be found.";
    OffsetOutOfRange "offset-out-of-range" Warning "A character offset is outside the text that it counts in.";
    EmptyHost "empty-host" Note "An analysed element has no text, and points to none.";
    UnreadEntity "unread-entity" Warning "An entity is declared outside the file, and is not read.";
    UnreadValue "unread-value" Error "A value or an analysed word has in it an entity that is not read.";
    UnconvertedMarkup "unconverted-markup" Warning "Markup of an older dialect says something that current TEI cannot.";
    CircularDefaults "circular-defaults" Warning "Defaults that depend on one another have no one result for a structure.";
}

impl Code {
    /// The code of that name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
