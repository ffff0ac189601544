"""Builds the records of `bench job records` with lxml, as a linguist's script would."""

import sys
from collections import namedtuple

from lxml import etree

TEI = "{http://www.tei-c.org/ns/1.0}"
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
Token = namedtuple("Token", "orth readings choice interpretation")
Reading = namedtuple("Reading", "base ctag msd")


def features(fs):
    return {f.get("name"): f for f in fs}


def reading(fs):
    f = features(fs)
    return Reading(f["base"][0].text, f["ctag"][0].get("value"), f["msd"][0].get("value"))


root = etree.parse(sys.argv[1]).getroot()
symbols = {symbol.get(XML_ID): symbol.get("value") for symbol in root.iter(TEI + "symbol")}
count = size = 0
for fs in root.iter(TEI + "fs"):
    if fs.get("type") == "morph":
        f = features(fs)
        interps, disamb = f["interps"][0], features(f["disamb"][0])
        readings = [reading(it) for it in (interps if interps.tag == TEI + "vColl" else [interps])]
        choice = symbols[disamb["choice"].get("fVal")[1:]]
        token = Token(f["orth"][0].text, readings, choice, disamb["interpretation"][0].text)
        count += 1
        size += len(token.orth) + len(token.choice) + len(token.interpretation)
        size += sum(len(it.base) + len(it.ctag) + len(it.msd) for it in token.readings)
print(count, size)
