#ifndef CLI_REMEDIES_H
#define CLI_REMEDIES_H

#include "fit/remedy.h"

/* A remedy in terms of options. */
const char *remedy_text(Remedy remedy);

#endif
