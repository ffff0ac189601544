//! The output compiles where the usual names mean something else.

#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types, unused_macros)]
mod hostile {
    use ::tei_fs as renamed;

    macro_rules! shadow {
        ($($name:ident)*) => {$(struct $name;)*};
    }
    shadow!(Option Some None Result Ok Err Default String Vec Box Value ToFs bool usize str value encoder decoder);
    mod core {}
    mod std {}
    mod tei_fs {}
    macro_rules! assert {
        () => {};
    }

    #[derive(renamed::ToFs, renamed::FromFs, renamed::DeclareFs)]
    #[fs(crate = "renamed")]
    pub struct Part {
        #[fs(id)]
        id: ::std::option::Option<::std::string::String>,
        #[fs(default, alias = "v")]
        value: u8,
    }

    #[derive(renamed::ToFs, renamed::FromFs, renamed::DeclareFs)]
    pub enum Whole {
        Ok,
        Some(Part),
        Err(u8, u8),
        None {
            #[fs(flatten)]
            encoder: Part,
        },
    }

    #[derive(renamed::ToFs, renamed::FromFs, renamed::DeclareFs)]
    pub enum Never {}
}

#[test]
fn shadowed_names_do_no_harm() {
    let whole: hostile::Whole = crate::read("None[v: 2]");
    assert_eq!(
        tei_fs::mapping::to_value(&whole).unwrap().to_string(),
        "None[value: 2]"
    );
}
