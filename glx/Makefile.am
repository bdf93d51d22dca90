x_sources += \
	glx/config.c \
	glx/context.c \
	glx/current.c \
	glx/display.c \
	glx/drawable.c \
	glx/font.c \
	glx/functions.c \
	glx/glx.h \
	glx/missing.c glx/missing.h \
	glx/renderer.c \
	glx/swap.c \
	glx/texture.c \
	glx/vendor.c \
	glx/visual.c
