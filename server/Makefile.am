# The X server's GLX plugin is part of the one library, and swrast_dri.so is a link to that.

if WITH_SERVER
x_sources += \
	server/config.c \
	server/context.c \
	server/dispatch.c server/dispatch.h \
	server/drawable.c \
	server/driver.c \
	server/plugin.h \
	server/transport.c server/transport.h \
	server/xserver.h
plugin_names = swrast_dri.so
endif
