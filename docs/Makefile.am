EXTRA_DIST += docs

if WITH_X
dist_man_MANS = docs/tessera-run.1
dist_doc_DATA = CONTRIBUTING.md LICENSE README.md
# The pages keep their folder, so that their links work. The pictures are left out for their size.
nobase_doc_DATA = \
	docs/applications.md docs/architecture.md docs/building.md docs/compatibility.md \
	docs/compiler.md docs/conformance.md docs/fuzzing.md docs/geometry.md docs/headless.md \
	docs/opengl-es.md docs/performance.md docs/pixels.md docs/recipes.md docs/server.md \
	docs/textures.md docs/using.md docs/window-systems.md docs/x11.md
endif
