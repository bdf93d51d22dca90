/* A shader that runs away resets the contexts that asked for that (ARB_robustness). */
#include "tests/core/api/texture/support.h"
#include "tests/support/program.h"

static void draw_counting_to(int end)
{
    use_program(NULL, "uniform int end;\n"
                      "void main() {\n"
                      "    float x = gl_FragCoord.x;\n"
                      "    for (int i = 0; i != end; i++) x = fract(x * 1.5);\n"
                      "    gl_FragColor = vec4(x);\n"
                      "}");
    glUniform1i(location_of("end"), end);
    glRectf(0, 0, 4, 4);
    glFinish();
}

TEST_EACH(a_loop_that_does_not_end_is_a_reset_if_the_context_asked_for_notice, 2)
{
    ts_context_set_kind(canvas_open(4, 4)->ctx, (struct ts_context_kind){.notifies_reset = _i});
    draw_counting_to(1000);
    ck_assert_int_eq(glGetGraphicsResetStatusARB(), GL_NO_ERROR);
    draw_counting_to(-1);
    ck_assert_int_eq(glGetGraphicsResetStatusARB(), _i ? GL_GUILTY_CONTEXT_RESET : GL_NO_ERROR);
    ck_assert_int_eq(glGetGraphicsResetStatusARB(), GL_NO_ERROR);
}
