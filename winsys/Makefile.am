x_sources += \
	winsys/binding.c winsys/binding.h \
	winsys/canvas.c winsys/canvas.h \
	winsys/choose.c winsys/choose.h \
	winsys/functions.h \
	winsys/object.c winsys/object.h \
	winsys/version.c winsys/version.h
