use super::{TEI, compact, read, valid};
use crate::Code;
use crate::elements::*;

#[test]
fn what_has_no_field_comes_back_in_its_place() {
    for text in [
        r#"<fs><!--a--><f name="x"><?p q?><numeric value=" 1.50e0"/><!--b--></f><!--c--></fs>"#,
        r#"<vColl org=" set " n="a&#9;b&#10;c"/>"#,
        r#"<string> a&#13;<!--c-->&lt;<g ref="x"> <b/></g></string>"#,
        r#"<f name="a"> <!--c--> </f>"#,
        r#"<fs xml:space="preserve"> <f name="a"> <fs/></f></fs>"#,
        &format!(
            r#"<t:fs xmlns:t="{TEI}" xmlns:unused="urn:u"><f xmlns="{TEI}" name="a"><t:fs/></f></t:fs>"#
        ),
    ] {
        let element = valid(text);
        assert_eq!(compact(element.as_ref().into()), text);
        assert_eq!(valid(&element.to_xml().unwrap()), element);
    }
}

#[test]
fn new_elements_are_in_the_namespace_of_tei_and_indented() {
    let mut f = F::new(Name::new("tone").unwrap());
    f.content = Some(
        VAlt::new(vec![
            Numeric::new(2.into()).into(),
            Binary::new(false.into()).into(),
        ])
        .into(),
    );
    let inside =
        "\n  <vAlt>\n    <numeric value=\"2\"/>\n    <binary value=\"false\"/>\n  </vAlt>\n";
    assert_eq!(
        f.to_xml().unwrap(),
        format!("<f xmlns=\"{TEI}\" name=\"tone\">{inside}</f>")
    );
}

#[test]
fn a_field_that_is_set_replaces_what_was_read() {
    let (Node::Element(Element::VColl(mut invalid)), _) = read("<vColl org='heap'/>") else {
        panic!()
    };
    invalid.org = Some(Org::Bag);
    assert_eq!(invalid.to_xml().unwrap(), r#"<vColl org="bag"/>"#);
    let Element::VColl(mut padded) = valid("<vColl org=' set'/>") else {
        panic!()
    };
    padded.org = None;
    assert_eq!(padded.to_xml().unwrap(), "<vColl/>");
}

#[test]
fn comments_outlive_the_children_around_them() {
    let Element::F(mut f) = valid("<f name='a'>ab<!--c-->cd</f>") else {
        panic!()
    };
    f.content = Some("€".into());
    assert_eq!(f.to_xml().unwrap(), r#"<f name="a"><!--c-->€</f>"#);
    f.content = None;
    assert_eq!(f.to_xml().unwrap(), r#"<f name="a"><!--c--></f>"#);
}

#[test]
fn what_the_schema_or_xml_refuses_is_not_written() {
    let string = |child: Mixed| {
        let mut string = StringElement::new();
        string.content.push(child);
        string.to_xml()
    };
    for written in [
        VAlt::new(vec![Fs::new().into()]).to_xml(),
        FLib::new(Vec::new()).to_xml(),
        string("bell \u{7}".into()),
        string(Raw::new(Some(TEI), "hi").into()),
        string(Raw::new(Some(TEI), "g").with_attribute("a b", "").into()),
        Node::Comment("--".to_owned()).to_xml(),
    ] {
        assert_eq!(written.unwrap_err().code(), Code::Unwritable);
    }
}
