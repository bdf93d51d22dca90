/* Short names for what is asked of the compiler. */
#ifndef TS_BASE_COMPILER_H
#define TS_BASE_COMPILER_H

/* For small vector functions, and for loops that are specialised by constant arguments. */
#define TS_INLINE static inline __attribute__((always_inline))

#define TS_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define TS_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define TS_COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Clang has no macro of its own for it. */
#if defined(__SANITIZE_ADDRESS__)
#define TS_SANITIZES_ADDRESSES
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define TS_SANITIZES_ADDRESSES
#endif
#endif

#endif
