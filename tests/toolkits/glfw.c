/* GLFW, through GLX or, with an argument, through EGL. */
#include "tests/toolkits/scene.h"

#include <GLFW/glfw3.h>

static void show(GLFWwindow *window, int width, int height)
{
    glfwSetWindowSize(window, width, height);
    glfwPollEvents();
    scene_draw(width, height);
    glfwSwapBuffers(window);
    scene_check(width, height);
}

int main(int argc, char **argv)
{
    require(glfwInit(), "GLFW");
    glfwWindowHint(GLFW_CONTEXT_CREATION_API,
                   argc > 1 ? GLFW_EGL_CONTEXT_API : GLFW_NATIVE_CONTEXT_API);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    require(!glfwCreateWindow(FIRST_WIDTH, FIRST_HEIGHT, argv[0], NULL, NULL), "no OpenGL 4");
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 1);
    GLFWwindow *window = glfwCreateWindow(FIRST_WIDTH, FIRST_HEIGHT, argv[0], NULL, NULL);
    require(window != NULL, "a window");

    glfwMakeContextCurrent(window);
    glfwSwapInterval(1);
    show(window, FIRST_WIDTH, FIRST_HEIGHT);
    show(window, SECOND_WIDTH, SECOND_HEIGHT);
    glfwTerminate();
    return 0;
}
