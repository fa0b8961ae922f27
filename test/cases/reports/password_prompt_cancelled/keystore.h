#ifndef KEYSTORE_H
#define KEYSTORE_H

typedef int prompt_fn(char *buf, int size);
int unlock(prompt_fn *prompt);

#endif
