ACLOCAL_AMFLAGS = -I build-aux/m4

# Of configure's many definitions, the code needs none.
DEFS = -D_GNU_SOURCE -DTS_VERSION='"$(VERSION)"'
AM_CPPFLAGS = -I$(builddir) -I$(srcdir) $(X_CFLAGS) $(PNG_CFLAGS) $(CHECK_CFLAGS)
# Without contraction, every instruction set rounds alike.
AM_CFLAGS = -std=gnu11 -Wall -Wextra $(WERROR) -fvisibility=hidden -ffp-contract=off \
	-fno-math-errno -fno-strict-aliasing -ftls-model=initial-exec -fPIC -pthread
AM_LDFLAGS = -Wl,--as-needed
# Appending keeps objects of the same name from different directories.
ARFLAGS = qc

core_sources =
kernel_sources =
x_sources =
core_test_sources =
x_test_sources =
x_test_libs =
lint_flags =

BUILT_SOURCES =
CLEANFILES =
MAINTAINERCLEANFILES =
EXTRA_DIST = bootstrap docs tests/installed tools/install-packages \
	debian/changelog debian/control debian/copyright debian/rules debian/source/format
bin_PROGRAMS =
noinst_PROGRAMS =
check_PROGRAMS =
check_LTLIBRARIES =
noinst_DATA =
TESTS =

include am/lead.am
include am/api.am
include am/geometry.am
include am/pixel.am
include am/texture.am
include am/xshm.am
include am/glx.am
include am/build.am

# ---- The core, with its kernels once for each instruction set

# These are plain archives: libtool would double the time that they take to build.
noinst_LIBRARIES = libcore.a
libcore_a_SOURCES = core/tessera.h $(core_sources)
libcore_a_LIBADD = $(libbaseline_a_OBJECTS)
core_libs = libcore.a -lm

# Of these, only the objects are made.
EXTRA_LIBRARIES = libbaseline.a libavx2.a libavx512.a
libbaseline_a_SOURCES = $(kernel_sources)
libbaseline_a_CFLAGS = $(AM_CFLAGS) -DTS_ISA_SUFFIX=baseline

avx2_flags = -mavx2 -mbmi -mbmi2 -mpopcnt -mlzcnt
libavx2_a_SOURCES = $(kernel_sources)
libavx2_a_CFLAGS = $(AM_CFLAGS) -DTS_ISA_SUFFIX=avx2 $(avx2_flags)

avx512_flags = $(avx2_flags) -mavx512f -mavx512bw -mavx512dq -mavx512vl
libavx512_a_SOURCES = $(kernel_sources)
libavx512_a_CFLAGS = $(AM_CFLAGS) -DTS_ISA_SUFFIX=avx512 $(avx512_flags)

if X86_64
libcore_a_LIBADD += $(libavx2_a_OBJECTS) $(libavx512_a_OBJECTS)
endif

# ---- The library, and its other names in a private directory

if WITH_X
lib_LTLIBRARIES = libtessera.la
libtessera_la_SOURCES = $(x_sources)
libtessera_la_LIBADD = $(X_LIBS)
libtessera_la_DEPENDENCIES = libcore.a
# libtool puts these flags after the libraries, so libm has to follow the core here.
libtessera_la_LDFLAGS = $(AM_LDFLAGS) -version-info 0:0:0 -Wl,-z,nodelete -Wl,-Bsymbolic \
	-Wl,--whole-archive,libcore.a,--no-whole-archive,-lm

library_names = libtessera.so.0 libGL.so.1 libGL.so libGLX.so.0 libOpenGL.so.0 libEGL.so.1 \
	libEGL.so
vendor_names = libGLX_tessera.so.0 libEGL_tessera.so.0

# Fills the shell's $dir, given $library as a path from there.
make_links = $(MKDIR_P) "$$dir/glvnd" && \
	for name in $(library_names); do ln -sf "$$library" "$$dir/$$name" || exit; done && \
	for name in $(vendor_names); do ln -sf ../libtessera.so.0 "$$dir/glvnd/$$name" || exit; done && \
	ln -sf ../libtessera-colormap.so "$$dir/glvnd/"

noinst_DATA += lib/links.stamp
lib/links.stamp: Makefile
	$(AM_V_GEN)dir=lib library=../.libs/libtessera.so.0 && $(make_links) && \
	ln -sf ../.libs/libtessera-colormap.so lib/ && \
	ln -sf '$(abs_srcdir)/egl/tessera.json' lib/glvnd/ && touch $@

# ---- Installation. Only tessera-run looks in $(pkglibdir), so no other program's GL changes.

pkgconfig_DATA = tessera.pc
vendordir = $(pkglibdir)/glvnd
dist_vendor_DATA = egl/tessera.json
dist_man_MANS = docs/tessera-run.1
dist_doc_DATA = LICENSE

install-data-hook:
	dir='$(DESTDIR)$(pkglibdir)' library=../libtessera.so.0 && $(make_links)

uninstall-hook:
	for name in $(library_names); do rm -f '$(DESTDIR)$(pkglibdir)'/$$name; done
	for name in $(vendor_names) libtessera-colormap.so; do rm -f '$(DESTDIR)$(vendordir)'/$$name; done
	for dir in '$(vendordir)' '$(pkglibdir)' '$(docdir)'; do \
	    test ! -d '$(DESTDIR)'"$$dir" || rmdir --ignore-fail-on-non-empty '$(DESTDIR)'"$$dir"; \
	done

installcheck-local:
	CC='$(CC)' $(srcdir)/tests/installed '$(DESTDIR)$(bindir)' '$(DESTDIR)$(pkgconfigdir)'
endif

# The generator leaves unchanged files older than its stamp. In a release they have to look new.
dist-hook:
	cd $(distdir) && touch generated/stamp && touch $(generated_sources) && \
	    touch generated/fuzz_commands.c

# Links count too, which the default overlooks.
distuninstallcheck_listfiles = find . ! -type d -print

clean-local:
	rm -rf lib

.PHONY: bench conformance figures fuzz fuzzer lint-flags soak
