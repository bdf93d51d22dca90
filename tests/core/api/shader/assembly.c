/* The objects and parameters of ARB programs. */
#include "tests/support/canvas.h"

#include <string.h>

static void load(const char *text)
{
    glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text),
                       text);
}

static const char sum[] = "!!ARBfp1.0 ADD result.color, program.local[3], program.env[2]; END";

TEST(local_parameters_belong_to_a_program_and_the_environment_to_all)
{
    canvas_open(2, 1);
    glEnable(GL_FRAGMENT_PROGRAM_ARB);
    glProgramEnvParameter4fARB(GL_FRAGMENT_PROGRAM_ARB, 2, 0, 0, 0, 1);
    for (int x = 0; x < 2; x++) {
        glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, 1 + x);
        load(sum);
        glProgramLocalParameter4dARB(GL_FRAGMENT_PROGRAM_ARB, 3, !x, x, 0, 0);
    }
    for (int x = 0; x < 2; x++) {
        glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, 1 + x);
        glRecti(x, 0, x + 1, 1);
    }
    expect_pixel(0, 0, RED);
    expect_pixel(1, 0, GREEN);
}

TEST(a_bad_text_tells_its_position_and_leaves_the_program_as_it_was)
{
    canvas_open(1, 1);
    glEnable(GL_FRAGMENT_PROGRAM_ARB);
    expect_gives(GL_INVALID_OPERATION, glRecti(0, 0, 1, 1));
    load(sum);
    expect_gives(GL_INVALID_OPERATION, load("!!ARBfp1.0 NOP; END"));
    GLint position, length;
    glGetIntegerv(GL_PROGRAM_ERROR_POSITION_ARB, &position);
    ck_assert_int_eq(position, strlen("!!ARBfp1.0 "));
    glGetProgramivARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_LENGTH_ARB, &length);
    ck_assert_int_eq(length, strlen(sum));
}

TEST(popping_the_enables_brings_the_fixed_pipeline_back)
{
    canvas_open(2, 1);
    load("!!ARBfp1.0 MOV result.color, {0, 0, 1, 1}; END");
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_FRAGMENT_PROGRAM_ARB);
    glRecti(0, 0, 1, 1);
    glPopAttrib();
    glRecti(1, 0, 2, 1);
    expect_pixel(0, 0, BLUE);
    expect_pixel(1, 0, WHITE);
}
