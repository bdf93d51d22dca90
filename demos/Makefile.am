demo_support = demos/demo.c demos/demo.h
demo_libs = $(GL_LIBS) $(X11_LIBS) -lm

if WITH_X
noinst_PROGRAMS += demos/cycle demos/knot demos/viewer
demos_cycle_SOURCES = demos/cycle.c $(demo_support)
demos_cycle_LDADD = $(demo_libs)
demos_viewer_SOURCES = demos/viewer.c $(demo_support)
demos_viewer_LDADD = $(demo_libs)
demos_knot_SOURCES = demos/knot.c $(demo_support)
demos_knot_LDADD = $(demo_libs)
endif
