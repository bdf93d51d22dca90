/* Keywords and reserved words (GLSL 3.30, section 3.6, and its like in each version). */
#include "core/base/compiler.h"
#include "core/glsl/parse/parser.h"

/* Each row's words have consecutive kinds. */
static const struct keywords {
    char words[40];
    uint8_t first_kind, needs;
} keywords[] = {
    {"attribute varying", TS_TOKEN_ATTRIBUTE, TS_HAS_OLD_NAMES},
    {"const uniform in out inout", TS_TOKEN_CONST, TS_HAS_ALWAYS},
    {"centroid", TS_TOKEN_CENTROID, TS_HAS_CENTROID},
    {"invariant", TS_TOKEN_INVARIANT, TS_HAS_INVARIANT},
    {"smooth flat", TS_TOKEN_SMOOTH, TS_HAS_INTERPOLATION},
    {"noperspective", TS_TOKEN_NOPERSPECTIVE, TS_HAS_GLSL_130},
    {"layout", TS_TOKEN_LAYOUT, TS_HAS_LAYOUT},
    {"lowp mediump highp precision", TS_TOKEN_LOWP, TS_HAS_PRECISION},
    {"struct true false if else for while do", TS_TOKEN_STRUCT, TS_HAS_ALWAYS},
    {"switch case default", TS_TOKEN_SWITCH, TS_HAS_INTEGERS},
    {"break continue return discard", TS_TOKEN_BREAK, TS_HAS_ALWAYS},
};

/* A word that is a keyword is not reserved. */
static const struct {
    uint8_t feature;
    const char *words;
} reserved[] = {
    {TS_HAS_ALWAYS,
     "asm class union enum typedef template this goto switch default inline noinline volatile "
     "public static extern external interface long short double half fixed unsigned input output "
     "hvec2 hvec3 hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 sampler1D sampler3D sampler1DShadow "
     "sampler2DShadow sampler2DRect sampler3DRect sampler2DRectShadow sizeof cast namespace using "
     "attribute varying"},
    {TS_HAS_OLD_NAMES, "packed"},
    {TS_HAS_GLSL_120, "lowp mediump highp precision"},
    {TS_HAS_ES, "flat superp"},
    {TS_HAS_INTEGERS,
     "common partition active superp filter image1D image2D image3D imageCube iimage1D iimage2D "
     "iimage3D iimageCube uimage1D uimage2D uimage3D uimageCube image1DArray image2DArray "
     "iimage1DArray iimage2DArray uimage1DArray uimage2DArray image1DShadow image2DShadow "
     "image1DArrayShadow image2DArrayShadow imageBuffer iimageBuffer uimageBuffer"},
    {TS_HAS_GLSL_130, "row_major samplerBuffer"},
    {TS_HAS_ES_300,
     "coherent restrict readonly writeonly resource atomic_uint noperspective patch sample "
     "subroutine sampler1DArray sampler1DArrayShadow isampler1D isampler1DArray usampler1D "
     "usampler1DArray isampler2DRect usampler2DRect samplerBuffer isamplerBuffer usamplerBuffer "
     "sampler2DMS isampler2DMS usampler2DMS sampler2DMSArray isampler2DMSArray usampler2DMSArray"},
};

struct keyword {
    int kind; /* TS_TOKEN_NAME if it is none in any version. */
    enum ts_feature lacks;
    const struct ts_type *type;
};

static struct keyword find_keyword(struct ts_parser *p, const char *name)
{
    uint8_t needs[2];
    const struct ts_type *type = ts_type_named(p->c, name, needs);
    for (int i = 0; type && i < 2; i++)
        if (!ts_has(p, needs[i]))
            return (struct keyword){TS_TOKEN_TYPE, needs[i], type};
    if (type)
        return (struct keyword){TS_TOKEN_TYPE, TS_HAS_ALWAYS, type};

    for (const struct keywords *row = keywords; row < keywords + TS_COUNT(keywords); row++) {
        int place = ts_find_word(row->words, name);
        if (place >= 0)
            return (struct keyword){row->first_kind + place,
                                    ts_has(p, row->needs) ? TS_HAS_ALWAYS : row->needs, NULL};
    }
    return (struct keyword){TS_TOKEN_NAME, TS_HAS_ALWAYS, NULL};
}

enum ts_feature ts_keyword_feature(struct ts_parser *p, const struct ts_atom *name)
{
    return name->symbol ? TS_HAS_ALWAYS : find_keyword(p, name->text).lacks;
}

static int kind_of(struct ts_parser *p, struct ts_atom *name)
{
    /* Most names are too short, or have a character that no keyword has there. */
    if (name->length == 1 || name->text[0] < 'a' || name->text[1] == '_' || name->text[2] == '_')
        return TS_TOKEN_NAME;
    struct keyword keyword = find_keyword(p, name->text);
    if (keyword.kind != TS_TOKEN_NAME && keyword.lacks == TS_HAS_ALWAYS) {
        name->meaning = (void *)keyword.type;
        return keyword.kind;
    }
    for (int i = 0; i < TS_COUNT(reserved); i++)
        if (ts_has(p, reserved[i].feature) && ts_find_word(reserved[i].words, name->text) >= 0)
            return TS_TOKEN_RESERVED;
    return TS_TOKEN_NAME;
}

void ts_find_keywords(struct ts_parser *p, ts_tokens *tokens)
{
    for (struct ts_token *token = tokens->at; token < tokens->at + tokens->count; token++) {
        if (token->kind != TS_TOKEN_NAME)
            continue;
        if (!token->atom->kind)
            token->atom->kind = kind_of(p, token->atom);
        token->kind = token->atom->kind;
    }
}
