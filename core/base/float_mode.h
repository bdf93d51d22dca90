/* The floating-point mode that drawing runs in: round to nearest, no traps, and on x86 denormals,
 * which are slow there, taken as zero. The program's own mode and flags are put back afterwards. */
#ifndef TS_BASE_FLOAT_MODE_H
#define TS_BASE_FLOAT_MODE_H

#if defined(__x86_64__)

#include <xmmintrin.h>

typedef unsigned ts_float_mode;

static inline ts_float_mode ts_enter_float_mode(void)
{
    enum { DENORMALS_ARE_ZERO = 0x40 };
    ts_float_mode saved = _mm_getcsr();
    _mm_setcsr(_MM_MASK_MASK | _MM_FLUSH_ZERO_ON | DENORMALS_ARE_ZERO);
    return saved;
}

static inline void ts_leave_float_mode(ts_float_mode saved)
{
    _mm_setcsr(saved);
}

#else

#include <fenv.h>

typedef fenv_t ts_float_mode;

static inline ts_float_mode ts_enter_float_mode(void)
{
    ts_float_mode saved;
    fegetenv(&saved);
    fesetenv(FE_DFL_ENV);
    return saved;
}

static inline void ts_leave_float_mode(ts_float_mode saved)
{
    fesetenv(&saved);
}

#endif
#endif
