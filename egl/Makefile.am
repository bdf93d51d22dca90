x_sources += \
	egl/config.c \
	egl/context.c \
	egl/device.c \
	egl/display.c \
	egl/egl.h \
	egl/functions.c \
	egl/image.c \
	egl/surface.c \
	egl/swap.c \
	egl/sync.c \
	egl/texture.c \
	egl/thread.c \
	egl/vendor.c

if WITH_X
dist_vendor_DATA = egl/tessera.json
endif
