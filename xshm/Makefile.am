x_sources += \
	xshm/connection/cookie.c xshm/connection/cookie.h \
	xshm/connection/display.c xshm/connection/display.h \
	xshm/connection/exchange.c xshm/connection/exchange.h \
	xshm/connection/extensions.c xshm/connection/extensions.h \
	xshm/connection/link.c xshm/connection/link.h \
	xshm/connection/observer.c xshm/connection/observer.h xshm/connection/observer_internal.h \
	xshm/connection/subscription.c xshm/connection/subscription.h \
	xshm/index/cell_allocator.c xshm/index/cell_allocator.h \
	xshm/index/client_palette.c xshm/index/client_palette.h \
	xshm/index/xlib_calls.h \
	xshm/present/codec.c xshm/present/codec.h xshm/present/codec_internal.h \
	xshm/present/color_buffers.c xshm/present/color_buffers.h \
	xshm/present/decode.c \
	xshm/present/destination.c xshm/present/destination.h \
	xshm/present/drawable.c xshm/present/drawable.h \
	xshm/present/encode.c \
	xshm/present/equip.c \
	xshm/present/internal.h \
	xshm/present/mirror.c xshm/present/mirror.h \
	xshm/present/pacer.c xshm/present/pacer.h \
	xshm/present/read_back.c \
	xshm/present/refresh.c \
	xshm/present/region.c xshm/present/region.h \
	xshm/present/rgb_colormap.c xshm/present/rgb_colormap.h \
	xshm/present/show.c \
	xshm/present/watch.c xshm/present/watch.h \
	xshm/present/ximage.c xshm/present/ximage.h \
	xshm/visual/config_table.c xshm/visual/config_table.h \
	xshm/visual/fbconfig.c xshm/visual/fbconfig.h \
	xshm/visual/pixel_layout.c xshm/visual/pixel_layout.h

if WITH_X
# The stand-ins for Xlib's colormap calls, which the launcher preloads.
pkglib_LTLIBRARIES = libtessera-colormap.la
libtessera_colormap_la_SOURCES = xshm/index/preload.c
libtessera_colormap_la_CFLAGS = $(AM_CFLAGS)
libtessera_colormap_la_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -shared
endif
