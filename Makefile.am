# One build, without recursion. Each top-level folder lists its own files.

ACLOCAL_AMFLAGS = -I build-aux/m4

# Of configure's many definitions, the code needs none.
DEFS = -D_GNU_SOURCE $(ASSERTIONS) -DTS_VERSION='"$(VERSION)"'
AM_CPPFLAGS = -I$(builddir) -I$(srcdir) $(X_CFLAGS) $(PNG_CFLAGS) $(JPEG_CFLAGS) $(CHECK_CFLAGS)
# Without contraction, every instruction set rounds alike.
kernel_cflags = -std=gnu11 -Wall -Wextra $(WERROR) -fvisibility=hidden -ffp-contract=off \
	-fno-math-errno -fno-strict-aliasing -ftls-model=initial-exec -fPIC -pthread $(STRUCT_FLAGS)
# Kernels run with floating-point traps masked, but other code under the program's. Unless told,
# Clang computes values that are never used, and so sets them off.
AM_CFLAGS = $(kernel_cflags) -ftrapping-math
AM_LDFLAGS = -Wl,--as-needed
# Appending keeps objects of the same name from different directories.
ARFLAGS = qc

CLEANFILES =
MAINTAINERCLEANFILES =
EXTRA_DIST = bootstrap \
	debian/changelog debian/control debian/copyright debian/rules debian/source/format \
	debian/tessera-system.links
bin_PROGRAMS =
noinst_PROGRAMS =
check_PROGRAMS =
check_LTLIBRARIES =
noinst_DATA =
TESTS =
x_sources =

include core/Makefile.am
include xshm/Makefile.am
include winsys/Makefile.am
include glx/Makefile.am
include egl/Makefile.am
include osmesa/Makefile.am
include server/Makefile.am
include demos/Makefile.am
include tools/Makefile.am
include bench/Makefile.am
include docs/Makefile.am
include tests/Makefile.am

# ---- The library, and its other names in a private directory

if WITH_X
lib_LTLIBRARIES = libtessera.la
libtessera_la_SOURCES = $(x_sources)
libtessera_la_LIBADD = $(X_LIBS)
libtessera_la_DEPENDENCIES = libcore.a
# libtool puts these flags after the libraries, so libm has to follow the core here.
libtessera_la_LDFLAGS = $(AM_LDFLAGS) -version-info 0:0:0 -Wl,-z,nodelete -Wl,-Bsymbolic \
	-Wl,--whole-archive,libcore.a,--no-whole-archive,-lm

# A program that got one of these from the system would call a GL that has no current context.
library_names = libtessera.so.0 libGL.so.1 libGL.so libOpenGL.so.0 libOpenGL.so \
	libGLX.so.0 libGLX.so libEGL.so.1 libEGL.so libGLESv2.so.2 libGLESv2.so \
	libGLESv1_CM.so.1 libGLESv1_CM.so $(plugin_names)
# These serve beside GLVND too, which has no OSMesa.
vendor_names = libGLX_tessera.so.0 libEGL_tessera.so.0 libOSMesa.so.8 libOSMesa.so.6 libOSMesa.so
preloads = libtessera-colormap.so libtessera-lookout.so

# Fills the shell's $dir, given $library as a path from there.
make_links = $(MKDIR_P) "$$dir/glvnd" && \
	for name in $(library_names) $(vendor_names); do \
	    ln -sf "$$library" "$$dir/$$name" || exit; done && \
	for name in $(vendor_names); do ln -sf ../libtessera.so.0 "$$dir/glvnd/$$name" || exit; done && \
	for name in $(preloads); do ln -sf "../$$name" "$$dir/glvnd/" || exit; done

noinst_DATA += lib/links.stamp
lib/links.stamp: Makefile
	$(AM_V_GEN)dir=lib library=../.libs/libtessera.so.0 && $(make_links) && \
	for name in $(preloads); do ln -sf "../.libs/$$name" lib/ || exit; done && \
	ln -sf '$(abs_srcdir)/egl/tessera.json' lib/glvnd/ && touch $@

# All that it takes to run a program from the build tree.
runtime: tessera-run$(EXEEXT) libtessera.la $(pkglib_LTLIBRARIES) lib/links.stamp

# ---- Installation. Only tessera-run looks in $(pkglibdir), so no other program's GL changes.

pkgconfig_DATA = tessera.pc
vendordir = $(pkglibdir)/glvnd

install-data-hook:
	dir='$(DESTDIR)$(pkglibdir)' library=../libtessera.so.0 && $(make_links)

uninstall-hook:
	for name in $(library_names) $(vendor_names); do rm -f '$(DESTDIR)$(pkglibdir)'/$$name; done
	for name in $(vendor_names) $(preloads); do rm -f '$(DESTDIR)$(vendordir)'/$$name; done
	for dir in '$(vendordir)' '$(pkglibdir)' '$(docdir)/docs' '$(docdir)'; do \
	    test ! -d '$(DESTDIR)'"$$dir" || rmdir --ignore-fail-on-non-empty '$(DESTDIR)'"$$dir"; \
	done

installcheck-local:
	CC='$(CC)' $(srcdir)/tests/installed $$(test '$(plugin_names)' || echo --without-plugin) \
	    '$(DESTDIR)$(bindir)' '$(DESTDIR)$(libdir)' '$(DESTDIR)$(pkgconfigdir)'
endif

# ---- Releases and cleaning

# The generator leaves unchanged files older than its stamp. In a release they have to look new.
dist-hook:
	cd $(distdir) && touch generated/stamp && touch $(generated_sources) && \
	    touch generated/fuzz_commands.c

# Links count too, which the default overlooks.
distuninstallcheck_listfiles = find . ! -type d -print

clean-local:
	rm -rf lib

.PHONY: bench conformance figures fuzz fuzzer lint-flags runtime soak test-programs
