# Conformance and speed. ARGS goes to the script, as in: make bench ARGS="fill --rounds 3"

EXTRA_DIST += bench/chart.py bench/compare bench/conformance bench/figures bench/glmark \
	bench/measure.py bench/piglit.txt bench/profiles.py bench/programs.txt bench/rig.py \
	bench/inputs/cards.qml bench/inputs/mesh.py

if WITH_X
check_PROGRAMS += bench/scenes/scenes bench/unlike
bench_scenes_scenes_SOURCES = bench/scenes/scenes.h bench/scenes/main.c bench/scenes/common.c \
	bench/scenes/pixels.c bench/scenes/geometry.c bench/scenes/fill.c bench/scenes/scaling.c \
	bench/scenes/habits.c
bench_scenes_scenes_LDADD = $(demo_libs)
bench_unlike_SOURCES = bench/unlike.c

# Only with a path to install in does libtool make a shared object.
check_LTLIBRARIES += bench/frames.la
bench_frames_la_SOURCES = bench/frames.c tools/launcher/capture.c
bench_frames_la_CFLAGS = $(AM_CFLAGS)
bench_frames_la_LIBADD = $(X11_LIBS)
bench_frames_la_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -rpath $(pkglibdir)

bench_tools = bench/scenes/scenes$(EXEEXT) bench/unlike$(EXEEXT) bench/frames.la

conformance: all
	@$(srcdir)/bench/conformance --build . $(ARGS)

bench: all $(bench_tools)
	@$(srcdir)/bench/compare --build . --chart bench/chart.svg $(ARGS)

figures: all $(bench_tools)
	@$(srcdir)/bench/figures --build . $(ARGS)
endif

CLEANFILES += bench/chart.svg

# No GL function reaches the shader compiler, so this one is linked with the core.
check_PROGRAMS += bench/shaders
bench_shaders_SOURCES = bench/shaders.c
bench_shaders_LDADD = $(core_libs)
