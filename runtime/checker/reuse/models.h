/* The stamp of a library model. */
#ifndef UW_CHECKER_REUSE_MODELS_H
#define UW_CHECKER_REUSE_MODELS_H

#include "unwritten/library.h"

/* 0 for NULL. */
uint64_t uw_stamp_model(const uw_model *model);

#endif
