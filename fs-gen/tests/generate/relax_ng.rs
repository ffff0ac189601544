use crate::support::*;

#[test]
fn prefixes_includes_overrides_and_combinations_are_followed() {
    let base = grammar(
        "<start><ref name='x_fs'/></start>
         <div><define name='x_fs'><element name='fs'><ref name='x_att.common.attributes'/><zeroOrMore><ref name='x_f'/></zeroOrMore></element></define></div>
         <define name='x_f'><notAllowed/></define>
         <define name='x_model.featureVal'><ref name='x_fs'/></define>
         <define name='x_att.common.attributes'><optional><attribute name='n'/></optional><empty/></define>",
    );
    let main = grammar(
        "<include href='parts/base.rng'>
           <define name='x_f'><element name='f'><ref name='x_model.featureVal'/></element></define>
         </include>
         <define name='x_model.featureVal' combine='choice'><externalRef href='parts/tone.rng'/></define>
         <define name='x_att.common.attributes' combine='interleave'>
           <optional><attribute name='at'><list><oneOrMore><data type='anyURI'/></oneOrMore></list></attribute></optional>
         </define>",
    );
    let tone = grammar(
        "<start><element name='tone' ns='urn:t'><optional><parentRef name='x_f'/></optional></element></start>",
    );
    let output = from_files(&[
        ("main.rng", &main),
        ("parts/base.rng", &base),
        ("parts/tone.rng", &tone),
    ])
    .unwrap();
    assert_eq!(members(&output, "FeatureVal"), ["Fs(Fs)", "Tone(Tone)"]);
    assert_eq!(members(&output, "F"), ["feature_val: Box<FeatureVal>"]);
    assert_eq!(
        members(&output, "AttCommon"),
        ["at: Option<rt::List<Pointer>>", "n: Option<Text>"]
    );
    assert_eq!(output.inputs().count(), 3);
}

#[test]
fn prose_and_wildcards_are_raw() {
    let schema = grammar(
        "<define name='fs'><element name='fs'>
           <zeroOrMore><attribute><nsName ns='urn:o'/></attribute></zeroOrMore>
           <element name='fsDescr'><mixed><zeroOrMore><element name='hi'><ref name='fs'/></element></zeroOrMore></mixed></element>
           <zeroOrMore><ref name='any'/></zeroOrMore>
         </element></define>
         <define name='any'><element><anyName><except><nsName/></except></anyName><zeroOrMore><ref name='any'/></zeroOrMore></element></define>",
    );
    let output = from_files(&[("main.rng", &schema)]).unwrap();
    assert_eq!(output.elements().collect::<Vec<_>>(), ["fs", "fsDescr"]);
    assert_eq!(
        members(&output, "Fs"),
        ["fs_descr: FsDescr", "other: Vec<Raw>"]
    );
    assert_eq!(members(&output, "FsDescr"), ["content: Vec<Mixed>"]);
}

#[test]
fn the_written_schema_gives_the_same_rust_and_itself_again() {
    let first = fs_gen::Generator::new()
        .source(fixture("lexicon.odd"))
        .run()
        .unwrap();
    let second = from_files(&[("iso-fs.rng", first.relax_ng())]).unwrap();
    assert_eq!(rust(&first), rust(&second));
    assert_eq!(first.relax_ng(), second.relax_ng());
}
