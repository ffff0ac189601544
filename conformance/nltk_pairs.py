"""Prints seeded pairs of structures and what NLTK unifies them to: python3 nltk_pairs.py SEED COUNT

Each line has the judge, the two structures and the result or `fails`, separated by tabs. In this canonical
notation features are sorted, and every structure has a label, numbered in the order of first visits.

The judge is `nltk` on COUNT lines. On some cyclic pairs NLTK gives a result that lacks features of its
own inputs. Those pairs are printed besides, judged by the `textbook` algorithm.
"""

import random
import sys

from nltk.featstruct import FeatStruct

FEATURES = "abcd"
SYMBOLS = "xy"


def structure(rng):
    """A random graph. An edge to an earlier node shares it, and may close a cycle."""
    nodes = []

    def grow(depth):
        node = FeatStruct()
        nodes.append(node)
        for name in rng.sample(FEATURES, rng.randint(1 if depth == 0 else 0, 3)):
            roll = rng.random()
            if roll < 0.25:
                node[name] = rng.choice(nodes)
            elif roll < 0.45 or depth == 3:
                node[name] = rng.choice(SYMBOLS)
            else:
                node[name] = grow(depth + 1)
        return node

    return grow(0)


def canonical(value, labels):
    if isinstance(value, str):
        return value
    if id(value) in labels:
        return f"#{labels[id(value)]}"
    label = labels[id(value)] = len(labels) + 1
    features = ", ".join(f"{name}: {canonical(value[name], labels)}" for name in sorted(value))
    return f"#{label} [{features}]"


def subsumes(general, specific, images):
    if isinstance(general, str) or isinstance(specific, str):
        return general == specific
    if id(general) in images:
        return images[id(general)] is specific
    images[id(general)] = specific
    return all(name in specific and subsumes(general[name], specific[name], images) for name in general)


def textbook(a, b):
    """Unification by union and find."""
    a, b = a.copy(), b.copy()
    merged = {}

    def find(node):
        return find(merged[id(node)][1]) if id(node) in merged else node

    pending = [(a, b)]
    while pending:
        left, right = map(find, pending.pop())
        if isinstance(left, str) or isinstance(right, str):
            if left != right:
                return None
        elif left is not right:
            merged[id(right)] = (right, left)
            pending += [(left.setdefault(name, value), value) for name, value in right.items()]
    seen, nodes = set(), [find(a)]
    for node in nodes:
        if not isinstance(node, str) and id(node) not in seen:
            seen.add(id(node))
            for name in node:
                node[name] = find(node[name])
                nodes.append(node[name])
    return nodes[0]


def main(seed, count):
    rng = random.Random(seed)
    while count:
        a, b = structure(rng), structure(rng)
        judge, result = "nltk", a.unify(b)
        if result is None or (subsumes(a, result, {}) and subsumes(b, result, {})):
            count -= 1
        else:
            judge, result = "textbook", textbook(a, b)
        print(judge, *("fails" if it is None else canonical(it, {}) for it in (a, b, result)), sep="\t")


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
