/* A small pure predicate on an unchanged object is called twice. */
#include "case.h"

struct inode {
  unsigned mode;
};

static inline int is_directory(const struct inode *inode) {
  return (inode->mode & 3) == 2;
}

static inline int is_link(const struct inode *inode) {
  return (inode->mode & 3) == 1;
}

static void rename_entry(const struct inode *inode) {
  int parent_block;
  if (is_directory(inode))
    parent_block = input();
  sink(7);
  if (BUG ? !is_link(inode) : is_directory(inode))
    sink(parent_block); // uninit
}

int main(void) {
  struct inode inode = {input()};
  rename_entry(&inode);
  return 0;
}
