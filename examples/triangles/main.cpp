#include <deboor/deboor.h>

#include <iostream>

int main(int argc, char** argv) try {
    deboor::Editor editor(argc > 1 ? deboor::load(argv[1]).document : deboor::Document());
    if (editor.document().empty()) editor.run("add-sphere 1");
    const deboor::Mesh mesh = deboor::tessellate(editor.document(), {.tolerance = 0.01});
    std::cout << editor.document().faceCount() << " faces, " << mesh.triangles.size() << " triangles\n";
} catch (const deboor::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
