/* Junctions from the text of a file, which is named j.ini. */
#pragma once

#include "rail/junction.h"

SppJunction *try_junction(const char *contents, GError **error);

/* It must be valid. */
SppJunction *junction_from(const char *contents);
