# Checks the proofs and builds the extracted subject. Every product goes to $(OUT).

OUT ?= ../../build/coq

THEORIES := $(wildcard theories/*.v)

.PHONY: all proofs subject clean
.DELETE_ON_ERROR:

all: proofs subject
proofs: $(THEORIES:theories/%.v=$(OUT)/%.vo)
subject: $(OUT)/subject

$(OUT)/%.vo: theories/%.v
	timeout 600 coqc -q -noglob -Q $(OUT) PrefixProof -o $@ $<

$(OUT)/subject: subject/Extract.v subject/text.ml subject/subject.ml $(OUT)/Spec.vo
	mkdir -p $(OUT)/ocaml
	cp subject/Extract.v subject/*.ml $(OUT)/ocaml
	cd $(OUT)/ocaml && timeout 600 coqc -q -noglob -Q .. PrefixProof Extract.v
	cd $(OUT)/ocaml && ocamlopt -o ../subject proved.mli proved.ml text.ml subject.ml

$(OUT)/depends.mk: $(THEORIES)
	mkdir -p $(OUT)
	coqdep -Q theories PrefixProof $^ > $@.raw
	sed 's|theories/\([A-Za-z]*\.vo\)|$$(OUT)/\1|g' $@.raw > $@

clean:
	rm -rf $(OUT)

ifneq ($(MAKECMDGOALS),clean)
include $(OUT)/depends.mk
endif
