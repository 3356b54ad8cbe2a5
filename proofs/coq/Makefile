# Checks the proofs and builds the extracted subjects. Every product goes to $(OUT).

OUT ?= ../../build/coq
COQC = timeout 300 coqc -q -noglob -Q $(OUT) PrefixProof

THEORIES := $(wildcard theories/*.v)
CHECKED := $(THEORIES:theories/%.v=$(OUT)/%.vo)

.PHONY: all proofs clean
.DELETE_ON_ERROR:

all: proofs

proofs: $(CHECKED)

$(OUT)/%.vo: theories/%.v
	$(COQC) -o $@ $<

$(OUT)/depends.mk: $(THEORIES)
	mkdir -p $(OUT)
	coqdep -Q theories PrefixProof $^ > $@.raw
	sed 's|theories/\([A-Za-z]*\.vo\)|$$(OUT)/\1|g' $@.raw > $@

clean:
	rm -rf $(OUT)

ifneq ($(MAKECMDGOALS),clean)
include $(OUT)/depends.mk
endif
