# Builds the proofs, prints what they assume, and extracts the program misere-verified. Needs Coq 8.16, and OCaml
# with findlib and the library sha. `make page` builds check.html, which also needs js_of_ocaml and Python.

SHELL := bash
.SHELLFLAGS := -eu -o pipefail -c
.DELETE_ON_ERROR:
.PHONY: all page page-is-current clean

# The order of the modules, and so the page, must not depend on the locale.
export LC_ALL := C

COQC := coqc -q -noglob -R . Misere
PROOFS := Spec.v $(wildcard proof/*.v proof/*/*.v)
DRIVER := $(wildcard driver/*.ml)
WORKER := $(filter-out driver/main.ml driver/limits.ml,$(DRIVER)) page/in_worker.ml
OCAMLOPT := ocamlfind ocamlopt -package unix,sha
OCAMLC := ocamlfind ocamlc -package js_of_ocaml

all: misere-verified

%.vo: %.v
	$(COQC) $<

# What is left of a proof that has moved would hide the new one.
_build/dependencies: $(PROOFS)
	mkdir -p _build
	rm -f $(filter-out $(PROOFS:.v=.vo),$(wildcard proof/*.vo proof/*/*.vo))
	coqdep -R . Misere $(PROOFS) > $@

_build/assumptions.txt: Theorems.v assumptions.txt $(PROOFS:.v=.vo)
	$(COQC) Theorems.v | tee $@
	diff assumptions.txt $@

_build/ocaml/Checker.ml: Extract.v _build/assumptions.txt
	rm -rf _build/ocaml
	mkdir _build/ocaml
	$(COQC) Extract.v

# $(call compile,FOLDER,COMPILER,FILES) compiles the extracted code without warnings, and then the files with all that
# OCaml gives by default, as errors.
define compile
	rm -rf $(1)
	cp -r _build/ocaml $(1)
	cd $(1) && $(2) -w -a -c $$(ocamldep -sort *.mli *.ml)
	cp $(3) $(1)
	cd $(1) && $(2) -warn-error +a -c $$(ocamldep -sort $(notdir $(3)))
endef

misere-verified: _build/ocaml/Checker.ml $(DRIVER)
	$(call compile,_build/native,$(OCAMLOPT) -inline 100,$(DRIVER))
	cd _build/native && $(OCAMLOPT) -linkpkg -o ../../$@ $$(ocamldep -sort *.ml | sed 's/\.ml/.cmx/g')

_build/checker.js: _build/ocaml/Checker.ml $(WORKER)
	$(call compile,_build/bytecode,$(OCAMLC),$(WORKER))
	cd _build/bytecode && $(OCAMLC) -linkpkg -o checker.byte $$(ocamldep -sort *.ml | sed 's/\.ml/.cmo/g')
	cd _build/bytecode && js_of_ocaml --opt 3 checker.byte -o ../checker.js

_build/check.html: _build/checker.js Spec.v $(addprefix page/,assemble.py template.html statement.js page.js page.css)
	python3 page/assemble.py $< > $@

page: _build/check.html
	cp $< check.html

page-is-current: _build/check.html
	cmp $< check.html || { echo "check.html is stale: run make -C checker/verified page, and commit it" >&2; exit 1; }

clean:
	rm -rf _build misere-verified {.,proof,proof/*}/{*.vo,*.vok,*.vos,.*.aux,.*.cache}

ifneq ($(MAKECMDGOALS),clean)
include _build/dependencies
endif
