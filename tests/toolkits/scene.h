/* What the toolkit programs share. Each opens a window of the first size, draws and checks the
 * scene, resizes the window through its toolkit, and draws and checks again. They link the
 * system's libraries, and are run through the launcher on a server with no window manager. */
#ifndef TS_TESTS_TOOLKITS_SCENE_H
#define TS_TESTS_TOOLKITS_SCENE_H

#ifdef __cplusplus
extern "C" {
#endif

enum { FIRST_WIDTH = 90, FIRST_HEIGHT = 62, SECOND_WIDTH = 150, SECOND_HEIGHT = 110 };

/* Ends the program with a message, unless `holds`. */
void require(int holds, const char *what);

/* Red on the left and, by the depth test, green on the right. Leaves window coordinates set. */
void scene_draw(int width, int height);
/* After the swap: Tessera drew, and the server shows the scene in a window of that size. */
void scene_check(int width, int height);
/* How many pixels of the read buffer are white. */
int scene_count_white(int width, int height);

#ifdef __cplusplus
}
#endif

#endif
