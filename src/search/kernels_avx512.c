#include "search/vector_avx512.h"

#include "search/kernels_vector.h"

const SppKernels spp_kernels_avx512 = {
    "avx512",   strike,    intersect,    overlap,        spin,
    count_rows, count_row, counted_once, shift_and_pick, exchange_and_pick,
};
