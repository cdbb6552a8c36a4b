#include "util/memory.h"

#include "util/error.h"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

enum { SMALLEST_HUGE_BLOCK = 4 << 20 };

/* The advice covers the block's whole mapping, since realloc would have to copy one that was split.
 */
void *spp_on_huge_pages(void *block) {
  size_t size = malloc_usable_size(block);
  size_t offset = (uintptr_t)block % (size_t)getpagesize();
  if (size >= SMALLEST_HUGE_BLOCK)
    (void)madvise((char *)block - offset, offset + size, MADV_HUGEPAGE);
  return block;
}

static gboolean fail_for_memory(size_t count, size_t size, GError **error) {
  return spp_fail(error, "there is not enough memory for a block of %zu MiB",
                  (count * size >> 20) + 1);
}

void *spp_try_new(size_t count, size_t size, GError **error) {
  void *array = g_try_malloc0_n(MAX(count, 1), size);
  if (!array)
    fail_for_memory(count, size, error);
  else
    spp_on_huge_pages(array);
  return array;
}

gboolean spp_reserve(void *array, size_t *room, size_t needed, size_t size, GError **error) {
  if (needed <= *room)
    return TRUE;
  size_t count = MAX(needed, *room + *room / 2 + 64);
  void *larger = g_try_realloc_n(*(void **)array, count, size);
  if (!larger)
    return fail_for_memory(count, size, error);
  *(void **)array = spp_on_huge_pages(larger);
  *room = count;
  return TRUE;
}

void spp_numbers_clear(SppNumbers *numbers) {
  g_free(numbers->at);
  *numbers = (SppNumbers){0};
}
