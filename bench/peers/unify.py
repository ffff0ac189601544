"""Times NLTK on the pair of `bench job unify`. Prints seconds for one, and the shared node's features."""

import timeit

from nltk.featstruct import FeatStruct

verb = FeatStruct("[cat=v, tense=past, aux=no, mood=ind, agr=(1)[num=sg], subj=[case=erg, agr->(1)]]")
slot = FeatStruct("[cat=v, voice=act, aux=no, pol=pos, form=fin, agr=[per=third], subj=[case=erg]]")
seconds = timeit.timeit(lambda: verb.unify(slot), number=5000) / 5000
shared = verb.unify(slot)["subj"]["agr"]
print(seconds, *(f"{name}={shared[name]}" for name in sorted(shared)))
