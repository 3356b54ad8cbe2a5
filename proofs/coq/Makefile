# Checks the proofs and builds the extracted subject. Every product goes to $(OUT).

OUT := ../../build/coq
THEORIES := $(wildcard theories/*.v)

# Coq leaves its caches in the folder that it runs in.
COQC := cd $(OUT) && timeout 600 coqc -q -noglob -Q . PrefixProof

.PHONY: all proofs subject clean
.DELETE_ON_ERROR:

all: proofs subject
proofs: $(THEORIES:theories/%.v=$(OUT)/%.vo)
subject: $(OUT)/subject

$(OUT)/%.vo: theories/%.v
	$(COQC) -o $*.vo "$(CURDIR)/$<"

$(OUT)/subject: subject/Extract.v subject/text.ml subject/subject.ml $(OUT)/Programs.vo
	cp $(filter subject/%,$^) $(OUT)
	$(COQC) Extract.v
	cd $(OUT) && ocamlopt -o subject proved.mli proved.ml text.ml subject.ml

$(OUT)/depends.mk: $(THEORIES) theories
	mkdir -p $(OUT)
	coqdep -Q theories PrefixProof $(THEORIES) > $@.raw
	sed 's|theories/\([A-Za-z]*\.vo\)|$$(OUT)/\1|g' $@.raw > $@

clean:
	rm -rf $(OUT)

ifneq ($(MAKECMDGOALS),clean)
include $(OUT)/depends.mk
endif
