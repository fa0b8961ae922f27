#ifdef WITH_LABELS
int label_of(int inode, unsigned *label);
#else
static inline int label_of(int inode, unsigned *label) {
  (void)inode;
  (void)label;
#if BUG
  return 0;
#else
  return -1;
#endif
}
#endif
