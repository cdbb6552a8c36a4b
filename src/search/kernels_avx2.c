#include "search/vector_avx2.h"

#include "search/kernels_vector.h"

const SppKernels spp_kernels_avx2 = {
    "avx2",     strike,    intersect,    overlap,        spin,
    count_rows, count_row, counted_once, shift_and_pick, exchange_and_pick,
};
