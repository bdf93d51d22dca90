EXTRA_DIST += tools/install-packages

# ---- The launcher

if WITH_X
bin_PROGRAMS += tessera-run
tessera_run_SOURCES = tools/launcher/launcher.h tools/launcher/main.c tools/launcher/options.c \
	tools/launcher/environment.c tools/launcher/supervise.c \
	tools/launcher/family.c tools/launcher/family.h \
	tools/launcher/screenshot.c tools/launcher/screenshot.h \
	tools/launcher/capture.c tools/launcher/capture.h tools/launcher/xvfb.c tools/launcher/xvfb.h
tessera_run_CPPFLAGS = $(AM_CPPFLAGS) -DTS_PKGLIBDIR='"$(pkglibdir)"' \
	-DTS_PKGLIBDIR_FROM_BINDIR="\"$$(realpath -ms --relative-to='$(bindir)' '$(pkglibdir)')\""
tessera_run_LDADD = $(XCOMPOSITE_LIBS) $(X11_LIBS) $(PNG_LIBS)

pkglib_LTLIBRARIES += libtessera-lookout.la
libtessera_lookout_la_SOURCES = tools/launcher/lookout.c
libtessera_lookout_la_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -shared
endif

# ---- For tools/lint: flags with which any one C file compiles

lint-flags:
	@echo -std=gnu11 -Wall -Wextra -D_GNU_SOURCE -DTS_ISA_SUFFIX=baseline -DTS_VERSION='""' \
	    -DTS_PKGLIBDIR='""' -DTS_PKGLIBDIR_FROM_BINDIR='""' \
	    -Ibuild -I. $(X_CFLAGS) $(PNG_CFLAGS) $(CHECK_CFLAGS)
