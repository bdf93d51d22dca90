/* The built-in functions, but for those on textures: one row for each name and version.
 *
 * A row has a name, the feature that it needs, and signatures. A signature is the result's letter
 * and then the parameters':
 *
 *     f i u b    float, int, uint or bool, in the size that the first such argument has
 *     F I U B    the same, but no scalar
 *     x n w t    one float, int, uint or bool
 *     2 3 4      vec2, vec3 or vec4
 *     m s        any matrix, or a square one, as the first argument is
 *     T O        its transpose; the outer product of the two arguments
 *     V v        any float vector; void
 *     &          the next parameter is an output */
#ifndef TS_GLSL_BUILTIN_H
#define TS_GLSL_BUILTIN_H

/* Each component of the result comes from the same component of the arguments. Desktop programs
 * use min, max and clamp on integers before 1.30 too. */
#define TS_COMPONENTWISE_BUILTINS(X)                            \
    X(RADIANS, "radians", ALWAYS, "ff")                         \
    X(DEGREES, "degrees", ALWAYS, "ff")                         \
    X(SIN, "sin", ALWAYS, "ff")                                 \
    X(COS, "cos", ALWAYS, "ff")                                 \
    X(TAN, "tan", ALWAYS, "ff")                                 \
    X(ASIN, "asin", ALWAYS, "ff")                               \
    X(ACOS, "acos", ALWAYS, "ff")                               \
    X(ATAN, "atan", ALWAYS, "ff fff")                           \
    X(SINH, "sinh", NEW_FUNCTIONS, "ff")                        \
    X(COSH, "cosh", NEW_FUNCTIONS, "ff")                        \
    X(TANH, "tanh", NEW_FUNCTIONS, "ff")                        \
    X(ASINH, "asinh", NEW_FUNCTIONS, "ff")                      \
    X(ACOSH, "acosh", NEW_FUNCTIONS, "ff")                      \
    X(ATANH, "atanh", NEW_FUNCTIONS, "ff")                      \
    X(POW, "pow", ALWAYS, "fff")                                \
    X(EXP, "exp", ALWAYS, "ff")                                 \
    X(LOG, "log", ALWAYS, "ff")                                 \
    X(EXP2, "exp2", ALWAYS, "ff")                               \
    X(LOG2, "log2", ALWAYS, "ff")                               \
    X(SQRT, "sqrt", ALWAYS, "ff")                               \
    X(INVERSE_SQRT, "inversesqrt", ALWAYS, "ff")                \
    X(ABS, "abs", ALWAYS, "ff")                                 \
    X(INT_ABS, "abs", INTEGERS, "ii")                           \
    X(SIGN, "sign", ALWAYS, "ff")                               \
    X(INT_SIGN, "sign", INTEGERS, "ii")                         \
    X(FLOOR, "floor", ALWAYS, "ff")                             \
    X(CEIL, "ceil", ALWAYS, "ff")                               \
    X(TRUNC, "trunc", NEW_FUNCTIONS, "ff")                      \
    X(ROUND, "round", NEW_FUNCTIONS, "ff")                      \
    X(ROUND_EVEN, "roundEven", NEW_FUNCTIONS, "ff")             \
    X(FRACT, "fract", ALWAYS, "ff")                             \
    X(MOD, "mod", ALWAYS, "fff ffx")                            \
    X(MIN, "min", ALWAYS, "fff ffx")                            \
    X(INT_MIN, "min", NOT_ES_100, "iii iin uuu uuw")            \
    X(MAX, "max", ALWAYS, "fff ffx")                            \
    X(INT_MAX, "max", NOT_ES_100, "iii iin uuu uuw")            \
    X(CLAMP, "clamp", ALWAYS, "ffff ffxx")                      \
    X(INT_CLAMP, "clamp", NOT_ES_100, "iiii iinn uuuu uuww")    \
    X(MIX, "mix", ALWAYS, "ffff fffx")                          \
    X(CHOOSE, "mix", NEW_FUNCTIONS, "fffb")                     \
    X(STEP, "step", ALWAYS, "fff fxf")                          \
    X(SMOOTHSTEP, "smoothstep", ALWAYS, "ffff fxxf")            \
    X(IS_NAN, "isnan", NEW_FUNCTIONS, "bf")                     \
    X(IS_INF, "isinf", NEW_FUNCTIONS, "bf")                     \
    X(TO_INT_BITS, "floatBitsToInt", BIT_ENCODING, "if")        \
    X(TO_UINT_BITS, "floatBitsToUint", BIT_ENCODING, "uf")      \
    X(FROM_INT_BITS, "intBitsToFloat", BIT_ENCODING, "fi")      \
    X(FROM_UINT_BITS, "uintBitsToFloat", BIT_ENCODING, "fu")    \
    X(COMPONENT_PRODUCT, "matrixCompMult", ALWAYS, "mmm")       \
    X(LESS, "lessThan", ALWAYS, "BFF BII BUU")                  \
    X(LESS_EQUAL, "lessThanEqual", ALWAYS, "BFF BII BUU")       \
    X(GREATER, "greaterThan", ALWAYS, "BFF BII BUU")            \
    X(GREATER_EQUAL, "greaterThanEqual", ALWAYS, "BFF BII BUU") \
    X(EQUAL, "equal", ALWAYS, "BFF BII BUU BBB")                \
    X(NOT_EQUAL, "notEqual", ALWAYS, "BFF BII BUU BBB")         \
    X(NOT, "not", ALWAYS, "BB")                                 \
    X(DFDX, "dFdx", DERIVATIVES, "ff")                          \
    X(DFDY, "dFdy", DERIVATIVES, "ff")                          \
    X(FWIDTH, "fwidth", DERIVATIVES, "ff")

/* Those from MODF on are never constant expressions. */
#define TS_WHOLE_BUILTINS(X)                                 \
    X(LENGTH, "length", ALWAYS, "xf")                        \
    X(DISTANCE, "distance", ALWAYS, "xff")                   \
    X(DOT, "dot", ALWAYS, "xff")                             \
    X(CROSS, "cross", ALWAYS, "333")                         \
    X(NORMALIZE, "normalize", ALWAYS, "ff")                  \
    X(FACE_FORWARD, "faceforward", ALWAYS, "ffff")           \
    X(REFLECT, "reflect", ALWAYS, "fff")                     \
    X(REFRACT, "refract", ALWAYS, "fffx")                    \
    X(OUTER_PRODUCT, "outerProduct", ALL_MATRICES, "OVV")    \
    X(TRANSPOSE, "transpose", ALL_MATRICES, "Tm")            \
    X(DETERMINANT, "determinant", DETERMINANT, "xs")         \
    X(INVERSE, "inverse", INVERSE, "ss")                     \
    X(ANY, "any", ALWAYS, "tB")                              \
    X(ALL, "all", ALWAYS, "tB")                              \
    X(PACK_SNORM_16, "packSnorm2x16", PACKING, "w2")         \
    X(PACK_SNORM_8, "packSnorm4x8", PACKING_BYTES, "w4")     \
    X(PACK_UNORM_16, "packUnorm2x16", PACKING, "w2")         \
    X(PACK_UNORM_8, "packUnorm4x8", PACKING_BYTES, "w4")     \
    X(PACK_HALF, "packHalf2x16", PACKING, "w2")              \
    X(UNPACK_SNORM_16, "unpackSnorm2x16", PACKING, "2w")     \
    X(UNPACK_SNORM_8, "unpackSnorm4x8", PACKING_BYTES, "4w") \
    X(UNPACK_UNORM_16, "unpackUnorm2x16", PACKING, "2w")     \
    X(UNPACK_UNORM_8, "unpackUnorm4x8", PACKING_BYTES, "4w") \
    X(UNPACK_HALF, "unpackHalf2x16", PACKING, "2w")          \
    X(MODF, "modf", NEW_FUNCTIONS, "ff&f")                   \
    X(NOISE1, "noise1", DESKTOP, "xf")                       \
    X(NOISE2, "noise2", DESKTOP, "2f")                       \
    X(NOISE3, "noise3", DESKTOP, "3f")                       \
    X(NOISE4, "noise4", DESKTOP, "4f")                       \
    X(FTRANSFORM, "ftransform", FIXED_PIPELINE, "4")         \
    X(EMIT_VERTEX, "EmitVertex", DESKTOP, "v")               \
    X(END_PRIMITIVE, "EndPrimitive", DESKTOP, "v")

#define TS_BUILTIN_ENUMERATOR(id, ...) TS_BUILTIN_##id,
enum ts_builtin {
    TS_COMPONENTWISE_BUILTINS(TS_BUILTIN_ENUMERATOR) TS_WHOLE_BUILTINS(TS_BUILTIN_ENUMERATOR)
        TS_BUILTINS,
    TS_FIRST_WHOLE_BUILTIN = TS_BUILTIN_LENGTH,
};

#endif
