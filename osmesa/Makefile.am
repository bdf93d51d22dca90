x_sources += \
	osmesa/context.c \
	osmesa/memory_format.c osmesa/memory_format.h \
	osmesa/memory_surface.c osmesa/memory_surface.h

# In a directory of Tessera's own, so that it does not take the place of the system's.
osmesaincludedir = $(pkgincludedir)/GL
if WITH_X
osmesainclude_HEADERS = osmesa/osmesa.h
endif
