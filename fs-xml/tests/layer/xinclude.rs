use fs_xml::xinclude::{self, Parse};
use fs_xml::{Edit, File, Tag, Tags};

use crate::support::{Files, canonical};

/// The resolved document, which must have no failed include.
fn resolved(files: &[(&str, &str)]) -> String {
    let (file, errors) = Files::new(files).resolve();
    assert_eq!(errors, [""; 0]);
    canonical(&file).unwrap()
}

fn errors(files: &[(&str, &str)]) -> Vec<String> {
    let (file, errors) = Files::new(files).resolve();
    file.verify().unwrap();
    errors
}

fn tag<'a>(file: &'a File, name: &str) -> Tag<'a> {
    let mut tags = Tags::new(file.text(), 0);
    tags.find(|tag| tag.opens() && tag.name() == name).unwrap()
}

#[test]
fn a_document_gives_its_children_but_not_its_prolog() {
    let part =
        "<?xml version='1.0'?>\n<!DOCTYPE b [<!ENTITY e 'é'>]>\n<!--c-->\n<b>&e;</b>\n<?p?>\n";
    assert_eq!(
        resolved(&[
            ("a.xml", "<a XI><xi:include href='b.xml'/></a>"),
            ("b.xml", part)
        ]),
        "<a><!--c--><b xml:base='b.xml'>é</><?p?></>"
    );
}

#[test]
fn an_element_keeps_its_namespaces_base_and_language() {
    let files = [
        (
            "a.xml",
            "<a XI xmlns='urn:a' xmlns:p='urn:p' xml:lang='eu' xml:base='x/'>\
             <xi:include xml:base='y/' href='b.xml' xpointer='c'/><xi:include href='../d.xml'/></a>",
        ),
        (
            "x/y/b.xml",
            "<b xmlns:p='urn:q' xml:lang='fi' xml:base='z/'><p:c xml:id='c' xml:base='w/'><e/></p:c></b>",
        ),
        ("d.xml", "<d/>"),
    ];
    assert_eq!(
        resolved(&files),
        "<{urn:a}a xml:base='x/' xml:lang='eu'>\
         <{urn:q}c xml:base='y/z/w/' xml:id='c' xml:lang='fi'><e></></>\
         <d xml:base='../d.xml' xml:lang=''></></>"
    );
}

#[test]
fn each_form_of_pointer_selects() {
    let library = "<l><m xml:id='m'><x/><y xml:id='y'/></m></l>";
    for attributes in [
        "href='l.xml' xpointer='y'",
        "href='l.xml#y'",
        "href='l.xml' xpointer='element(y)'",
        "href='l.xml' xpointer='element(m/2)'",
        "href='l.xml' xpointer='element(/1/1/2)'",
        "href='l.xml' xpointer='xpointer(id(\"y\"))'",
        "href='l.xml' xpointer='xmlns(p=urn:p) p:other(a(b)^)) element(gone)element(y) element(m)'",
    ] {
        let root = format!("<a XI><xi:include {attributes}/></a>");
        assert_eq!(
            resolved(&[("a.xml", &root), ("l.xml", library)]),
            "<a><y xml:base='l.xml' xml:id='y'></></>",
            "{attributes}"
        );
    }

    for (pointer, kind) in [
        ("gone", "DanglingPointer"),
        ("element(/1/0)", "DanglingPointer"),
        ("element(/2)", "DanglingPointer"),
        ("xpointer(//y)", "Unsupported"),
        ("element(y", "Unsupported"),
    ] {
        let root = format!("<a XI><xi:include href='l.xml' xpointer='{pointer}'/></a>");
        let found = errors(&[("a.xml", &root), ("l.xml", library)]);
        assert_eq!(found, [format!("a.xml:1 {kind}")], "{pointer}");
    }
}

#[test]
fn a_pointer_applies_after_the_includes_of_its_document() {
    let library = "<l XI><xi:include href='m.xml'><xi:fallback><wrong xml:id='x'/></xi:fallback></xi:include></l>";
    for pointer in ["x", "element(/1/1/1)"] {
        let root = format!("<a XI><xi:include href='s/l.xml' xpointer='{pointer}'/></a>");
        let mut files = Files::new(&[
            ("a.xml", &root),
            ("s/l.xml", library),
            ("s/m.xml", "<m>\n<x xml:id='x'/></m>"),
        ]);
        let (file, _) = files.resolve();
        assert_eq!(
            canonical(&file).unwrap(),
            "<a><x xml:base='s/m.xml' xml:id='x'></></>"
        );

        let x = tag(&file, "x").start;
        assert_eq!(file.place(x).to_string(), "s/m.xml:2:1");
        assert_eq!(file.included_from(x), Some("s/m.xml"));
    }
}

#[test]
fn a_document_includes_its_own_elements() {
    let root = "<a XI><b xml:lang='cy'><c xml:id='c'/></b><d xml:base='d/'><xi:include xpointer='element(/1/1/1)'/></d></a>";
    assert_eq!(
        resolved(&[("a.xml", root)]),
        "<a><b xml:lang='cy'><c xml:id='c'></></>\
         <d xml:base='d/'><c xml:base='../' xml:id='c' xml:lang='cy'></></></>"
    );
}

#[test]
fn a_fallback_is_used_only_for_a_missing_resource() {
    let root = |href: &str| {
        format!(
            "<a XI><xi:include href='{href}' xmlns='urn:d'><ignored/>\
             <xi:fallback xmlns:t='urn:t'>x<t:f/><g/><xi:include href='b.xml'/></xi:fallback></xi:include></a>"
        )
    };
    let b = "<b xml:base='b.xml'></>";
    assert_eq!(
        resolved(&[("a.xml", &root("b.xml")), ("b.xml", "<b/>")]),
        format!("<a>{b}</>")
    );
    assert_eq!(
        resolved(&[("a.xml", &root("gone.xml")), ("b.xml", "<b/>")]),
        format!("<a>x<{{urn:t}}f></><{{urn:d}}g></>{b}</>")
    );
    assert_eq!(
        errors(&[("a.xml", &root("b.xml")), ("b.xml", "<b>")]),
        ["a.xml:1 Malformed"]
    );
}

#[test]
fn text_around_an_include_does_not_run_together() {
    let root = "<a XI>]]<xi:include href='gone'><xi:fallback>>\r</xi:fallback></xi:include>\n</a>";
    assert_eq!(resolved(&[("a.xml", root)]), "<a>]]>\n\n</>");
}

#[test]
fn faults_of_syntax_are_reported_and_the_rest_is_read() {
    for markup in [
        "<xi:include/>",
        "<xi:include href=''/>",
        "<xi:include href='b.xml' parse='html'/>",
        "<xi:include href='b.xml' parse='text' xpointer='b'/>",
        "<xi:include href='b.xml' accept='é'/>",
        "<xi:include href='b.xml'><xi:fallback/><xi:fallback/></xi:include>",
        "<xi:include href='b.xml'><xi:include href='b.xml'/></xi:include>",
        "<xi:include href='gone.xml'><xi:fallback><xi:fallback/></xi:fallback></xi:include>",
        "<xi:fallback/>",
    ] {
        let root = format!("<a XI>\n{markup}\n<xi:include href='b.xml'/></a>");
        let (file, errors) = Files::new(&[("a.xml", &root), ("b.xml", "<b/>")]).resolve();
        assert_eq!(errors, ["a.xml:2 InvalidInclude"], "{markup}");
        assert!(
            canonical(&file)
                .unwrap()
                .ends_with("<b xml:base='b.xml'></></>")
        );
    }
}

#[test]
fn resolving_hides_no_fault_of_the_including_file() {
    for markup in [
        "<xi:include href='b.xml' href='b.xml'/>",
        "<xi:include href='b.xml'><xi:fallback>&</xi:fallback></xi:include>",
        "<xi:include href='b.xml'></other>",
    ] {
        let root = format!("<a XI>\n{markup}</a>");
        let (file, _) = Files::new(&[("a.xml", &root), ("b.xml", "<b/>")]).resolve();
        assert_eq!(
            file.verify().unwrap_err().place().unwrap().line(),
            2,
            "{markup}"
        );
    }
}

#[test]
fn an_include_may_be_the_root() {
    let root = "<xi:include XI href='b.xml'/>";
    assert_eq!(
        resolved(&[("a.xml", root), ("b.xml", "<b/>")]),
        "<b xml:base='b.xml'></>"
    );
    assert_eq!(errors(&[("a.xml", root)]), ["a.xml:1 no b.xml"]);

    let two = "<xi:include XI href='b.xml'><xi:fallback><b/><b/></xi:fallback></xi:include>";
    assert_eq!(errors(&[("a.xml", two)]), ["a.xml:1 InvalidInclude"]);
    let with_text = two.replace("<b/><b/>", "<b/>text");
    assert_eq!(errors(&[("a.xml", &with_text)]), ["a.xml:1 InvalidInclude"]);
}

#[test]
fn loops_are_found() {
    let a = "<a XI><xi:include href='b.xml'/></a>";
    let b = "<b XI>\n<xi:include href='a.xml'/></b>";
    assert_eq!(
        errors(&[("a.xml", a), ("b.xml", b)]),
        ["b.xml:2 InclusionLoop"]
    );

    let own = "<a XI><b xml:id='b'><xi:include xpointer='b'/></b></a>";
    assert_eq!(errors(&[("a.xml", own)]), ["a.xml:1 InclusionLoop"]);
}

#[test]
fn nesting_and_repetition_have_limits() {
    let chain = |length: usize, copies: usize| {
        let mut files = Files::new(&[("a.xml", "<a XI><xi:include href='1'/></a>")]);
        for number in 1..length {
            let include = format!("<xi:include href='{}'/>", number + 1);
            files.add(
                &number.to_string(),
                &format!("<p XI>{}</p>", include.repeat(copies)),
            );
        }
        files.add(&length.to_string(), "<end/>");
        let (_, errors) = files.resolve();
        assert_eq!(files.loaded.len(), length);
        errors
    };
    assert_eq!(chain(32, 1), [""; 0]);
    assert_eq!(chain(33, 1), ["32:1 LimitExceeded"]);
    assert_eq!(chain(4, 10), [""; 0]);
    assert!(matches!(&chain(12, 10)[..], [only] if only.ends_with("LimitExceeded")));
}

/// 256 MiB may be repeated, and a repeat counts as at least 4 KiB.
#[test]
fn repetition_is_allowed_right_up_to_its_limit() {
    let failures = |repeats: usize| {
        let root = format!("<a XI>{}</a>", "<xi:include href='b'/>".repeat(1 + repeats));
        Files::new(&[("a.xml", &root), ("b", "<b/>")]).resolve().1
    };
    assert_eq!(failures(65_536), [""; 0]);
    assert_eq!(failures(65_537), ["a.xml:1 LimitExceeded"]);
}

#[test]
fn text_is_included_only_if_the_loader_allows_it() {
    let root = "<a XI><xi:include href='t' parse='text'/></a>";
    let mut files = Files::new(&[("a.xml", root), ("t", "<b>&amp;\r]]>")]);
    assert_eq!(files.resolve().1, ["a.xml:1 Unsupported"]);

    files.allows_text = true;
    assert_eq!(
        canonical(&files.resolve().0).unwrap(),
        "<a><b>&amp;\r]]></>"
    );
}

#[test]
fn an_include_that_is_left_standing_can_be_read() {
    let mut files = Files::new(&[
        (
            "a.xml",
            "<example><a XI><xi:include href='never.xml'/></a></example>",
        ),
        (
            "s/b.xml",
            "<example XI><xi:include href='c.xml' xpointer='element(/1/2)'><xi:fallback>f</xi:fallback></xi:include></example>",
        ),
    ]);
    files.resolve();
    assert_eq!(files.loaded, [""; 0]);

    files.add("a.xml", "<a XI><xi:include href='s/b.xml'/></a>");
    let (file, _) = files.resolve();
    let [Ok(include)] = &xinclude::includes(&file)[..] else {
        panic!("one include should stand");
    };
    assert_eq!(include.address.as_deref(), Some("s/c.xml"));
    assert_eq!(&file.text()[include.fallback.clone().unwrap()], "f");

    let Parse::Xml {
        pointer: Some(pointer),
    } = &include.parse
    else {
        panic!("it has a pointer");
    };
    let other = File::from_text("c.xml", "<c><d/><e/></c>").unwrap();
    assert_eq!(pointer.select(&other), Ok(7));
}

#[test]
fn places_and_edits_refer_to_what_is_stored() {
    let mut files = Files::new(&[
        (
            "a.xml",
            "<a XI><xi:include href='b.xml'/><xi:include href='b.xml'/>\n\
             <xi:include href='gone'><xi:fallback><f/></xi:fallback></xi:include><z/></a>",
        ),
        ("b.xml", "<b n='1'>\n <c/></b>"),
    ]);
    let (mut file, _) = files.resolve();
    // A later rewriting, as from another dialect, moves every offset.
    let renamed = |name| Edit::new(tag(&file, name).name_range(), format!("{name}{name}"));
    file.rewrite(vec![renamed("c"), renamed("z")]);

    let place = |name| file.place(tag(&file, name).start).to_string();
    assert_eq!(
        [place("cc"), place("f"), place("zz")],
        ["b.xml:2:2", "a.xml:2:38", "a.xml:2:69"]
    );
    assert_eq!(file.stored_tag(tag(&file, "b").start), "<b n='1'>");

    let added: Vec<_> = tag(&file, "b")
        .attributes()
        .map(|own| (own.name, file.is_fix_up(own.start)))
        .collect();
    assert_eq!(added, [("n", false), ("xml:base", true)]);

    let ranges = file.included_ranges();
    assert_eq!(ranges.len(), 2);
    assert_eq!(
        (ranges[0].name, &ranges[0].range),
        ("b.xml", &tag(&file, "b").element_range())
    );
    assert!(!file.is_stored_here(tag(&file, "cc").range()));
    assert!(!file.is_stored_here(tag(&file, "a").element_range()));

    let fallback = tag(&file, "f").range();
    assert!(file.is_stored_here(fallback.clone()));
    assert_eq!(
        file.edited_text(vec![Edit::new(fallback, "<g/>")], true),
        files.texts["a.xml"]
            .replace("<f/>", "<g/>")
            .replace("<z/>", "<zz/>")
    );
}
