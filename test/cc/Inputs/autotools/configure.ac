AC_INIT([ports], [1])
AM_INIT_AUTOMAKE([foreign])
AC_PROG_CC
AC_PROG_RANLIB
AC_CHECK_FUNCS([strdup no_such_function])
AC_CHECK_SIZEOF([long])
dnl A probe that reads an uninitialized variable, and that any message fails.
AC_LANG_WERROR
AC_LINK_IFELSE([AC_LANG_PROGRAM([], [[int unset; return unset + 1;]])],
               [AC_DEFINE([HAVE_SLOPPY_PROBE], [1], [The probe links.])])
AC_CONFIG_HEADERS([config.h])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
