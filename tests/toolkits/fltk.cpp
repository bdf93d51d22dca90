/* FLTK, with text. */
#include "tests/toolkits/scene.h"

#include <FL/Fl.H>
#include <FL/Fl_Gl_Window.H>
#include <FL/gl.h>

struct SceneWindow : Fl_Gl_Window {
    int drawn_width = 0;

    SceneWindow() : Fl_Gl_Window(FIRST_WIDTH, FIRST_HEIGHT, "FLTK")
    {
        size_range(1, 1);
    }

    void draw() override
    {
        scene_draw(w(), h());
        gl_font(FL_HELVETICA, 14);
        gl_draw("Tessera", 10, 20);
        require(scene_count_white(w(), h()) > 7 * 8, "seven glyphs");
        drawn_width = w();
    }

    void show_at(int width, int height)
    {
        size(width, height);
        show();
        while (drawn_width != width)
            Fl::wait(0.01);
        make_current();
        scene_check(width, height);
    }
};

int main()
{
    SceneWindow window;

    window.show_at(FIRST_WIDTH, FIRST_HEIGHT);
    window.show_at(SECOND_WIDTH, SECOND_HEIGHT);
    return 0;
}
