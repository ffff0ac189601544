//! The tree against roxmltree: the same verdict and the same content, for randomly damaged texts.

use std::fmt::Write;

use super::explain::first_fault;
use super::*;

const DOCUMENT: &str = "<?xml version='1.0'?>\n<!-- before --><?first a?>\
    <r xmlns='urn:r' xmlns:p=\"urn:p\" xml:id=\"r\">\r\n\
      <p:žába p:n=\"1\" n = 'a\t\"b\" &lt;&#x41;' m=\"it's\">tä&amp;xt<![CDATA[<&]]]>\r\nmore</p:žába >\
      <e/><e xmlns=\"\" q:n=\"2\" xmlns:q=\"urn:q\" p:n=\"3\" /> ] <!-- a-b --><?pi  data ?>\
      <d xmlns:p='urn:p' xmlns='urn:d'><_e.1-a>，&#10;</_e.1-a></d>\
    </r>\n<!--after-->";

const PIECES: [&str; 36] = [
    "<",
    ">",
    "/",
    "</",
    "/>",
    "=",
    "\"",
    "'",
    "&",
    ";",
    " ",
    "\n",
    "\t",
    "-",
    "--",
    "]]>",
    "?>",
    "<!",
    "<![CDATA[",
    "<e>",
    "</e>",
    "<e/>",
    "p:",
    "1",
    "×",
    "·",
    "\u{1}",
    "\u{FFFE}",
    "&#0;",
    "&#xD800;",
    "&nbsp;",
    " n='4'",
    " xmlns:q='urn:p'",
    " xmlns='urn:r'",
    " xmlns:xml='urn:x'",
    " xmlns:x='http://www.w3.org/2000/xmlns/'",
];

fn ours(element: Cursor<'_>, out: &mut String) {
    let name = (element.namespace(), element.local_name());
    write!(out, "({name:?} {:?}", element.offset()..element.end()).unwrap();
    for attribute in element.attributes() {
        let name = (attribute.namespace(), attribute.local_name());
        write!(
            out,
            "{name:?} {} {:?}",
            attribute.offset(),
            attribute.value()
        )
        .unwrap();
    }
    for child in element.children() {
        match child {
            Child::Element(child) => ours(child, out),
            Child::Text { text, offset } => write!(out, "{offset} {text:?}").unwrap(),
            Child::Comment(text) => write!(out, "!{text:?}").unwrap(),
            Child::Instruction { target, data } => write!(out, "?{target} {data:?}").unwrap(),
        }
    }
    out.push(')');
}

fn theirs(element: roxmltree::Node<'_, '_>, out: &mut String) {
    let namespace = element.tag_name().namespace().filter(|uri| !uri.is_empty());
    let name = (namespace, element.tag_name().name());
    write!(out, "({name:?} {:?}", element.range()).unwrap();
    for attribute in element.attributes() {
        let name = (attribute.namespace(), attribute.name());
        write!(
            out,
            "{name:?} {} {:?}",
            attribute.range().start,
            attribute.value()
        )
        .unwrap();
    }
    for child in element.children() {
        let text = child.text().unwrap_or_default();
        if let Some(roxmltree::PI { target, value }) = child.pi() {
            write!(out, "?{target} {:?}", value.unwrap_or_default()).unwrap();
        } else if child.is_element() {
            theirs(child, out);
        } else if child.is_comment() {
            write!(out, "!{text:?}").unwrap();
        } else {
            write!(out, "{} {text:?}", child.range().start).unwrap();
        }
    }
    out.push(')');
}

fn damaged(random: &mut fastrand::Rng) -> String {
    let mut text = DOCUMENT.to_owned();
    let after_declaration = DOCUMENT.find('\n').unwrap();
    for _ in 0..random.usize(1..3) {
        let start = text.floor_char_boundary(random.usize(after_declaration..=text.len()));
        let end = text.floor_char_boundary(start + random.usize(..3));
        let piece = PIECES.get(random.usize(..PIECES.len() + 8));
        text.replace_range(start..end, piece.unwrap_or(&""));
    }
    text
}

/// roxmltree admits a name that begins with a colon, and data that touches an instruction's target.
/// It misreads an attribute whose local name is `xmlns`, and a lone CR beside a reference.
fn is_known_lapse(text: &str) -> bool {
    let has_bad_target = text.split("<?").skip(1).any(|rest| {
        let rest = rest.trim_start_matches(crate::syntax::continues_name);
        !rest.starts_with(crate::is_space) && !rest.starts_with("?>")
    });
    let has_lone_return = text.replace("\r\n", "").contains('\r');
    let marks = ["<:", "</:", " :", "\n:", "\t:", ":xmlns"];
    has_bad_target || has_lone_return || marks.iter().any(|mark| text.contains(mark))
}

#[test]
fn damaged_texts_get_the_verdict_and_the_content_that_roxmltree_gives() {
    let mut random = fastrand::Rng::with_seed(18);
    let mut accepted = 0;
    for _ in 0..40_000 {
        let text = damaged(&mut random);
        if is_known_lapse(&text) {
            continue;
        }

        let window = Window::whole(&text);
        let built = build::build(&text, &window, None);
        let fault = first_fault(&text, &window);
        assert_eq!(built.is_ok(), fault.is_none(), "{fault:?} in {text}");

        if let (Ok(tree), Ok(document)) = (built, roxmltree::Document::parse(&text)) {
            let (mut found, mut expected) = (String::new(), String::new());
            ours(tree.root(), &mut found);
            theirs(document.root_element(), &mut expected);
            assert_eq!(found, expected, "{text}");
            accepted += 1;
        }
    }
    assert!(accepted > 4_000, "only {accepted} texts were well-formed");
}

#[test]
fn a_repeat_among_many_attributes_is_refused() {
    let many: String = (0..40).map(|n| format!(" a{n}=''")).collect();
    for (last, is_well_formed) in [("b", true), ("a7", false)] {
        let text = format!("<e{many} {last}=''/>");
        assert_eq!(
            Tree::parse(&text, &Window::whole(&text), None).is_ok(),
            is_well_formed
        );
    }
}

#[test]
fn a_window_has_only_its_own_text() {
    let text = "<a>one<b>two<c/>three</b>four<d>five<e/></d></a>";
    let at = |piece| text.find(piece).unwrap();
    let tag = |name| at(name)..at(name) + 3;
    let window = Window {
        range: at("<c/>")..at("<e/>"),
        open_before: vec![tag("<a>"), tag("<b>")],
        open_after: vec![tag("<a>"), tag("<d>")],
    };

    let mut found = String::new();
    ours(Tree::parse(text, &window, None).unwrap().root(), &mut found);
    let texts: Vec<_> = ["one", "two", "three", "four", "five"]
        .into_iter()
        .filter(|word| found.contains(&format!("{word:?}")))
        .collect();
    assert_eq!(texts, ["three", "four", "five"]);
}

#[test]
fn a_refusal_has_its_cause_and_its_place() {
    for (text, offset, cause) in [
        ("<r><:p/></r>", 4, "colon"),
        ("<r :a='1'/>", 3, "colon"),
        ("<r></:r>", 5, "not the name"),
        ("<r><?a'b'?></r>", 5, "instruction"),
        ("<xmlns:r xmlns:xmlns='u'/>", 1, "xmlns"),
    ] {
        let error = Tree::parse(text, &Window::whole(text), None).err().unwrap();
        assert!(error.message().contains(cause), "{text}: {error}");
        assert!(
            matches!(error.position(), crate::Position::Offset(at) if *at == offset),
            "{text}"
        );
    }
}

#[test]
fn a_prefix_means_what_it_did_once_an_inner_declaration_ends() {
    let text = "<r xmlns:p='u'><p:a xmlns:p='v' xmlns:q='w'><p:b/></p:a><p:c/></r>";
    let tree = Tree::parse(text, &Window::whole(text), None).unwrap();
    let inner = tree.root().first_element().unwrap();
    assert_eq!(inner.first_element().unwrap().namespace(), Some("v"));
    assert_eq!(inner.following().unwrap().namespace(), Some("u"));

    let text = text.replace("p:c", "q:c");
    assert!(Tree::parse(&text, &Window::whole(&text), None).is_err());
}
