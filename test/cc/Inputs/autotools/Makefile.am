noinst_LIBRARIES = libparse.a
libparse_a_SOURCES = parse.c digit.c
bin_PROGRAMS = ports
ports_SOURCES = main.c
ports_LDADD = libparse.a
