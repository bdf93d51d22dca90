/* A GLUT_INDEX program. It prints the colours that the server shows for three indices, and again
 * after glutSetColor has changed them, with nothing drawn in between. */
#include "tools/launcher/capture.h"

#include <GL/freeglut.h>
#include <GL/glx.h>
#include <stdio.h>
#include <stdlib.h>

enum { STRIPES = 3, WIDTH = 32, FIRST_INDEX = 100 };

static void print_stripes(void)
{
    Display *observer = XOpenDisplay(NULL);

    XSync(glXGetCurrentDisplay(), False);
    uint32_t *row =
        capture_window(observer, glXGetCurrentDrawable(), (XRectangle){0, 0, STRIPES * WIDTH, 1});
    for (int i = 0; row && i < STRIPES; i++)
        printf(" %06X", row[i * WIDTH + WIDTH / 2]);
    free(row);
    XCloseDisplay(observer);
}

static void display(void)
{
    glutSetColor(FIRST_INDEX, 1, 0, 0);
    glutSetColor(FIRST_INDEX + 1, 0, 1, 0);
    glutSetColor(FIRST_INDEX + 2, 0.2F, 0.4F, 1);
    glOrtho(0, STRIPES, 0, 1, -1, 1);
    for (int i = 0; i < STRIPES; i++) {
        glIndexi(FIRST_INDEX + i);
        glRecti(i, 0, i + 1, 1);
    }
    glutSwapBuffers();

    printf("%s", glGetString(GL_VENDOR));
    print_stripes();
    glutSetColor(FIRST_INDEX + 1, 1, 1, 0);
    print_stripes();
    printf("\n");
    glutLeaveMainLoop();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_INDEX | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowPosition(0, 0);
    glutInitWindowSize(STRIPES * WIDTH, WIDTH);
    glutCreateWindow("index");
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
