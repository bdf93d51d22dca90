x_sources += \
	xshm/buffers.c xshm/buffers.h \
	xshm/cells.c xshm/cells.h \
	xshm/codec.c xshm/codec.h \
	xshm/colors.c xshm/colors.h \
	xshm/config.c xshm/config.h \
	xshm/display.c xshm/display.h \
	xshm/drawable.c xshm/drawable.h \
	xshm/frame.c xshm/frame.h \
	xshm/layout.c xshm/layout.h \
	xshm/link.c xshm/link.h \
	xshm/pacer.c xshm/pacer.h \
	xshm/palette.c xshm/palette.h \
	xshm/target.c xshm/target.h \
	xshm/watch.c xshm/watch.h \
	xshm/xlib_calls.h

if WITH_X
# The stand-ins for Xlib's colormap calls, which the launcher preloads.
pkglib_LTLIBRARIES = libtessera-colormap.la
libtessera_colormap_la_SOURCES = xshm/preload.c
libtessera_colormap_la_CFLAGS = $(AM_CFLAGS)
libtessera_colormap_la_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -shared
endif
