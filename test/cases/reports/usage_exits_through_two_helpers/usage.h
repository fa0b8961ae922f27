void usage(int status);
