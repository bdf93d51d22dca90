EXTRA_DIST += docs

if WITH_X
dist_man_MANS = docs/tessera-run.1
dist_doc_DATA = LICENSE README.md
endif
