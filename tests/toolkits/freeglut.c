/* freeglut, with GLU and a bitmap font. */
#include "tests/toolkits/scene.h"

#include <GL/freeglut.h>

static int width;
static int height;
static int wanted_width = FIRST_WIDTH;

static void reshape(int new_width, int new_height)
{
    width = new_width;
    height = new_height;
}

static void draw_text_and_disk(void)
{
    glRasterPos2i(10, 10);
    glutBitmapString(GLUT_BITMAP_8_BY_13, (const unsigned char *)"Tessera");
    int text = scene_count_white(width, height);
    require(text > 7 * 8 && text < 7 * 8 * 13 / 2, "seven glyphs");

    GLUquadric *quadric = gluNewQuadric();
    glTranslatef(40, 40, 0);
    gluDisk(quadric, 0, 10, 64, 1);
    gluDeleteQuadric(quadric);
    require(abs(scene_count_white(width, height) - text - 314) < 10, "a disk of radius 10");
}

static void display(void)
{
    if (width != wanted_width)
        return; /* An expose has come between the resize and the news of it. */
    scene_draw(width, height);
    draw_text_and_disk();
    glutSwapBuffers();
    scene_check(width, height);
    if (width == SECOND_WIDTH)
        glutLeaveMainLoop();
    wanted_width = SECOND_WIDTH;
    glutReshapeWindow(SECOND_WIDTH, SECOND_HEIGHT);
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowPosition(0, 0);
    glutInitWindowSize(FIRST_WIDTH, FIRST_HEIGHT);
    glutCreateWindow("freeglut");
    glutReshapeFunc(reshape);
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
