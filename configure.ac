AC_PREREQ([2.69])
AC_INIT([Tessera], [0.1.0], [], [tessera])
AC_CONFIG_SRCDIR([core/tessera.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AC_CANONICAL_HOST
AM_INIT_AUTOMAKE([1.14 foreign serial-tests subdir-objects no-dist-gzip dist-xz tar-ustar -Wall
    -Wno-override])
AM_SILENT_RULES([yes])

# configure removes any core dump as it goes. Failing on the directory core/, it would complain,
# and leave its other files behind.
rm() { command rm "$@" 2>/dev/null || test -d core; }

AC_PROG_CC
AC_PROG_LN_S
AM_PROG_AR
LT_INIT([disable-static])
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR

AM_CONDITIONAL([X86_64], [test "$host_cpu" = x86_64])

AC_ARG_ENABLE([werror],
    [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AS_IF([test "$enable_werror" = yes], [AC_SUBST([WERROR], [-Werror])])

# GCC copies structs of middling size with string instructions, which are slow to start, and loads
# small ones as vectors just after their fields were stored, which stalls.
struct_flags="-mstringop-strategy=libcall -fno-tree-slp-vectorize"
saved_CFLAGS=$CFLAGS
CFLAGS="$CFLAGS -Werror $struct_flags"
AC_COMPILE_IFELSE([AC_LANG_PROGRAM], [AC_SUBST([STRUCT_FLAGS], [$struct_flags])])
CFLAGS=$saved_CFLAGS

AC_ARG_ENABLE([assertions],
    [AS_HELP_STRING([--enable-assertions], [check invariants, and abort on a broken one])])
AS_IF([test "$enable_assertions" != yes], [AC_SUBST([ASSERTIONS], [-DNDEBUG])])

AC_CHECK_HEADER([GL/gl.h], [], [AC_MSG_ERROR([the OpenGL headers are needed (Debian: libgl-dev)])])

AC_ARG_WITH([x],
    [AS_HELP_STRING([--without-x], [build only the core and its tests])])
AM_CONDITIONAL([WITH_X], [test "$with_x" != no])
AM_COND_IF([WITH_X], [
    PKG_CHECK_MODULES([X], [x11 x11-xcb xext xcb xcb-damage xcb-present xcb-shm pixman-1])
    PKG_CHECK_MODULES([X11], [x11])
    PKG_CHECK_MODULES([XCOMPOSITE], [xcomposite])
    PKG_CHECK_MODULES([PNG], [libpng])
    PKG_CHECK_MODULES([GL], [gl])
    AC_CHECK_HEADERS([EGL/egl.h glvnd/libglxabi.h], [],
        [AC_MSG_ERROR([the EGL and GLVND headers are needed (Debian: libglvnd-dev)])])
])

have_jpeg=no
AM_COND_IF([WITH_X], [
    PKG_CHECK_MODULES([JPEG], [libjpeg], [have_jpeg=yes],
        [AC_MSG_NOTICE([the image viewer is left out (Debian: libjpeg-dev)])])
])
AM_CONDITIONAL([WITH_VIEWER], [test "$have_jpeg" = yes])

have_server=no
AM_COND_IF([WITH_X], [
    PKG_CHECK_EXISTS([xorg-server >= 21.1 dri], [have_server=yes],
        [AC_MSG_WARN([the X server's plugin is left out (Debian: xserver-xorg-dev)])])
])
AM_CONDITIONAL([WITH_SERVER], [test "$have_server" = yes])

PKG_CHECK_MODULES([CHECK], [check >= 0.15], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

have_toolkits=no
AM_COND_IF([WITH_X], [
    PKG_CHECK_EXISTS([glut glu sdl sdl2 glfw3 glew epoxy],
        [fltk-config --version >/dev/null 2>&1 &&
            /usr/bin/python3 -c "import OpenGL, pyglet" 2>/dev/null && have_toolkits=yes])
    AS_IF([test "$have_toolkits" = no],
        [AC_MSG_NOTICE([some toolkit is missing, so make check leaves out the toolkit tests])])
])
AM_CONDITIONAL([HAVE_TOOLKITS], [test "$have_toolkits" = yes])

# A release has the generated sources, so only a clone needs Python and the Khronos registry.
AC_ARG_WITH([registry],
    [AS_HELP_STRING([--with-registry=DIR],
        [where gl.xml and glx.xml are @<:@/usr/share/khronos-api@:>@])],
    [], [with_registry=/usr/share/khronos-api])
AC_SUBST([GL_XML], [$with_registry/gl.xml])
AC_SUBST([GLX_XML], [$with_registry/glx.xml])
AM_CONDITIONAL([HAVE_REGISTRY], [test -r "$GL_XML"])
AM_COND_IF([HAVE_REGISTRY], [],
    [AC_MSG_NOTICE([there is no $GL_XML, so make check leaves out the tests against it])])
AC_ARG_VAR([PYTHON], [the Python 3 interpreter])
AC_CHECK_PROGS([PYTHON], [python3], [false])

AC_CONFIG_FILES([Makefile tessera.pc])
AC_OUTPUT
