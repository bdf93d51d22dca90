/* A file named *_kernel.c is compiled once for each instruction set. Whatever it exports has the
 * set in its name, and callers choose at run time:
 *
 *     typedef void ts_scale_fn(float *values, int count);
 *     TS_DECLARE_KERNEL(ts_scale_fn, ts_scale);          in a header
 *     void TS_KERNEL(ts_scale)(float *values, int count)  in the kernel, and from other kernels
 *     TS_CHOOSE_KERNEL(ts_scale)(values, count);          from plain code
 *
 * A constant table is exported the same way; TS_CHOOSE_KERNEL then gives a pointer to it. */
#ifndef TS_BASE_SIMD_KERNEL_H
#define TS_BASE_SIMD_KERNEL_H

#include "core/base/compiler.h"
#include "core/base/settings.h"

#define TS_JOIN_EXPANDED(name, suffix) name##_##suffix
#define TS_JOIN(name, suffix) TS_JOIN_EXPANDED(name, suffix)
#define TS_KERNEL(name) TS_JOIN(name, TS_ISA_SUFFIX)

#ifdef __x86_64__
#define TS_DECLARE_KERNEL(type, name) extern type name##_baseline, name##_avx2, name##_avx512
#define TS_CHOOSE_KERNEL(name)                         \
    (ts_settings.isa == TS_ISA_AVX512 ? &name##_avx512 \
     : ts_settings.isa == TS_ISA_AVX2 ? &name##_avx2   \
                                      : &name##_baseline)
#else
#define TS_DECLARE_KERNEL(type, name) extern type name##_baseline
#define TS_CHOOSE_KERNEL(name) (&name##_baseline)
#endif

#endif
