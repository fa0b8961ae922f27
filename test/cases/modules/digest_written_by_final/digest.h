enum { DIGEST_SIZE = 8 };
int digest_compute(int algorithm, unsigned char *digest);
int same_bytes(const unsigned char *a, const unsigned char *b, int size);
