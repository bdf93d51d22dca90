demo_support = demos/demo.c demos/demo.h
demo_libs = $(GL_LIBS) $(X11_LIBS) -lm
picture_sources = demos/picture/jpeg.c demos/picture/picture.c demos/picture/picture.h \
	demos/picture/png.c demos/picture/pnm.c demos/picture/shrink.c

if WITH_X
noinst_PROGRAMS += demos/cycle demos/knot demos/shadows
demos_cycle_SOURCES = demos/cycle.c $(demo_support)
demos_cycle_LDADD = $(demo_libs)
demos_knot_SOURCES = demos/knot.c $(demo_support)
demos_knot_LDADD = $(demo_libs)
demos_shadows_SOURCES = demos/shadows.c $(demo_support)
demos_shadows_LDADD = $(demo_libs)
endif

if WITH_VIEWER
noinst_PROGRAMS += demos/viewer
demos_viewer_SOURCES = demos/viewer.c $(picture_sources) $(demo_support)
demos_viewer_LDADD = $(demo_libs) $(PNG_LIBS) $(JPEG_LIBS)
endif
